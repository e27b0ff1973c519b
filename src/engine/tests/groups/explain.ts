import { isAtFloor, pValueFloor } from '../../../common/limits';
import { listed, quoted } from '../../../common/words';
import { groupFigures } from '../../../questions/groups/figures';
import type { DifferingPair } from '../../../questions/shared/figure';
import { diagonalChoice } from '../../../questions/shared/keys';
import { verdictsOn } from '../../../questions/shared/wording';
import { centerEstimator } from '../../estimators/center-intervals';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import { columnTallies } from '../../numeric/bins';
import { lazy } from '../../numeric/memo';
import { ofEachGroup } from '../../numeric/sample';
import { indexOfMax } from '../../numeric/vector';
import { SCREENED_ROWS } from '../diagnostics/screening';
import type { CommonKeys, Significance, Explanation } from '../framework/test';
import { bearsBins, calibrationSoFar, columnScore, loneColumn } from '../shared/column-tests';
import { polarOf, scatterOf } from '../shared/robust-frame';
import { compareRanks } from './by-column';
import { withinGroups, type GroupData } from './centers';
import { compareMeans } from './column-means';
import { differenceInWords, differencesOf, groupName, type GroupDifference } from './differences';
import { groupNotes } from './notes';
import { MOST_PAIRED_GROUPS, pairwiseTests, type Grouped, type Pairwise } from './pairwise';
import { betweenGroups } from './statistic';
import { centerTable, columnTable, differenceTable, pairTable } from './tables';

export function explainGroups(
  data: GroupData,
  keys: CommonKeys,
  grouped: Grouped,
  evidence: Significance,
): Explanation {
  const { sample, columns, labels, fits } = data;
  const { names } = labels;
  const { members, variant } = grouped;
  const { alpha } = keys;
  const calibration = calibrationSoFar(evidence);
  const sizes = members.map(({ length }) => length);
  const summaries = fits.get(`group summaries ${variant === 'pillai'} ${alpha} ${bearsBins(keys)}`, () => {
    const centerOf = centerEstimator(sample, { classical: variant === 'pillai', alpha });
    return ofEachGroup(sample, members, (group) => ({
      estimate: centerOf(group),
      tallies: columnTallies(group, bearsBins(keys)),
    }));
  });
  const [estimates, tallies] = [summaries.map(({ estimate }) => estimate), summaries.map((each) => each.tallies)];
  const comparison =
    variant === 'pillai'
      ? compareMeans(data, sizes, alpha)
      : compareRanks(data, { tallies, score: columnScore(keys), weighted: variant === 'weighted' }, calibration, alpha);
  const { strengths, pValues, floor } = comparison;
  const differences = differencesOf(comparison, tallies);
  const pairwise =
    names.length > 2 && names.length <= MOST_PAIRED_GROUPS ? pairwiseTests(grouped, calibration, alpha) : undefined;
  const differing = differingPairs(data, differences, floor, pairwise, evidence, alpha);
  const most = indexOfMax(strengths);
  const lone = loneColumn({ column: columns[most], pValue: pValues[most] }, sample.k, evidence, alpha);
  const within = lazy(() => {
    const residuals = withinGroups(data, estimates, sample.n);
    return polarOf(residuals, () => new Polar(residuals, hettmanspergerRandles(residuals)));
  });
  const groupsOf = `the groups in ${quoted(labels.column)}`;
  return {
    verdicts: verdictsOn(sample.k === 1 ? `${quoted(columns[0])} differs between ${groupsOf}` : `${groupsOf} differ`),
    doubt: lone.doubt,
    effect: effectInWords(data, keys, differences, differing, evidence),
    citation: variant === 'diagonal' ? diagonalChoice.citation : undefined,
    estimates: {
      groups: estimates.map(({ center, intervals, estimator }, g) => ({
        label: names[g],
        n: sizes[g],
        center,
        intervals,
        estimator,
      })),
      ...(pairwise && {
        pairwise: pairwise.tests.map((test) => ({ ...test, groups: test.groups.map((g) => names[g]) })),
      }),
      byColumn: columns.map((column, j) => ({ column, pValue: pValues[j] })),
      differences: differences.map(({ column, group, against, estimate, interval, pValue, exceeds }) => ({
        column: columns[column],
        group: names[group],
        against: names[against],
        estimate,
        interval,
        pValue,
        exceeds,
      })),
      effectSize: effectSizeOf(grouped, labels.codes),
    },
    tables: [
      ...(sample.k > 1 ? [columnTable(data, comparison), ...(pairwise ? [pairTable(pairwise, names)] : [])] : []),
      differenceTable(data, differences, floor, alpha),
      centerTable(data, estimates, sizes, strengths, alpha),
    ],
    notes: [
      ...lone.notes,
      ...groupNotes(data, keys, grouped, withinGroups(data, estimates, SCREENED_ROWS), within, evidence),
    ],
    fitted: within,
    figures: (shown) => groupFigures(data, { estimates, strengths, differences, differing }, alpha, shown),
    followUp: () => ({
      keys: {},
      population: {
        k: sample.k,
        shape: scatterOf(within().sample, within().frame).to2DArray(),
        groups: estimates.map(({ center }, g) => ({ center, share: sizes[g] / sample.n })),
      },
    }),
  };
}

