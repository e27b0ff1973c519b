import { Matrix } from 'ml-matrix';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import type { IterationOptions } from '../../estimators/iteration';
import { covarianceAbout, meanOf } from '../../estimators/moments';
import { shapeOf } from '../../estimators/shape';
import { spatialMedian } from '../../estimators/spatial-median';
import { tyler } from '../../estimators/tyler';
import type { Frame } from '../../numeric/frame';
import type { Sample } from '../../numeric/sample';
import type { Vector } from '../../numeric/vector';
import { usesMoments, type SphericityKeys } from './statistic';

/** The given centre; or else the mean for John and Mauchly, and the spatial median of the whitened rows for the rest. */
export function centeredFrame(
  sample: Sample,
  whitener: Matrix,
  keys: SphericityKeys,
  center?: Vector,
  options?: IterationOptions,
): Frame {
  return {
    whitener,
    center: center ?? (usesMoments(keys) ? meanOf(sample) : spatialMedian(sample, whitener, options)),
  };
}

/** The robust shape, about a given centre or with its own. */
export function robustShape(sample: Sample, center?: Vector, options?: IterationOptions): Frame {
  return center ? tyler(sample, center, options) : hettmanspergerRandles(sample, options);
}

/** Divides each column by the root of its entry on the diagonal of the robust shape, or of the covariance. */
export function standardizingFrame(
  sample: Sample,
  keys: SphericityKeys,
  given: Vector | undefined,
  robustFit: () => Frame,
): Frame {
  const fit = usesMoments(keys) ? undefined : robustFit();
  const center = fit?.center ?? given ?? meanOf(sample);
  const shape = fit ? shapeOf(fit.whitener) : covarianceAbout(sample, center);
  return { center, whitener: Matrix.diag(shape.diag().map((variance) => variance ** -0.5)) };
}
