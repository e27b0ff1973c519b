import { Matrix } from 'ml-matrix';
import { covarianceAbout, kurtosisFactor, meanOf } from '../../../estimators/moments';
import { Polar } from '../../../estimators/polar';
import { asCorrelations, shapeOf } from '../../../estimators/shape';
import { EstimatorFailure } from '../../../numeric/failure';
import { distancesIn, momentsIn, type Frame } from '../../../numeric/frame';
import { spectrum, type Spectrum } from '../../../numeric/matrix';
import type { Sample } from '../../../numeric/sample';
import type { Vector } from '../../../numeric/vector';
import type { CommonKeys, TestData } from '../../framework/test';
import { requiredShape } from '../required-shape';
import { scoredShape, type ScoredShape, type ShapeKeys } from '../shape-tests';
import type { ShapeFault } from '../shape-values';

/** A centre with principal axes, estimated or as the null has them. */
export interface Axes extends Spectrum {
  center: Vector;
  /** For the axes of a correlation matrix: what each column is divided by. */
  scales?: number[];
}

export function isRobust({ method }: CommonKeys): boolean {
  return method === 'rank' || method === 'parametric';
}

/** The axes of the robust shape, or for a classical method those of the covariance. */
export function fitAxes(sample: Sample, keys: ShapeKeys, robustFit: () => Frame): Axes {
  const frame = isRobust(keys) ? robustFit() : undefined;
  const center = frame?.center ?? meanOf(sample);
  const shape = frame ? shapeOf(frame.whitener) : covarianceAbout(sample, center);
  const axes = keys.standardize ? correlationAxes(center, shape) : { center, ...spectrum(shape) };
  if (axes.values[sample.k - 1] > 1e-15 * axes.values[0]) return axes;
  throw new EstimatorFailure<ShapeFault>(
    { code: 'unresolved-components', standardize: keys.standardize === true },
    axes.vectors[0].flatMap((weight, j) => (Math.abs(weight) > 0.1 ? [j] : [])),
  );
}

/** The principal axes of the data, fitted once for a test and its safeguard. */
export function axesOf(data: TestData, keys: ShapeKeys): Axes {
  return data.fits.get(`axes ${isRobust(keys)} ${keys.standardize === true}`, () =>
    fitAxes(data.sample, keys, () => requiredShape(data, 'anderson')),
  );
}

/** The axes of the correlation matrix of `shape`. */
export function correlationAxes(center: Vector, shape: Matrix): Axes {
  const { correlation, scales } = asCorrelations(shape);
  return { center, scales, ...spectrum(correlation) };
}

/** B diag(λ) B′ */
export function matrixOf({ values, vectors }: Spectrum): Matrix {
  const axes = new Matrix(vectors);
  return axes.transpose().mmul(axes.mulColumnVector(values));
}

/** diag(λ)^½ B′ */
export function rootOf({ values, vectors }: Spectrum): Matrix {
  return new Matrix(vectors).mulColumnVector(values.map(Math.sqrt));
}

/** Z = diag(λ)^−½ B′ diag(scales)⁻¹ (X − centre) */
export function frameOn({ center, values, vectors, scales }: Axes): Frame {
  const whitener = new Matrix(vectors).divColumnVector(values.map(Math.sqrt));
  return { center, whitener: scales ? whitener.divRowVector(scales) : whitener };
}

/** 1 + κ, from the Mahalanobis distances. */
export function kurtosisOn(sample: Sample, axes: Axes): number {
  return kurtosisFactor(distancesIn(sample, frameOn(axes)), sample.k);
}

/** What a classical method multiplies its Gaussian variance by. */
export function tailFactor(sample: Sample, axes: Axes, { method }: CommonKeys): number {
  return ['tyler', 'pseudo-gaussian', 'davis'].includes(method) ? kurtosisOn(sample, axes) : 1;
}

/** S_K on the null's axes, or for a classical method the mean of ZZ′. */
export function scatterOn(sample: Sample, axes: Axes, nullAxes: Axes, keys: CommonKeys): ScoredShape {
  const frame = frameOn(nullAxes);
  if (isRobust(keys)) return scoredShape(new Polar(sample, frame), keys);
  const { n } = sample;
  return { scatter: momentsIn(sample, frame).scatter.div(n), variance: tailFactor(sample, axes, keys), n };
}

/** With more columns, the robust shape of k + 2 rows takes many seconds to fail. */
const MOST_COLUMNS_AT_THE_LIMIT = 40;

export function leastRowsForAxes({ sample: { k } }: TestData, keys: ShapeKeys): number {
  return k + (isRobust(keys) && k > MOST_COLUMNS_AT_THE_LIMIT ? 3 : 2);
}