/** The share of the scores' variance that lies between the groups, in the directions that groups can differ in. */
function effectSizeOf({ scores, members, width }: Grouped, codes: Int32Array): number {
  const between = betweenGroups(
    scores,
    members.map(({ length }) => length),
  )(codes);
  return Math.min(1, between / (scores.n * Math.min(width, members.length - 1)));
}

/** With one column the pairs are those whose intervals miss zero, so that the plot and the table agree. */
function differingPairs(
  { sample, labels }: GroupData,
  differences: GroupDifference[],
  floor: number,
  pairwise: Pairwise | undefined,
  { pValue, rejected, drawn }: Significance,
  alpha: number,
): DifferingPair[] | undefined {
  if (labels.names.length > MOST_PAIRED_GROUPS) return undefined;
  if (!rejected) return [];
  if (!pairwise) return [{ groups: [0, 1], pValue, atFloor: isAtFloor(pValue, pValueFloor(drawn.length)) }];
  const pairs: DifferingPair[] =
    sample.k === 1
      ? differences.map((each) => ({
          groups: [each.against, each.group],
          pValue: each.pValue,
          atFloor: isAtFloor(each.pValue, floor),
        }))
      : pairwise.tests.map((test) => ({
          groups: test.groups,
          pValue: test.adjustedPValue,
          atFloor: isAtFloor(test.pValue, pairwise.floor),
        }));
  return pairs.filter((pair) => pair.pValue <= alpha);
}

function effectInWords(
  data: GroupData,
  keys: CommonKeys,
  differences: GroupDifference[],
  differing: DifferingPair[] = [],
  { rejected }: Significance,
): string {
  const clearest = differences[indexOfMax(differences.map(({ z }) => Math.abs(z)))];
  const words = differenceInWords(data, clearest, keys);
  const c = data.labels.names.length;
  if (!rejected) return `${differences.length > 1 ? 'The clearest gap in these rows' : 'In these rows'}: ${words}.`;
  if (differences.length === 1 && c === 2) return `${words[0].toUpperCase()}${words.slice(1)}.`;
  const pairs = differing.map(({ groups: [a, b] }) => `${groupName(data, a)} from ${groupName(data, b)}`);
  const told =
    c === 2 || pairs.length < 2
      ? ''
      : pairs.length === (c * (c - 1)) / 2
        ? ' Every pair of groups differs.'
        : pairs.length > 3
          ? ` Of the ${(c * (c - 1)) / 2} pairs of groups, ${pairs.length} differ.`
          : ` The tests tell ${listed(pairs)}.`;
  if (clearest.pValue <= keys.alpha) return `The clearest difference: ${words}.${told}`;
  return `No single difference shows it alone. The clearest: ${words}.${told}`;
}
