import { quoted, rounded } from '../../../common/words';
import type { CenterEstimate } from '../../estimators/center-intervals';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import { columnSpreads, roughFrame } from '../../estimators/shape';
import { attempt } from '../../numeric/failure';
import { lazy } from '../../numeric/memo';
import { pickRows } from '../../numeric/sample';
import { indexOfMax, times } from '../../numeric/vector';
import { SCREENED_ROWS } from '../diagnostics/screening';
import type { Figure } from '../framework/figure';
import { mostTelling, scatterOfPair } from '../figures/scatter';
import { subsetRemark } from '../figures/shown-rows';
import type { CommonKeys, Explanation } from '../framework/hypothesis';
import { levelOf, verdictsOn } from '../shared/wording';
import { scatterOf } from '../shared/robust-frame';
import { centerOf, withinGroups, type GroupData } from './centers';
import { groupNotes } from './notes';
import { pairsInWords, pairTable } from './pair-words';
import { MOST_PAIRED_GROUPS, pairwiseTests, type Grouped } from './pairwise';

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
    verdicts: verdictsOn(`the ${finding}`),
    effect:
      gaps[most] > 0
        ? `The widest gap is in ${quoted(columns[most])}, where group ${high} lies ${rounded(gaps[most])} above group ${low}.${pairsInWords(pairwise?.tests ?? [], names, alpha)}`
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
