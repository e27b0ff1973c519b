import type { Matrix } from 'ml-matrix';
import { momentFrame } from '../../estimators/moments';
import { Polar } from '../../estimators/polar';
import { tyler } from '../../estimators/tyler';
import { rowsIn } from '../../numeric/frame';
import { laggedProducts } from '../../numeric/lagged-products';
import type { Sample } from '../../numeric/sample';
import { dot, zeros } from '../../numeric/vector';
import { estimatedPhi } from '../../scores/adaptive';
import { serialScores } from '../../scores/score';
import { isGaussian, type Residuals, type VarmaKeys } from './residuals';

/** The residuals as the later and as the earlier row of a lag: L and R, each with unit variance. */
export interface ScoredSeries {
  later: Sample;
  earlier: Sample;
  whitener: Matrix;
}

export function whitenedNoise({ noise, start }: Residuals, keys: VarmaKeys, tolerance?: number): Polar {
  const origin = zeros(noise.k);
  return new Polar(noise, isGaussian(keys) ? momentFrame(noise, origin) : tyler(noise, origin, { start, tolerance }));
}

export function scoredSeries(polar: Polar, keys: VarmaKeys): ScoredSeries {
  const { sample, frame, distances } = polar;
  const { k } = sample;
  const { whitener } = frame;
  if (isGaussian(keys)) {
    const rows = rowsIn(sample, frame);
    return { later: rows, earlier: rows, whitener };
  }
  const { ranks } = polar;
  const scored = (scores: Float64Array, meanSquare = dot(scores, scores) / ranks.count): Sample =>
    polar.scoredRows(scores, Math.sqrt(k / meanSquare));
  if (keys.score === 'adaptive')
    return { later: scored(estimatedPhi(distances, k)), earlier: scored(distances), whitener };
  const [first, second] = serialScores(keys.score as string, k);
  const later = scored(first.at(ranks), first.meanSquare);
  return { later, earlier: first === second ? later : scored(second.at(ranks), second.meanSquare), whitener };
}

/** s: the matrices Mᵢ = (n−i)^−½ Σₜ LₜR′ₜ₋ᵢ for i = 1…`lags`, stacked. */
export function stackedCovariances(
  { later, earlier }: Pick<ScoredSeries, 'later' | 'earlier'>,
  lags: number,
): Float64Array {
  const stacked = laggedProducts(later, earlier, lags);
  const size = later.k ** 2;
  for (let lag = 1; lag <= lags; lag++) {
    const unit = 1 / Math.sqrt(later.n - lag);
    for (let at = (lag - 1) * size; at < lag * size; at++) stacked[at] *= unit;
  }
  return stacked;
}
