import type { Note } from '../../../common/note';
import { listed, quoted, rounded } from '../../../common/words';
import { meanIntervals, robustCenter, type CenterEstimate } from '../../estimators/center-intervals';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import { columnSpreads, roughFrame } from '../../estimators/shape';
import { attempt } from '../../numeric/failure';
import { lazy } from '../../numeric/memo';
import { emptySample, pickRows, spreadIndices, type Labels, type Sample } from '../../numeric/sample';
import { indexOfMax, times } from '../../numeric/vector';
import { assumptionNotes, needsMoments } from '../diagnostics/assumptions';
import { logFix, SCREENED_ROWS } from '../diagnostics/screening';
import type { EstimateTable, Figure } from '../figure';
import { mostTelling, scatterOfPair } from '../figures/scatter';
import { subsetRemark } from '../figures/shown-rows';
import type { CommonKeys, Explanation, TestData } from '../hypothesis';
import { levelOf } from '../interval-words';
import { scatterOf } from '../robust-fit';
import { MOST_PAIRED_GROUPS, pairwiseTests, type Grouped, type PairTest, type Pairwise } from './pairwise';
import { spreadWarning } from './spreads';

type GroupData = TestData & { labels: Labels };

export function explainGroups(data: GroupData, keys: CommonKeys, grouped: Grouped): Explanation {
  const { sample, columns, labels, fits } = data;
  const { names } = labels;
  const { members } = grouped;
  const { alpha } = keys;
  const estimates = fits.get(`group centres ${keys.method} ${alpha}`, () =>
    members.map((rows) => centerOf(pickRows(sample, rows), sample, keys)),
  );
  const within = lazy(() => {
    const residuals = withinGroups(data, estimates, sample.n);
    return new Polar(residuals, attempt(() => hettmanspergerRandles(residuals)) ?? roughFrame(residuals));
  });
  const screened = withinGroups(data, estimates, SCREENED_ROWS);
  const spreads = columnSpreads(screened);
  const extremes = columns.map((_, j) =>
    [1, -1].map((sign) => indexOfMax(estimates.map(({ center }) => sign * center[j]))),
  );
  const gaps = extremes.map(([high, low], j) => estimates[high].center[j] - estimates[low].center[j]);
  const interest = gaps.map((gap, j) => gap / spreads[j] || 0);
  const most = indexOfMax(interest);
  const [high, low] = extremes[most].map((g) => quoted(names[g]));
  const pairwise = names.length > 2 && names.length <= MOST_PAIRED_GROUPS ? pairwiseTests(grouped, alpha) : undefined;
  const finding = `groups in ${quoted(labels.column)} differ`;
  return {
    verdicts: [`The ${finding}.`, `There is no evidence that the ${finding}.`],
    effect:
      gaps[most] > 0
        ? `The widest gap is in ${quoted(columns[most])}, where ${high} lies ${rounded(gaps[most])} above ${low}.${pairsInWords(pairwise?.tests ?? [], names, alpha)}`
        : 'The groups have the same estimated centre.',
    estimates: {
      groups: estimates.map(({ center, intervals, estimator }, g) => ({
        label: names[g],
        n: members[g].length,
        center,
        intervals,
        estimator,
      })),
      ...(pairwise && {
        pairwise: pairwise.tests.map((test) => ({ ...test, groups: test.groups.map((g) => names[g]) })),
      }),
    },
    tables: [
      ...(pairwise ? [pairTable(pairwise, names, grouped.calibration.replicates)] : []),
      {
        title: `Centre of each group, with ${levelOf(alpha)} intervals`,
        head: ['Column', 'Group', 'Rows', 'Estimate', 'Low', 'High'],
        rows: columns.flatMap((column, j) =>
          estimates.map(({ center, intervals }, g) => [
            column,
            names[g],
            String(members[g].length),
            center[j],
            ...intervals[j],
          ]),
        ),
      },
    ],
    notes: groupNotes(data, keys, members, screened, within),
    fitted: within,
    figures: (shown) => [
      intervalFigure(data, estimates, alpha),
      {
        id: 'scatter',
        title: 'The rows, by group',
        caption: `${sample.k > 2 ? 'The two columns in which the groups lie furthest apart. ' : ''}The large marks are the centres.${subsetRemark(shown, sample.n)}`,
        ...scatterOfPair(
          data,
          shown,
          mostTelling(interest),
          estimates
            .slice(0, MOST_PAIRED_GROUPS)
            .map(({ center }, g) => ({ label: names[g], role: 'estimate', at: center, group: names[g] })),
        ),
      },
    ],
    followUp: () => ({
      keys: {},
      population: {
        k: sample.k,
        shape: scatterOf(within().sample, within().frame).to2DArray(),
        groups: estimates.map(({ center }, g) => ({ center, share: members[g].length / sample.n })),
      },
    }),
  };
}

