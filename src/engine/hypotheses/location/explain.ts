import type { Note } from '../../../common/note';
import { quoted } from '../../../common/words';
import { meanIntervals, robustCenter, type CenterEstimate } from '../../estimators/center-intervals';
import { added, indexOfMax, zeros } from '../../numeric/vector';
import { assumptionNotes, dependentRows, needsMoments } from '../diagnostics/assumptions';
import { atCenterNotes } from '../diagnostics/at-center';
import { logFix } from '../diagnostics/screening';
import type { Figure } from '../framework/figure';
import { mostTelling, scatterOfPair } from '../figures/scatter';
import { subsetRemark } from '../figures/shown-rows';
import type { Explanation, TestData } from '../framework/hypothesis';
import { levelOf, verdictsOn, withInterval } from '../shared/wording';
import { fittedPolar, robustFrame, scatterOf } from '../shared/robust-frame';
import { farCenterNotes } from './far-center';
import type { LocationKeys, LocationStatistic } from './statistic';

export function explainLocation(
  data: TestData,
  keys: LocationKeys,
  observed: LocationStatistic,
  atCenter: number,
): Explanation {
  const { sample, columns } = data;
  const { alpha } = keys;
  const target = keys.center ?? zeros(sample.k);
  const estimate =
    keys.method === 'rank'
      ? data.fits.get(`intervals ${alpha}`, () => robustCenter(sample, alpha, () => robustFrame(data)))
      : meanIntervals(sample, alpha);
  const { center, intervals, estimator } = estimate;
  const departures = intervals.map(([low, high], j) => Math.abs(center[j] - target[j]) / (high - low) || 0);
  const most = indexOfMax(departures);
  const subject = sample.k > 1 ? `${quoted(columns[most])} departs most: its` : 'The';
  const word = estimator === 'mean' ? 'mean' : 'centre';
  return {
    verdicts: verdicts(keys),
    effect: `${subject} ${word} is ${withInterval(center[most], intervals[most], alpha)}, against ${String(Number(target[most].toPrecision(6))).replace('-', '−')}.`,
    estimates: { center, intervals, estimator },
    tables: [
      {
        title: `Centre (${estimator}), with ${levelOf(alpha)} intervals`,
        head: ['Column', 'Estimate', 'Low', 'High', 'Tested'],
        rows: columns.map((column, j) => [column, center[j], ...intervals[j], target[j]]),
      },
    ],
    notes: [
      ...farCenterNotes(data, keys),
      ...assumptions(data, keys),
      ...closeKurtoses(observed, sample.n),
      ...atCenterNotes(atCenter),
    ],
    fitted: () => fittedPolar(data),
    figures: (shown) => [
      intervalFigure(columns, estimate, target, alpha),
      {
        id: 'scatter',
        title: 'The rows, the estimate and the null',
        caption: `${sample.k > 2 ? 'The two columns that depart most. ' : ''}The test asks whether the gap between the marks is more than chance.${subsetRemark(shown, sample.n)}`,
        ...scatterOfPair(data, shown, mostTelling(departures), [
          { label: 'Null', role: 'null', at: target },
          { label: 'Estimate', role: 'estimate', at: center },
        ]),
      },
      ...partFigures(observed, columns),
    ],
    followUp: () => ({
      keys: { model: keys.model },
      population: {
        k: sample.k,
        center: added(center, target, -1),
        shape: scatterOf(sample, fittedPolar(data).frame).to2DArray(),
      },
    }),
  };
}

function verdicts({ center, minus, contrasts }: LocationKeys): Explanation['verdicts'] {
  const finding = center?.some((value) => value !== 0)
    ? 'the centre differs from the values tested'
    : contrasts
      ? 'the repeated measures differ'
      : minus
        ? 'the paired measurements differ'
        : 'the centre differs from zero';
  return verdictsOn(finding);
}

function assumptions(data: TestData, keys: LocationKeys): Note[] {
  const ranked = keys.method === 'rank';
  return assumptionNotes(data.sample, data.columns, () => fittedPolar(data), {
    skewed: {
      text: ranked
        ? 'This test assumes symmetry, so it can reject because of the skew, even when the median is on target.'
        : 'A mean is pulled toward the long tail, and the p-value is only approximate.',
      // The log of a positive column is no nearer to answering "is it zero?".
      fixes: keys.center ? logFix(data.sample, keys) : [],
    },
    ties: { text: 'A sign-flip p-value stays exact, but the test has less to go on and the intervals are rough.' },
    serial: dependentRows,
    elliptical:
      ranked && keys.model === 'elliptical'
        ? {
            text: 'This model assumes that it is. A sign-flip p-value stays exact, but power may be lost.',
            fixes: [{ label: 'Use independent components', set: { model: null } }],
          }
        : undefined,
    moments: ranked ? undefined : needsMoments(3, 'A few rows drive the mean, so this test has little power.'),
  });
}

function closeKurtoses({ kurtoses = [] }: LocationStatistic, n: number): Note[] {
  if (!kurtoses.some((kurtosis, r) => r > 0 && Math.log(kurtoses[r - 1] / kurtosis) < 2 / Math.sqrt(n))) return [];
  const text =
    'Some components have similar tails, so their separate parts of Q mean little. A sign-flip p-value stays exact.';
  return [{ kind: 'info', code: 'close-kurtoses', text }];
}

function intervalFigure(
  columns: string[],
  { center, intervals, estimator }: CenterEstimate,
  target: number[],
  alpha: number,
): Figure {
  return {
    id: 'intervals',
    title: 'The centre of each column',
    caption: `The ${estimator} estimate with its ${levelOf(alpha)} interval, beside the value tested. Each interval judges one column, and more cautiously than the test, so near the level the two can disagree.`,
    kind: 'intervals',
    intervals: columns.map((label, j) => ({
      label,
      estimate: center[j],
      low: intervals[j][0],
      high: intervals[j][1],
      reference: target[j],
    })),
  };
}

function partFigures({ parts = [], kurtoses = [] }: LocationStatistic, columns: string[]): Figure[] {
  if (parts.length < 2) return [];
  const unmixed = kurtoses.length > 0;
  return [
    {
      id: 'parts',
      title: "Each component's part of Q",
      caption: `${unmixed ? 'The independent components, from the heaviest tails to the lightest. ' : ''}Under the null each part is about 1.`,
      kind: 'bars',
      valueLabel: 'Part of Q',
      bars: parts.map((value, r) => ({ label: unmixed ? `Component ${r + 1}` : columns[r], value })),
      reference: { label: 'Expected by chance', value: 1 },
    },
  ];
}
