import { Matrix } from 'ml-matrix';
import { checkpoint } from '../../../common/monitor';
import { momentsIn, plainFrame } from '../../numeric/frame';
import { Overflow } from '../../numeric/failure';
import { cholesky } from '../../numeric/matrix';
import { median } from '../../numeric/quantiles';
import { rankMagnitudes } from '../../numeric/ranks';
import { centered, columnOf, type Sample } from '../../numeric/sample';
import { dot, longDot, sum, times, type Vector } from '../../numeric/vector';
import type { Score } from '../../scores/score';

/** The scored rows of the diagonal method, which scales each column and estimates no correlation. */
export interface DiagonalScores {
  /** Tᵢ, scaled so that S is the statistic. With more columns than rows, in n coordinates of their own span. */
  scores: Sample;
  /** f = (tr G)²/tr G², where G holds the products Tᵢ′Tⱼ. */
  df: number;
  distances: Float64Array;
}

/** Z: the rows less `center`, with each column divided by the median of its non-zero sizes. */
export function scaledColumns(sample: Sample, center: Vector): Sample {
  const rows = centered(sample, center);
  const { values, n, k } = rows;
  const sizeOf = (j: number): number => median(columnOf(rows, j).map(Math.abs).filter(Boolean)) || 1;
  const units = Float64Array.from(times(k, (j) => 1 / sizeOf(j)));
  for (let i = 0; i < n; i++) for (let j = 0; j < k; j++) values[i * k + j] *= units[j];
  return rows;
}

function rowAt({ values, k }: Sample, i: number): Float64Array {
  return values.subarray(i * k, (i + 1) * k);
}

export function rowLengths({ values, n, k }: Sample): Float64Array {
  const lengths = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let square = 0;
    for (let at = i * k; at < (i + 1) * k; at++) square += values[at] * values[at];
    lengths[i] = Math.sqrt(square);
  }
  if (!Number.isFinite(sum(lengths))) throw new Overflow();
  return lengths;
}

/** Tᵢ = K(uᵢ)Uᵢ·√(f/mean‖T‖²), for the rows Z, which it overwrites. `lessMean` centres the Tᵢ first. */
export function diagonalScores(rows: Sample, score: Score, lessMean: boolean): DiagonalScores {
  const { values, n, k } = rows;
  const distances = rowLengths(rows);
  const weights = score.at(rankMagnitudes(distances, 'left out'));
  const mean = new Float64Array(k);
  for (let i = 0; i < n; i++) {
    const factor = distances[i] > 0 ? weights[i] / distances[i] : 0;
    for (let j = 0; j < k; j++) mean[j] += (values[i * k + j] *= factor) / n;
  }
  if (lessMean) centered(rows, mean, rows);
  const scores = k > n ? inOwnSpan(rows) : rows;
  // T′T has the same traces as G.
  const { scatter } = momentsIn(scores, plainFrame(scores.k));
  const entries = scatter.to1DArray();
  const df = scatter.trace() ** 2 / dot(entries, entries);
  const factor = Math.sqrt((df * n) / scatter.trace());
  for (let at = 0; at < scores.values.length; at++) scores.values[at] *= factor;
  return { scores, df, distances };
}

/** Rows of n numbers with the same products as the given ones: the Cholesky root of G. */
function inOwnSpan(rows: Sample): Sample {
  const { n } = rows;
  const products = new Matrix(n, n);
  for (let a = 0; a < n; a++) {
    checkpoint();
    for (let b = 0; b <= a; b++) {
      const product = longDot(rowAt(rows, a), rowAt(rows, b));
      products.set(a, b, product).set(b, a, product);
    }
  }
  // Centred rows make G singular. This adds the same speck to the statistic and to each replicate.
  const root = cholesky(products.add(Matrix.eye(n, n, (1e-11 * products.trace()) / n)));
  if (!root) throw new Overflow();
  return { values: Float64Array.from(root.to1DArray()), n, k: n };
}
