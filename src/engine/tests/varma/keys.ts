import { limits } from '../../../common/limits';
import { Refusal } from '../../numeric/failure';
import type { CommonKeys } from '../framework/test';
import type { VarmaFault } from './values';

export interface VarmaKeys extends CommonKeys {
  ar?: number[][][];
  ma?: number[][][];
  fit?: number | 'auto';
  center?: number[];
  extra: number;
  lags: number;
}

/** The keys once the order of the fit is known. Order 0 fits nothing. */
export interface FittedKeys extends VarmaKeys {
  fit: number;
}

export function isGaussian({ method }: VarmaKeys): boolean {
  return method.startsWith('gaussian');
}

export function isPortmanteau({ method }: VarmaKeys): boolean {
  return method.endsWith('portmanteau');
}

export function portmanteauOf(keys: VarmaKeys): string {
  return isGaussian(keys) ? 'gaussian-portmanteau' : 'portmanteau';
}

/** The number of matrices in `ar` and `ma`. */
export function givenOrder({ ar = [], ma = [] }: VarmaKeys): number {
  return ar.length + ma.length;
}

/** The test has power at lags 1 to this one. */
export function lastTestedLag(keys: FittedKeys): number {
  return isPortmanteau(keys) ? keys.lags : keys.fit + givenOrder(keys) + keys.extra;
}

export function leastRows(k: number, keys: FittedKeys): number {
  return keys.fit + Math.max(k * (keys.fit + 1) + 2, lastTestedLag(keys) + 1);
}

/** The columns of D. */
export function parameterCount(k: number, keys: FittedKeys): number {
  return k * k * (isPortmanteau(keys) ? keys.fit : lastTestedLag(keys));
}

export function degreesOfFreedom(k: number, keys: FittedKeys): number {
  return k * k * (lastTestedLag(keys) - keys.fit);
}

export function checkOneModel(keys: VarmaKeys): void {
  if (keys.fit && givenOrder(keys) > 0) throw new Refusal<VarmaFault>({ code: 'two-models' });
}

export function checkModelSize(k: number, keys: FittedKeys): void {
  const parameters = Math.max(k * k, parameterCount(k, keys));
  if (parameters > limits.varmaParameters.most) throw new Refusal<VarmaFault>({ code: 'many-parameters', parameters });
  if (degreesOfFreedom(k, keys) > 0) return;
  const wanted = isPortmanteau(keys)
    ? ({ key: 'lags', least: keys.fit + 1 } as const)
    : ({ key: 'extra', least: 1 } as const);
  throw new Refusal<VarmaFault>({ code: 'no-lag-to-test', ...wanted });
}
