import { centerEstimator } from '../../estimators/center-intervals';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import {
  compareGroups,
  MOST_PAIRED_GROUPS,
  type GroupComparisons,
  type GroupDifference,
} from '../../inference/comparisons/between-groups';
import { comparisonMethod, leadingComparison } from '../../inference/comparisons/method';
import { columnTallies } from '../../numeric/bins';
import { lazy } from '../../numeric/memo';
import { membersOf, ofEachGroup, pickRows } from '../../numeric/sample';
import { indexOfMax } from '../../numeric/vector';
import { checkAssumptions, type AssumedOfRows, type AssumptionFinding } from '../diagnostics/assumptions';
import { logKeys, SCREENED_ROWS } from '../diagnostics/screening';
import { findUnequalSpreads } from '../diagnostics/spreads';
import type { Finding } from '../../../common/note';
import type { Assessment, Significance, CommonKeys } from '../framework/test';
import { fewRowsPerColumn } from '../shared/diagonal-safeguard';
import { unconfirmedEffect, type FarStatistic } from '../shared/far-null';
import { loneColumnFindings, type CenterFinding, type UnequalSpreads } from '../shared/findings';
import { polarOf, scatterOf } from '../shared/robust-frame';
import { screenedMembers, withinGroups, type GroupData } from './centers';
import { isClassical, type GroupKeys, type Variant } from './methods';
import { pairwiseTests, type Grouped, type Pairwise } from './pairwise';
import { SPARE_ROWS } from './safeguards';
import type { GroupFinding, GroupEstimates } from './values';

/** Groups whose sizes lie within this ratio are little harmed by unequal spreads. */
const BALANCED = 1.25;

type Found = GroupFinding | CenterFinding | AssumptionFinding;

export interface GroupAssessment extends Assessment<GroupEstimates, Found> {
  compared: GroupComparisons;
  /** The difference that stands for the others. */
  leading: GroupDifference;
  /** The test rejects, and no single difference shows it. */
  onlyJointly: boolean;
  pairwise?: Pairwise;
}

/** What the test hands on. */
interface GroupRun {
  grouped: Grouped;
  effectSize: number;
  far?: FarStatistic;
}

export function assessGroups(
  data: GroupData,
  keys: GroupKeys,
  { grouped, effectSize, far }: GroupRun,
  significance: Significance,
): GroupAssessment {
  const { sample, columns, labels, fits } = data;
  const { members, variant } = grouped;
  const { alpha } = keys;
  const classical = variant === 'pillai';
  const method = comparisonMethod(keys, classical, significance);
  const summaries = fits.get(`group summaries ${classical} ${alpha} ${method.mayBin}`, () => {
    const centerOf = centerEstimator(sample, { classical, alpha });
    return ofEachGroup(sample, members, (rows) => ({
      ...centerOf(rows),
      n: rows.n,
      tallies: columnTallies(rows, method.mayBin),
    }));
  });
  const tallies = summaries.map((each) => each.tallies);
  const compared = compareGroups({ sample, labels, tallies, weighted: variant === 'weighted' }, method);
  const pairwise =
    members.length > 2 && members.length <= MOST_PAIRED_GROUPS ? pairwiseTests(grouped, method) : undefined;
  const most = far?.column ?? indexOfMax(compared.strengths);
  const inColumn = compared.differences.filter(({ column }) => column === most);
  const candidates = inColumn.some(({ pValue }) => far || pValue <= alpha) ? inColumn : compared.differences;
  const leading = leadingComparison(candidates, alpha, ({ column }) => column);
  const lone = loneColumnFindings(
    { column: columns[most], pValue: compared.pValues[most] },
    sample.k,
    significance,
    alpha,
  );
  const fitted = lazy(() => {
    const residuals = withinGroups(data, summaries, sample.n);
    return polarOf(residuals, () => new Polar(residuals, hettmanspergerRandles(residuals)));
  });
  return {
    estimates: {
      groups: summaries.map(({ n, center, intervals, estimator }, g) => ({
        label: labels.names[g],
        n,
        center,
        intervals,
        estimator,
      })),
      ...(pairwise && {
        pairwise: pairwise.tests.map((test) => ({ ...test, groups: test.groups.map((g) => labels.names[g]) })),
      }),
      ...namedComparisons(data, compared),
      effectSize,
    },
    doubt: lone.doubt ?? unconfirmedEffect(far, significance, alpha),
    findings: [
      ...lone.findings,
      ...spreadFindings(data, keys, variant, significance),
      ...checkAssumptions(
        withinGroups(data, summaries, SCREENED_ROWS),
        columns,
        fitted,
        assumedOfRows(data, keys),
        sample,
      ),
      ...sizeFindings(data, variant, significance),
    ],
    compared,
    leading,
    onlyJointly: significance.rejected && !far && leading.pValue > alpha,
    pairwise,
    fitted,
    followUp: () => ({
      keys: {},
      population: {
        k: sample.k,
        shape: scatterOf(fitted().sample, fitted().frame).to2DArray(),
        groups: summaries.map(({ center, n }) => ({ center, share: n / sample.n })),
      },
    }),
  };
}

export function namedComparisons(
  { columns, labels: { names } }: GroupData,
  { pValues, differences }: GroupComparisons,
): Pick<GroupEstimates, 'byColumn' | 'differences'> {
  return {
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
  };
}

function assumedOfRows({ sample, labels }: GroupData, keys: GroupKeys): AssumedOfRows {
  return {
    skewed: { consequence: 'shifts-centers', harmless: true, logs: logKeys(sample, keys) },
    ties: { consequence: 'less-information', harmless: true },
    // In a file sorted by group, taking out the centres of tiny groups would itself tie neighbours together.
    serial: sample.n >= 8 * labels.names.length ? { consequence: 'dependent-rows' } : undefined,
    moments: isClassical(keys) ? { order: 3, consequence: 'drive-means' } : undefined,
  };
}

/** Unequal spreads that no safeguard has dealt with. They warn only where they may have brought about a rejection. */
export function spreadFindings(
  { sample, columns, labels }: Pick<GroupData, 'sample' | 'columns' | 'labels'>,
  keys: CommonKeys,
  variant: Variant,
  { rejected }: Significance,
): (UnequalSpreads & Finding)[] {
  if (variant === 'weighted') return [];
  const members = membersOf(labels);
  const parts = screenedMembers(members).map((rows) => pickRows(sample, rows));
  const found = findUnequalSpreads(parts, labels.names, columns);
  if (!found) return [];
  const sizes = members.map(({ length }) => length);
  const balanced = Math.max(...sizes) <= BALANCED * Math.min(...sizes);
  // Where it could have acted, the safeguard has already found the spreads harmless.
  const guarded = variant === 'rank' && keys.safeguard !== false && Math.min(...sizes) >= sample.k + SPARE_ROWS;
  return [{ ...found, harmless: !rejected || balanced || guarded, logs: logKeys(sample, keys) }];
}

function sizeFindings({ sample, labels }: GroupData, variant: Variant, { rejected }: Significance): Found[] {
  const findings: Found[] = [];
  if (variant === 'rank' && !rejected && fewRowsPerColumn(sample))
    findings.push({ code: 'many-columns', n: sample.n, k: sample.k });
  if (labels.names.length > MOST_PAIRED_GROUPS) findings.push({ code: 'many-groups', most: MOST_PAIRED_GROUPS });
  return findings;
}
