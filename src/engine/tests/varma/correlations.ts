import { Matrix } from 'ml-matrix';
import { normalQuantile } from '../../numeric/distributions';
import { columnsIn, momentsIn, type Frame } from '../../numeric/frame';
import { inverseLower, symmetricPower } from '../../numeric/matrix';
import { sliceRows } from '../../numeric/sample';
import { indexOfMax, times, zeros } from '../../numeric/vector';
import type { FittedSeries } from './fitted-series';
import { lastTestedLag } from './keys';
import { ofBoth, stackedCovariances, type ScoredSeries } from './scored-series';
import type { LagCorrelation } from './values';

/** The lags searched for a correlation that the test missed: enough for a yearly cycle in weekly rows. */
const SEARCHED_LAGS = 60;
/** Enough rows to show a strong correlation. */
const SEARCHED_ROWS = 5000;
const STRONG = 0.1;
/** The chance that white noise shows such a correlation at any of the lags searched. */
const FALSE_ALARMS = 0.005;

/** The turn to the whitening that keeps each coordinate closest to its own column, whatever the units. */
function columnAxes({ polar }: FittedSeries): Frame {
  const root = inverseLower(polar.frame.whitener);
  root.divColumnVector(root.to2DArray().map((row) => Math.hypot(...row)));
  return { center: zeros(root.rows), whitener: symmetricPower(root.mmul(root.transpose()), -0.5).mmul(root) };
}

function correlationsIn(scores: ScoredSeries, axes: Frame, lags: number): number[][][] {
  const { n, k } = scores.later;
  const stacked = stackedCovariances(scores, lags);
  // Under the null these are near √n. Far from it, dividing by them keeps a correlation within ±1.
  const [later, earlier] = ofBoth(scores, (rows) => momentsIn(rows, axes).scatter.diag().map(Math.sqrt));
  return times(lags, (i) => {
    const matrix = Matrix.from1DArray(k, k, stacked.subarray(i * k * k, (i + 1) * k * k));
    const products = axes.whitener
      .mmul(matrix)
      .mmul(axes.whitener.transpose())
      .mul(Math.sqrt(n - 1 - i));
    return products.divColumnVector(later).divRowVector(earlier).to2DArray();
  });
}

/** The matrix of the scored columns' correlations at each lag from 1 to `lags`. */
export function crossCorrelations(fitted: FittedSeries, lags: number): number[][][] {
  return correlationsIn(fitted.scores, columnAxes(fitted), lags);
}

/** The largest in size, among the lags from `first` on. */
export function strongest(correlations: number[][][], first = 1): LagCorrelation {
  const k = correlations[0].length;
  const entries = correlations.slice(first - 1).flat(2);
  const at = indexOfMax(entries.map(Math.abs));
  return { value: entries[at], lag: first + Math.floor(at / (k * k)), now: Math.floor(at / k) % k, earlier: at % k };
}

/** The strongest correlation beyond the tested lags, if it is too strong for chance. */
export function untestedCorrelation(fitted: FittedSeries): LagCorrelation | undefined {
  const { n, k } = fitted.scores.later;
  const tested = lastTestedLag(fitted.keys);
  const lags = Math.min(Math.max(SEARCHED_LAGS, fitted.keys.lags), Math.floor(n / 3));
  if (lags <= tested) return undefined;
  const from = Math.max(0, (n - SEARCHED_ROWS) >> 1);
  const [later, earlier] = ofBoth(fitted.scores, (rows) => sliceRows(rows, from, Math.min(n, from + SEARCHED_ROWS)));
  const axes = columnAxes(fitted);
  const found = strongest(correlationsIn({ later, earlier }, axes, lags), tested + 1);
  if (!(Math.abs(found.value) >= STRONG)) return undefined;
  const z = selfNormalized(columnsIn(later, axes)[found.now], columnsIn(earlier, axes)[found.earlier], found.lag);
  return Math.abs(z) > -normalQuantile(FALSE_ALARMS / (2 * k * k * (lags - tested))) ? found : undefined;
}

/** Σ xₜyₜ₋ᵢ / √Σ (xₜyₜ₋ᵢ)², which stays near standard normal when large values come in runs. */
function selfNormalized(now: Float64Array, earlier: Float64Array, lag: number): number {
  let [total, squares] = [0, 0];
  for (let t = lag; t < now.length; t++) {
    total += now[t] * earlier[t - lag];
    squares += (now[t] * earlier[t - lag]) ** 2;
  }
  return total / Math.sqrt(squares);
}
