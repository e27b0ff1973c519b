import { determinant, Matrix } from 'ml-matrix';
import type { Note } from '../../../common/note';
import { quoted, rounded } from '../../../common/words';
import { momentFrame } from '../../estimators/moments';
import type { Polar } from '../../estimators/polar';
import { roughFrame, shapeOf } from '../../estimators/shape';
import { tyler } from '../../estimators/tyler';
import { attempt } from '../../numeric/failure';
import type { Frame } from '../../numeric/frame';
import { inverseLower, spectrum } from '../../numeric/matrix';
import { indexOfMax, times, zeros } from '../../numeric/vector';
import { atCenterNotes } from '../diagnostics/at-center';
import { dominantScaleNotes } from '../diagnostics/dominant-scale';
import { ellipticalRowNotes } from '../diagnostics/elliptical-rows';
import type { Figure } from '../framework/figure';
import { ellipse, scatterOfPair, type Pair } from '../figures/scatter';
import { subsetRemark } from '../figures/shown-rows';
import type { Explanation, TestData } from '../framework/hypothesis';
import { verdictsOn } from '../shared/wording';
import { fittedPolar, scatterOf } from '../shared/robust-frame';
import { usesMoments, type SphericityKeys } from './statistic';

export function explainSphericity(
  data: TestData,
  keys: SphericityKeys,
  { frame: tested }: Polar,
  atCenter: number,
): Explanation {
  const { sample, columns } = data;
  const { k } = sample;
  const center = Array.from(tested.center);
  const { frame, estimator } = fitShape(data, center, usesMoments(keys));
  const [shape, nullShape] = [shapeOf(frame.whitener), shapeOf(tested.whitener)];
  const relativeRoot = tested.whitener.mmul(inverseLower(frame.whitener));
  // The longest axis of the inverse gives the shortest axis, which rounding would lose when the units differ widely.
  const longest = (root: Matrix): number => Math.sqrt(spectrum(root.mmul(root.transpose())).values[0]);
  const elongation = longest(relativeRoot) * longest(inverseLower(relativeRoot));
  const departures = departuresOf(shape, nullShape);
  const target = keys.shape ? 'the shape tested' : 'a sphere';
  const finding = keys.shape
    ? 'the shape of the data differs from the one tested'
    : keys.contrasts
      ? 'the differences between the repeated measures have unequal spreads'
      : 'the columns differ in spread or are correlated';
  return {
    verdicts: verdictsOn(finding),
    effect: `Measured against ${target}, the cloud is ${rounded(elongation)} times as long as it is wide. ${largestDeparture(departures, columns, shape)}`,
    estimates: { center, shape: shape.to2DArray(), elongation, estimator },
    tables: [
      {
        title: `Centre, and shape with determinant 1 (${estimator})`,
        head: ['Column', 'Centre', ...columns],
        rows: columns.map((column, j) => [column, center[j], ...shape.getRow(j)]),
      },
    ],
    notes: [
      ...dominantScaleNotes(data, keys, 'this test rejects', nullShape.diag()),
      ...ellipticalRowNotes(data, keys, {
        gaussian: ['john', 'mauchly'].includes(keys.method),
        ellipse: keys.method !== 'sign-adjusted',
      }),
      ...anovaNotes(keys, k),
      ...atCenterNotes(atCenter),
    ],
    fitted: () => fittedPolar(data),
    figures: (shown) => [
      ellipseFigure(data, shown, frame, nullShape, departures),
      {
        id: 'departures',
        title: 'Where the shape departs',
        caption:
          'On the diagonal, how much more (+) or less (−) a column spreads than under the null, as a log ratio. Off it, the correlation less that of the null.',
        kind: 'heatmap',
        labels: columns,
        values: departures,
        valueLabel: 'Departure',
      },
    ],
    followUp: () => ({
      keys: { ...(keys.shape && { shape: keys.shape }), ...(keys.center && { center: zeros(k) }) },
      population: { k, shape: shape.to2DArray() },
    }),
  };
}

