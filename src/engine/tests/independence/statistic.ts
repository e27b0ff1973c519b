import { Matrix } from 'ml-matrix';
import { momentFrame } from '../../estimators/moments';
import type { Polar } from '../../estimators/polar';
import { rowsIn } from '../../numeric/frame';
import { uniformRanks } from '../../numeric/ranks';
import { columnsOf, emptySample, type Sample } from '../../numeric/sample';
import type { Score } from '../../scores/score';

/** One set's rows as scores with mean 0 and covariance I. */
export interface ScoredSet {
  scores: Sample;
  /** It takes the set's columns to the scores. Its inverse gives each column's direction among them. */
  whitener: Matrix;
}

/** The rows less their mean, and whitened. `earlier` is the whitener that they have already been through. */
export function standardised(rows: Sample, earlier = Matrix.eye(rows.k), out?: Sample): ScoredSet {
  const frame = momentFrame(rows);
  return { scores: rowsIn(rows, frame, undefined, out), whitener: frame.whitener.mmul(earlier) };
}

/** Tᵢ = K(uᵢ)Uᵢ, standardised. */
export function spatialScores(polar: Polar, score: Score): ScoredSet {
  const scored = polar.scoredRows(polar.scores(score));
  return standardised(scored, polar.frame.whitener, scored);
}

/** Puri and Sen (1971): each column's own ranks, as sign(2u − 1)·K(|2u − 1|), standardised. It needs no fit. */
export function columnRankScores(sample: Sample, score: Score): ScoredSet {
  const { n, k } = sample;
  const scored = emptySample(n, k);
  columnsOf(sample).forEach((column, j) => {
    const doubled = uniformRanks(column).map((u) => Math.round((2 * u - 1) * (n + 1)));
    const sizes = score.at({ doubled: Int32Array.from(doubled, (rank) => 2 * Math.abs(rank)), count: n });
    for (let i = 0; i < n; i++) scored.values[i * k + j] = Math.sign(doubled[i]) * sizes[i];
  });
  return standardised(scored, undefined, scored);
}

/** A′B/n, written into `out`, with row i of A meeting row `order[i]` of B. */
export function crossCorrelations(a: Sample, b: Sample, out: Float64Array, order?: Int32Array): Float64Array {
  const [{ n, k: p }, q] = [a, b.k];
  const [left, right] = [a.values, b.values];
  out.fill(0);
  for (let i = 0; i < n; i++) {
    const from = (order ? order[i] : i) * q;
    for (let h = 0; h < p; h++) {
      const value = left[i * p + h];
      for (let j = 0; j < q; j++) out[h * q + j] += value * right[from + j];
    }
  }
  for (let at = 0; at < out.length; at++) out[at] /= n;
  return out;
}