/** A group of one row borrows the spread of the whole sample. */
function centerOf(group: Sample, whole: Sample, { method, alpha }: CommonKeys): CenterEstimate {
  if (group.n === 1) return meanIntervals(group, alpha, whole);
  return method === 'rank' ? robustCenter(group, alpha) : meanIntervals(group, alpha);
}

/** Up to `most` rows from the middle of the sample, each less its group's centre. */
function withinGroups(
  { sample: { values, n, k }, labels }: GroupData,
  estimates: CenterEstimate[],
  most: number,
): Sample {
  const residuals = emptySample(Math.min(n, most), k);
  const from = (n - residuals.n) >> 1;
  for (let i = 0; i < residuals.n; i++) {
    const { center } = estimates[labels.codes[from + i]];
    for (let j = 0; j < k; j++) residuals.values[i * k + j] = values[(from + i) * k + j] - center[j];
  }
  return residuals;
}

function groupNotes(
  { sample, columns, labels }: GroupData,
  keys: CommonKeys,
  members: Int32Array[],
  residuals: Sample,
  within: () => Polar,
): Note[] {
  const share = Math.max(50, Math.ceil(SCREENED_ROWS / members.length));
  const parts = members.map((rows) =>
    pickRows(
      sample,
      spreadIndices(rows.length, share).map((i) => rows[i]),
    ),
  );
  const spreads = spreadWarning(parts, labels.names, columns);
  const harmless = 'A p-value from shuffled labels stays exact';
  const notes = assumptionNotes(
    residuals,
    columns,
    within,
    {
      skewed: {
        kind: 'info',
        text: `${harmless}, but the centres lie below or above the means.`,
        fixes: logFix(sample, keys),
      },
      ties: { text: `${harmless}, but the test has less to go on and the intervals are rough.` },
      // In a file sorted by group, taking out the centres of tiny groups would itself tie neighbours together.
      serial:
        sample.n >= 8 * members.length
          ? { text: 'This test assumes independent rows, so the p-value may be far off.' }
          : undefined,
      moments:
        keys.method === 'pillai'
          ? needsMoments(3, 'A few rows drive the means, so this test has little power.')
          : undefined,
    },
    sample,
  );
  if (spreads) notes.unshift({ ...spreads, fixes: logFix(sample, keys) });
  if (members.length > MOST_PAIRED_GROUPS) {
    notes.push({
      kind: 'info',
      code: 'many-groups',
      text: `Pairs are tested, and centres drawn, for up to ${MOST_PAIRED_GROUPS} groups. Use "where" to pick some.`,
    });
  }
  return notes;
}

function pairsInWords(tests: PairTest[], names: string[], alpha: number): string {
  const differing = tests.filter(({ adjustedPValue }) => adjustedPValue <= alpha);
  if (differing.length === 0) return '';
  if (differing.length === (names.length * (names.length - 1)) / 2) return ' Every pair differs.';
  const pairs = differing.map(({ groups: [a, b] }) => `${quoted(names[a])} from ${quoted(names[b])}`);
  return ` The pairwise tests tell ${listed(pairs, 'and', 3)}.`;
}

function pairTable({ tests, shuffled }: Pairwise, names: string[], replicates: number): EstimateTable {
  const cells = ({ pValue, adjustedPValue }: PairTest): EstimateTable['rows'][number] =>
    [pValue, adjustedPValue].map((p) =>
      shuffled && pValue === 1 / (replicates + 1) ? `≤ ${rounded(p, 2)}` : { pValue: p },
    );
  return {
    title: `Pairs of groups (${shuffled ? 'shuffled labels' : 'large-sample'}, adjusted by Holm's method)`,
    head: ['Group', 'Against', 'Q', 'p', 'Adjusted p'],
    rows: tests.map((test) => [...test.groups.map((g) => names[g]), test.statistic, ...cells(test)]),
  };
}

function intervalFigure({ columns, labels }: GroupData, estimates: CenterEstimate[], alpha: number): Figure {
  const drawn = Math.min(estimates.length, MOST_PAIRED_GROUPS);
  return {
    id: 'intervals',
    title: 'The centre of each group',
    caption: `Each group's centre with its ${levelOf(alpha)} interval. Intervals that overlap can still hide a difference that the test finds across columns.`,
    kind: 'intervals',
    intervals: columns.flatMap((label, j) =>
      times(drawn, (g) => {
        const { center, intervals } = estimates[g];
        return { label, group: labels.names[g], estimate: center[j], low: intervals[j][0], high: intervals[j][1] };
      }),
    ),
  };
}
