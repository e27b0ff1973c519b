import type { Sample } from '../../numeric/sample';
import { dot, norm, scaled, sum, times } from '../../numeric/vector';
import { isRobust, scatterOn, tailFactor, type Axes } from '../shared/pca/axes';
import type { ShapeKeys } from '../shared/shape-tests';
import { decoupledFrom, turnedTo } from './null-axes';
import { standardizedStatistic } from './standardized';

export interface DirectionKeys extends ShapeKeys {
  direction?: number[];
  component: number;
}

/** b: the weights tested, at unit length. */
export function unitDirection({ direction }: DirectionKeys, k: number): number[] {
  const weights = direction ?? times(k, () => 1);
  const largest = Math.max(...weights.map(Math.abs));
  const bounded = weights.map((weight) => weight / largest);
  return scaled(bounded, 1 / norm(bounded));
}

/** `direction` is b, at unit length. With `decoupled`, the rows are whitened as the `far-null` safeguard has it. */
export function directionStatistic(
  sample: Sample,
  axes: Axes,
  direction: number[],
  keys: DirectionKeys,
  decoupled: boolean,
): { statistic: number; n: number } {
  if (keys.standardize) return standardizedStatistic(sample, axes, direction, keys);
  const j = keys.component - 1;
  const nullAxes = (decoupled ? decoupledFrom : turnedTo)(axes, direction, j);
  if (isRobust(keys)) return scoredStatistic(sample, axes, nullAxes, keys);
  const perRow = ['anderson', 'tyler'].includes(keys.method)
    ? andersonPerRow(axes, direction, j)
    : gaussianPerRow(axes, nullAxes, j);
  return { statistic: (sample.n * perRow) / tailFactor(sample, axes, keys), n: sample.n };
}

/** Q = n·k(k+2)/m₂·Σ_{h≠j} (S_K)ₕⱼ² (Hallin, Paindaveine and Verdebout, 2010) */
function scoredStatistic(
  sample: Sample,
  axes: Axes,
  nullAxes: Axes,
  keys: DirectionKeys,
): { statistic: number; n: number } {
  const j = keys.component - 1;
  const { scatter, variance, n } = scatterOn(sample, axes, nullAxes, keys);
  return { statistic: (n / variance) * sumOverOthers(sample.k, j, (h) => scatter.get(h, j) ** 2), n };
}

/** λⱼ·b′S⁻¹b + b′Sb/λⱼ − 2, as a sum of squares that cannot cancel. */
function andersonPerRow({ values, vectors }: Axes, direction: number[], j: number): number {
  const term = (h: number): number => (dot(vectors[h], direction) * (values[h] - values[j])) ** 2;
  return sumOverOthers(values.length, j, (h) => term(h) / (values[h] * values[j]));
}

/** Σ_{h≠j} (Bₕ′Sb)²/(λₕλⱼ) */
function gaussianPerRow({ values, vectors }: Axes, { vectors: nullVectors }: Axes, j: number): number {
  const cosines = vectors.map((vector) => dot(vector, nullVectors[j]));
  const covarianceWith = (axis: number[]): number =>
    sum(vectors.map((vector, h) => values[h] * cosines[h] * dot(vector, axis)));
  return sumOverOthers(values.length, j, (h) => covarianceWith(nullVectors[h]) ** 2 / (values[h] * values[j]));
}

function sumOverOthers(k: number, j: number, term: (h: number) => number): number {
  return sum(times(k, (h) => (h === j ? 0 : term(h))));
}
