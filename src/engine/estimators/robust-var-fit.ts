import { Matrix } from 'ml-matrix';
import { attempt } from '../numeric/failure';
import { distancesIn, momentsIn, plainFrame, type Frame } from '../numeric/frame';
import { typicalDistance } from '../numeric/quantiles';
import { centered, emptySample, type Sample } from '../numeric/sample';
import { added, scaled, zeros } from '../numeric/vector';
import { gaussian, medianRadius } from '../scores/family';
import { hettmanspergerRandles } from './hettmansperger-randles';
import { momentFrame } from './moments';
import { roughFrame } from './shape';
import { fitFromMoments, type VarFit } from './var-fit';

/** The share of Gaussian rows that lose some weight. */
const TRIMMED = 0.025;
const REWEIGHTINGS = 3;
const BATCH_ROWS = 4096;

export interface RobustVarFit extends VarFit {
  /** The weight of each residual in the fit. */
  weights: Float64Array;
}

/** wᵢ = min(1, c²/dᵢ²), where the distances d pass c in 2.5% of Gaussian rows. */
function weightsIn(sample: Sample, frame: Frame): Float64Array {
  const weights = distancesIn(sample, frame);
  const family = gaussian(sample.k);
  const cutoff = (typicalDistance(weights) / medianRadius(family)) * Math.exp(family.logQuantile(1 - TRIMMED, TRIMMED));
  for (let i = 0; i < weights.length; i++) weights[i] = weights[i] > cutoff ? (cutoff / weights[i]) ** 2 : 1;
  return weights;
}

/** The weight of each row of a series by how far out it lies, with the centre that they are measured from. */
export function rowWeights(series: Sample, tolerance?: number): { weights: Float64Array; center: Frame['center'] } {
  const frame = attempt(() => hettmanspergerRandles(series, { tolerance })) ?? roughFrame(series);
  return { weights: weightsIn(series, frame), center: frame.center };
}

/**
 * A Mallows-type fit of Xₜ = c + Σ AᵢXₜ₋ᵢ + εₜ. It is least squares with the weight of row t the product of that of
 * its residual and the least of those of its p earlier rows. The first fit weighs Xₜ itself in place of its residual.
 */
export function fitVarRobustly(series: Sample, p: number, tolerance?: number): RobustVarFit {
  const { weights: ofRows, center } = rowWeights(series, tolerance);
  const deviations = centered(series, center);
  const ofPast = new Float64Array(series.n - p).fill(1);
  for (let t = 0; t < ofPast.length; t++) for (let i = 0; i < p; i++) ofPast[t] = Math.min(ofPast[t], ofRows[t + i]);
  for (let round = 0, weights = ofRows.subarray(p); ; round++) {
    for (let t = 0; t < weights.length; t++) weights[t] *= ofPast[t];
    const { means, products } = weightedWindows(deviations, p, weights);
    const fit = fitFromMoments(series, center, means, products);
    if (round === REWEIGHTINGS) return { ...fit, weights };
    weights = weightsIn(fit.residuals, momentFrame(fit.residuals, zeros(series.k), weights));
  }
}

/** The weighted mean of vₜ, which stacks Xₜ, …, Xₜ₋ₚ, and Σ wₜ(vₜ − v̄)(vₜ − v̄)′. */
function weightedWindows(
  { values, k }: Sample,
  p: number,
  weights: Float64Array,
): { means: number[]; products: Matrix } {
  const width = k * (p + 1);
  const products = new Matrix(width, width);
  let [sums, total] = [zeros(width), 0];
  for (let first = 0; first < weights.length; first += BATCH_ROWS) {
    const batch = emptySample(Math.min(BATCH_ROWS, weights.length - first), width);
    for (let t = first, at = 0; t < first + batch.n; total += weights[t++]) {
      for (let row = t + p; row >= t; row--) for (let j = 0; j < k; j++) batch.values[at++] = values[row * k + j];
    }
    const moments = momentsIn(batch, plainFrame(width), weights.subarray(first, first + batch.n));
    sums = added(sums, moments.sum);
    products.add(moments.scatter);
  }
  const means = scaled(sums, 1 / total);
  return { means, products: products.sub(Matrix.columnVector(means).mmul(Matrix.rowVector(sums))) };
}
