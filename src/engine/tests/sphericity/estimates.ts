import type { Matrix } from 'ml-matrix';
import { momentFrame } from '../../estimators/moments';
import { asCorrelations, roughFrame } from '../../estimators/shape';
import { tyler } from '../../estimators/tyler';
import { attempt } from '../../numeric/failure';
import type { Frame } from '../../numeric/frame';
import { inverseLower, spectrum } from '../../numeric/matrix';
import { indexOfMax, times } from '../../numeric/vector';
import type { TestData } from '../framework/test';
import type { SphericityEstimates } from './values';

type Pair = [number, number];

/** The estimate that goes with the method, or a cruder one where that does not exist. */
export function fitShape(
  { sample, fits }: TestData,
  center: number[],
  classical: boolean,
): { frame: Frame; estimator: SphericityEstimates['estimator'] } {
  const robust = classical
    ? undefined
    : fits.get(`shape about ${String(center)}`, () => attempt(() => tyler(sample, center)));
  if (robust) return { frame: robust, estimator: 'Tyler' };
  const frame = attempt(() => momentFrame(sample, center));
  return frame
    ? { frame, estimator: 'covariance' }
    : { frame: roughFrame(sample, center), estimator: 'median deviations' };
}

/** The longest axis of the fitted shape over its shortest, measured against the null's. */
export function elongationOf(fitted: Frame, tested: Frame): number {
  const relativeRoot = tested.whitener.mmul(inverseLower(fitted.whitener));
  // The longest axis of the inverse gives the shortest axis, which rounding would lose when the units differ widely.
  const longest = (root: Matrix): number => Math.sqrt(spectrum(root.mmul(root.transpose())).values[0]);
  return longest(relativeRoot) * longest(inverseLower(relativeRoot));
}

export function departuresOf(
  shape: Matrix,
  nullShape: Matrix,
  correlations = asCorrelations(shape).correlation,
): number[][] {
  const tested = asCorrelations(nullShape).correlation;
  const k = shape.rows;
  const logSpreads = times(k, (j) => Math.log(shape.get(j, j) / nullShape.get(j, j)) / 2);
  const level = logSpreads.reduce((total, value) => total + value / k, 0);
  return times(k, (a) =>
    times(k, (b) => (a === b ? logSpreads[a] - level : correlations.get(a, b) - tested.get(a, b))),
  );
}

/** The pair of columns whose ellipse is furthest from the null's, and whether their spreads are more to blame. */
export function worstPair(departures: number[][]): { pair: Pair; bySpread: boolean } {
  const pairs = pairsOfColumns(departures.length);
  const gap = ([a, b]: Pair): number => Math.abs(departures[a][a] - departures[b][b]);
  const tilt = ([a, b]: Pair): number => Math.atanh(Math.min(0.999, Math.abs(departures[a][b])));
  const pair = pairs[indexOfMax(pairs.map((each) => Math.hypot(gap(each), tilt(each))))];
  return { pair, bySpread: gap(pair) > tilt(pair) };
}

export function pairsOfColumns(k: number): Pair[] {
  return times(k, (a) => times(k - a - 1, (b): Pair => [a, a + b + 1])).flat();
}