/** The estimate that goes with the method, or a cruder one where that does not exist. */
function fitShape(
  { sample, fits }: TestData,
  center: number[],
  classical: boolean,
): { frame: Frame; estimator: string } {
  const robust = classical
    ? undefined
    : fits.get(`shape about ${String(center)}`, () => attempt(() => tyler(sample, center)));
  if (robust) return { frame: robust, estimator: 'Tyler' };
  const frame = attempt(() => momentFrame(sample, center));
  return frame
    ? { frame, estimator: 'covariance' }
    : { frame: roughFrame(sample, center), estimator: 'median deviations' };
}

function correlation(shape: Matrix, a: number, b: number): number {
  return shape.get(a, b) / Math.sqrt(shape.get(a, a) * shape.get(b, b));
}

function departuresOf(shape: Matrix, nullShape: Matrix): number[][] {
  const k = shape.rows;
  const logSpreads = times(k, (j) => Math.log(shape.get(j, j) / nullShape.get(j, j)) / 2);
  const level = logSpreads.reduce((total, value) => total + value / k, 0);
  return times(k, (a) =>
    times(k, (b) => (a === b ? logSpreads[a] - level : correlation(shape, a, b) - correlation(nullShape, a, b))),
  );
}

/** The pair of columns whose ellipse is furthest from the null's, and whether their spreads are more to blame. */
function worstPair(departures: number[][]): { pair: Pair; bySpread: boolean } {
  const pairs = departures.flatMap((_, b) => times(b, (a): Pair => [a, b]));
  const gap = ([a, b]: Pair): number => Math.abs(departures[a][a] - departures[b][b]);
  const tilt = ([a, b]: Pair): number => Math.atanh(Math.min(0.999, Math.abs(departures[a][b])));
  const pair = pairs[indexOfMax(pairs.map((each) => Math.hypot(gap(each), tilt(each))))];
  return { pair, bySpread: gap(pair) > tilt(pair) };
}

function largestDeparture(departures: number[][], columns: string[], shape: Matrix): string {
  const { pair, bySpread } = worstPair(departures);
  const [a, b] = shape.get(pair[0], pair[0]) >= shape.get(pair[1], pair[1]) ? pair : [pair[1], pair[0]];
  return bySpread
    ? `${quoted(columns[a])} spreads ${rounded(Math.sqrt(shape.get(a, a) / shape.get(b, b)))} times as widely as ${quoted(columns[b])}.`
    : `${quoted(columns[a])} and ${quoted(columns[b])} have a correlation of ${rounded(correlation(shape, a, b), 2)}.`;
}

function ellipseFigure(
  data: TestData,
  shown: Int32Array,
  frame: Frame,
  nullShape: Matrix,
  departures: number[][],
): Figure {
  const { pair } = worstPair(departures);
  const fitted = scatterOf(data.sample, frame);
  const area = (scatter: Matrix): number => Math.sqrt(determinant(scatter.selection(pair, pair)));
  const tested = Matrix.mul(nullShape, area(fitted) / area(nullShape));
  const aspect = Math.sqrt(nullShape.get(pair[0], pair[0]) / nullShape.get(pair[1], pair[1]));
  return {
    id: 'ellipses',
    title: 'The fitted shape and the null',
    caption: `${data.sample.k > 2 ? 'The two columns that depart most. ' : ''}The outlines have the same area, and would coincide under the null.${subsetRemark(shown, data.sample.n)}`,
    ...scatterOfPair(data, shown, pair, []),
    curves: [
      { label: 'Null', role: 'null', path: ellipse(frame.center, tested, pair, 0.8) },
      { label: 'Fitted', role: 'estimate', path: ellipse(frame.center, fitted, pair, 0.8) },
    ],
    equalScales: aspect > 1 / 8 && aspect < 8,
  };
}

function anovaNotes({ contrasts, shape, center }: SphericityKeys, k: number): Note[] {
  if (contrasts || shape || center || k < 3) return [];
  return [
    {
      kind: 'info',
      code: 'anova-sphericity',
      text: 'This is stricter than the sphericity of repeated-measures ANOVA, which asks only that the differences between measures have equal spreads.',
      fixes: [{ label: 'Test as in repeated-measures ANOVA', set: { contrasts: true } }],
    },
  ];
}
