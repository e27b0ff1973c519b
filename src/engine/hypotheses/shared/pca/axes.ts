import { Matrix } from 'ml-matrix';
import { hettmanspergerRandles } from '../../../estimators/hettmansperger-randles';
import { REPLICATE_PRECISION } from '../../../estimators/iteration';
import { covarianceAbout, kurtosisFactor, meanOf } from '../../../estimators/moments';
import { shapeOf } from '../../../estimators/shape';
import type { Observation } from '../../../calibration/replicates';
import { EstimatorFailure } from '../../../numeric/failure';
import { distancesIn, rowsIn, type Frame } from '../../../numeric/frame';
import { spectrum, type Spectrum } from '../../../numeric/matrix';
import type { Sample } from '../../../numeric/sample';
import { zeros, type Vector } from '../../../numeric/vector';
import type { CommonKeys } from '../../framework/hypothesis';
import { freshDirections, gaussianSamples, passCost } from '../null-models';

/** A centre with principal axes, estimated or as the null has them. */
export interface Axes extends Spectrum {
  center: Vector;
}

export function isRobust({ method }: CommonKeys): boolean {
  return method === 'rank' || method === 'parametric';
}

/** The axes of the robust shape, or for a classical method those of the covariance. */
export function fitAxes(sample: Sample, keys: CommonKeys, robustFit: () => Frame): Axes {
  const frame = isRobust(keys) ? robustFit() : undefined;
  const center = frame?.center ?? meanOf(sample);
  const { values, vectors } = spectrum(frame ? shapeOf(frame.whitener) : covarianceAbout(sample, center));
  if (values[sample.k - 1] > 1e-15 * values[0]) return { center, values, vectors };
  const widest = vectors[0].flatMap((weight, j) => (Math.abs(weight) > 0.1 ? [j] : []));
  throw new EstimatorFailure(
    'The spreads differ too much for principal components to be computed. Rescale the columns.',
    widest,
  );
}

/** Z = diag(λ)^−½ B′(X − centre) */
export function frameOn({ center, values, vectors }: Axes): Frame {
  return { center, whitener: new Matrix(vectors).divColumnVector(values.map(Math.sqrt)) };
}

/** 1 + κ, from the Mahalanobis distances. */
export function kurtosisOn(sample: Sample, axes: Axes): number {
  return kurtosisFactor(distancesIn(sample, frameOn(axes)), sample.k);
}

/** Replicates from the fitted null. They are drawn in its own coordinates, where axis h is the unit vector h. */
export function axisNulls(
  sample: Sample,
  keys: CommonKeys,
  nullAxes: Axes,
  statisticOf: (drawn: Sample, axes: Axes) => number,
): Observation['nulls'] {
  const center = zeros(sample.k);
  const stretch = { center, whitener: Matrix.diag(nullAxes.values.map(Math.sqrt)) };
  const start = { center, whitener: Matrix.diag(nullAxes.values.map((value) => value ** -0.5)) };
  const refit = (spherical: Sample): number => {
    const drawn = rowsIn(spherical, stretch, undefined, spherical);
    return statisticOf(
      drawn,
      fitAxes(drawn, keys, () => hettmanspergerRandles(drawn, { start, tolerance: REPLICATE_PRECISION })),
    );
  };
  const cost = passCost(sample, isRobust(keys) ? 16 : 5);
  return {
    resampled: freshDirections(sample, cost, refit, () => distancesIn(sample, frameOn(nullAxes))),
    simulated: gaussianSamples(sample, cost, refit),
  };
}
