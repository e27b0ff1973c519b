import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { meanOf, momentFrame } from '../../estimators/moments';
import { Polar } from '../../estimators/polar';
import { fitVarRobustly } from '../../estimators/robust-var-fit';
import { tyler } from '../../estimators/tyler';
import { fitVar } from '../../estimators/var-fit';
import { givenModel, residualsOf, seriesMemory, type VarmaModel } from '../../estimators/varma-model';
import { EstimatorFailure } from '../../numeric/failure';
import type { Frame } from '../../numeric/frame';
import { centered, type Sample } from '../../numeric/sample';
import { added, zeros, type Vector } from '../../numeric/vector';
import type { VarmaFault } from './values';
import type { FittedKeys } from './keys';

export interface Estimators {
  /** A weighted fit, in place of least squares. */
  robustFit: boolean;
  /** The mean and the covariance, in place of the robust centre and shape. */
  moments: boolean;
  tolerance?: number;
}

export interface Residuals {
  model: VarmaModel;
  /** The centred and whitened noise. A fit of order p has none for the first p rows. */
  polar: Polar;
  /** The centre of the series; with `fit`, the intercept. */
  level: Vector;
}

/** A centre, with a whitener that is close to that of the noise where finding the centre gave one. */
type Located = { center: Vector; start?: Frame };

export function residualsUnder(series: Sample, keys: FittedKeys, estimators: Estimators): Residuals {
  if (keys.fit) return fittedResiduals(series, keys.fit, estimators);
  const model = givenModel(keys);
  const { center, start } = keys.center ? { center: keys.center, start: undefined } : locate(series, estimators);
  // White noise is the series itself, so its frame takes off the centre and no copy is made.
  const polar =
    model.ar.length + model.ma.length === 0
      ? whitened(series, center, estimators, start)
      : whitened(residualsOf(series, center, model), zeros(series.k), estimators, start);
  return { model, polar, level: center };
}

function fittedResiduals(series: Sample, order: number, estimators: Estimators): Residuals {
  const { ar, intercept, residuals } = estimators.robustFit
    ? fitVarRobustly(series, order, estimators.tolerance)
    : fitVar(series, order);
  const model = { ar, ma: [] };
  if (seriesMemory(model) === Infinity) throw new EstimatorFailure<VarmaFault>({ code: 'nonstationary-fit', order });
  const { center, start } = locate(residuals, estimators);
  const polar = whitened(centered(residuals, center, residuals), zeros(series.k), estimators, start);
  return { model, polar, level: added(intercept, center) };
}

function locate(rows: Sample, { moments, tolerance }: Estimators): Located {
  if (moments) return { center: meanOf(rows) };
  const start = hettmanspergerRandles(rows, { tolerance });
  return { center: start.center, start };
}

function whitened(noise: Sample, center: Vector, { moments, tolerance }: Estimators, start?: Frame): Polar {
  return new Polar(noise, moments ? momentFrame(noise, center) : tyler(noise, center, { start, tolerance }));
}
