import type { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/input-error';
import type { Fix } from '../../../common/note';
import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { meanOf } from '../../estimators/moments';
import { fitVar } from '../../estimators/var-fit';
import { givenModel, residualsOf, seriesMemory, type VarmaModel } from '../../estimators/varma-model';
import { EstimatorFailure } from '../../numeric/failure';
import type { Frame } from '../../numeric/frame';
import { centered, type Sample } from '../../numeric/sample';
import { added, type Vector } from '../../numeric/vector';
import type { CommonKeys } from '../framework/hypothesis';

export interface VarmaKeys extends CommonKeys {
  ar?: number[][][];
  ma?: number[][][];
  fit?: number;
  center?: number[];
  extra: number;
  lags: number;
}

export interface Residuals {
  model: VarmaModel;
  /** Centred. A fit of order p has none for the first p rows. */
  noise: Sample;
  /** The centre of the series; with `fit`, the intercept. */
  level: Vector;
  /** A whitener that is close to that of the noise, where centring gave one. */
  start?: Frame;
}

export const differenceFix: Fix = { label: 'Use differences', set: { transform: 'difference', center: null } };

export function isGaussian({ method }: VarmaKeys): boolean {
  return method.startsWith('gaussian');
}

export function residualsUnder(series: Sample, keys: VarmaKeys, tolerance?: number): Residuals {
  const locate = (rows: Sample): { center: Vector; whitener?: Matrix } =>
    isGaussian(keys) ? { center: meanOf(rows) } : hettmanspergerRandles(rows, { tolerance });
  const startFrom = ({ center, whitener }: ReturnType<typeof locate>): Frame | undefined =>
    whitener && { center, whitener };
  if (!keys.fit) {
    const model = givenModel(keys);
    const located = keys.center ? { center: keys.center } : locate(series);
    return {
      model,
      noise: residualsOf(series, located.center, model),
      level: located.center,
      start: startFrom(located),
    };
  }
  if (keys.ar?.length || keys.ma?.length) {
    throw new InputError('Give either "fit" or the matrices "ar" and "ma", not both.', {
      key: 'fit',
      fixes: [
        { label: 'Fit the model', set: { ar: null, ma: null } },
        { label: 'Use my matrices', set: { fit: null } },
      ],
    });
  }
  const { ar, intercept, residuals } = fitVar(series, keys.fit);
  const model = { ar, ma: [] };
  if (seriesMemory(model) === Infinity) {
    const message = `The fitted VAR(${keys.fit}) is not causal: the series is not stationary. It may trend or have a unit root, so try the transform difference or log-return.`;
    throw new EstimatorFailure(message, [], { key: 'fit', fixes: [differenceFix] });
  }
  const located = locate(residuals);
  return {
    model,
    noise: centered(residuals, located.center, residuals),
    level: added(intercept, located.center),
    start: startFrom(located),
  };
}
