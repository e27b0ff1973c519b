import { Matrix } from 'ml-matrix';
import { singularCovariance } from '../../estimators/moments';
import type { Polar } from '../../estimators/polar';
import { momentsIn, plainFrame, rowsIn } from '../../numeric/frame';
import { laggedProducts } from '../../numeric/lagged-products';
import { cholesky, symmetricPower } from '../../numeric/matrix';
import type { Sample } from '../../numeric/sample';
import { dot, scaled } from '../../numeric/vector';
import { estimatedPhi } from '../../scores/adaptive';
import { serialScores } from '../../scores/score';
import { isGaussian, type VarmaKeys } from './keys';

/** The residuals as the later and as the earlier row of a lag: L and R, each with unit variance. */
export interface ScoredSeries {
  later: Sample;
  earlier: Sample;
}

/** Lₜ = UₜK₁(uₜ)·√(k/m₂) with the location score, and Rₜ likewise with the lag score. A Gaussian test has L = R = Z. */
export function scoredSeries(polar: Polar, keys: VarmaKeys): ScoredSeries {
  const { sample, frame, distances } = polar;
  if (isGaussian(keys)) {
    const rows = rowsIn(sample, frame);
    return { later: rows, earlier: rows };
  }
  if (keys.score === 'adaptive')
    return { later: unitRows(polar, estimatedPhi(distances, sample.k)), earlier: unitRows(polar, distances) };
  const [first, second] = serialScores(keys.score as string, sample.k);
  const later = unitRows(polar, polar.scores(first), first.meanSquare);
  return { later, earlier: first === second ? later : unitRows(polar, polar.scores(second), second.meanSquare) };
}

/** UₜKₜ·√(k/m₂) */
function unitRows(polar: Polar, scores: Float64Array, meanSquare = dot(scores, scores) / polar.count): Sample {
  return polar.scoredRows(scores, Math.sqrt(polar.sample.k / meanSquare));
}

/** What `measure` gives for L and for R. They are often one sample, which is then measured once. */
export function ofBoth<T>({ later, earlier }: ScoredSeries, measure: (rows: Sample) => T): [later: T, earlier: T] {
  const first = measure(later);
  return [first, earlier === later ? first : measure(earlier)];
}

export function scoreMoments(rows: Sample): { mean: number[]; covariance: Matrix } {
  const { sum, scatter } = momentsIn(rows, plainFrame(rows.k));
  const mean = scaled(sum, 1 / rows.n);
  return { mean, covariance: scatter.div(rows.n).sub(Matrix.columnVector(mean).mmul(Matrix.rowVector(mean))) };
}

/** Σ^−½(Lₜ − L̄) and the same for R, in place. The symmetric root keeps L and R on the same axes. */
export function centerScores(series: ScoredSeries): void {
  ofBoth(series, (rows) => {
    const { mean, covariance } = scoreMoments(rows);
    if (!cholesky(covariance)) throw singularCovariance();
    rowsIn(rows, { center: mean, whitener: symmetricPower(covariance, -0.5) }, undefined, rows);
  });
}

/** s: the matrices Mᵢ = (n−i)^−½ Σₜ LₜR′ₜ₋ᵢ for i = 1…`lags`, stacked. */
export function stackedCovariances({ later, earlier }: ScoredSeries, lags: number): Float64Array {
  const stacked = laggedProducts(later, earlier, lags);
  const size = later.k ** 2;
  for (let lag = 1; lag <= lags; lag++) {
    const unit = 1 / Math.sqrt(later.n - lag);
    for (let at = (lag - 1) * size; at < lag * size; at++) stacked[at] *= unit;
  }
  return stacked;
}
