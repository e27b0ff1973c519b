import type { Matrix } from 'ml-matrix';
import { EstimatorFailure } from '../numeric/failure';
import { momentsIn, plainFrame, sumIn, type Frame } from '../numeric/frame';
import { cholesky, inverseLower } from '../numeric/matrix';
import { rowOf, type Sample } from '../numeric/sample';
import { added, dot, type Vector } from '../numeric/vector';

export function meanOf(sample: Sample): number[] {
  // Summing about the first row keeps the digits of data that lie far from zero.
  const origin = rowOf(sample, 0);
  return added(origin, sumIn(sample, plainFrame(sample.k, origin)), 1 / sample.n);
}

/** The mean of w(X − center)(X − center)′. The weights default to 1. */
export function covarianceAbout(sample: Sample, center: Vector, weights?: Float64Array): Matrix {
  return momentsIn(sample, plainFrame(sample.k, center), weights).scatter.div(sample.n);
}

/** The frame about `center` in which the mean of wZZ′ is the identity. */
export function momentFrame(sample: Sample, center: Vector = meanOf(sample), weights?: Float64Array): Frame {
  const root = cholesky(covarianceAbout(sample, center, weights));
  if (!root) throw singularCovariance();
  return { center, whitener: inverseLower(root) };
}

export function singularCovariance(): EstimatorFailure {
  return new EstimatorFailure({ code: 'singular-covariance' });
}

/** 1 + κ = k·mean(d⁴)/((k+2)·mean(d²)²), which is 1 for Gaussian data. */
export function kurtosisFactor(distances: Float64Array, k: number): number {
  const meanSquare = dot(distances, distances) / distances.length;
  let fourth = 0;
  for (let i = 0; i < distances.length; i++) fourth += ((distances[i] * distances[i]) / meanSquare) ** 2;
  return (k * fourth) / ((k + 2) * distances.length);
}
