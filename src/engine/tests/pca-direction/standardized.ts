import { Matrix } from 'ml-matrix';
import { singularCovariance } from '../../estimators/moments';
import { applied, spectrum } from '../../numeric/matrix';
import type { Sample } from '../../numeric/sample';
import { added, dot, sum, times } from '../../numeric/vector';
import type { CommonKeys } from '../framework/test';
import { matrixOf, rootOf, scatterOn, type Axes } from '../shared/pca/axes';
import { correlationWithAxis } from './null-axes';

/** How many conditions Rb ∝ b sets. With weights ±1 on two columns and 0 on the rest, one holds for every R. */
export function standardizedDf(direction: number[]): number {
  const sizes = direction.map(Math.abs).filter((size) => size > 1e-6);
  return direction.length - (sizes.length === 2 && Math.abs(sizes[0] - sizes[1]) < 1e-6 ? 2 : 1);
}

/**
 * Q = n·k(k+2)/m₂·g′Σ⁻g, with g = P·dR·b and P = I − bb′. The scored shape is V = R^½ S_K R^½ for the null's R.
 * With D its diagonal, dR = V − (DR + RD)/2 is the change in the correlations that it implies.
 */
export function standardizedStatistic(
  sample: Sample,
  axes: Axes,
  direction: number[],
  keys: CommonKeys,
): { statistic: number; n: number } {
  const nullAxes = correlationWithAxis(axes, direction);
  if (!(nullAxes.values[sample.k - 1] > 0)) throw singularCovariance();
  const { scatter, variance, n } = scatterOn(sample, axes, nullAxes, keys);
  const root = rootOf(nullAxes);
  const [correlation, shape] = [matrixOf(nullAxes), root.transpose().mmul(scatter).mmul(root)];
  const image = applied(correlation, direction);
  // A = (diag(Rb) + R·diag(b))/2, so that dR·b = Vb − A·diag V.
  const scaling = Matrix.diag(image).add(correlation.clone().mulRowVector(direction)).div(2);
  const change = added(applied(shape, direction), applied(scaling, shape.diag()), -1);
  const across = Matrix.eye(sample.k).sub(outer(direction));
  const { values, vectors } = spectrum(across.mmul(changeCovariance(correlation, scaling, direction)).mmul(across));
  const df = standardizedDf(direction);
  if (!(values[df - 1] > 0)) throw singularCovariance();
  return { statistic: (n / variance) * sum(times(df, (h) => dot(vectors[h], change) ** 2 / values[h])), n };
}

/** n·Cov(dR·b) for Gaussian rows: (b′Rb)R + uu′ − CA′ − AC′ + 2A(R∘R)A′, with u = Rb and C = 2R·diag(u). */
function changeCovariance(correlation: Matrix, scaling: Matrix, direction: number[]): Matrix {
  const image = applied(correlation, direction);
  const cross = correlation.clone().mulRowVector(image).mul(2).mmul(scaling.transpose());
  return Matrix.mul(correlation, dot(image, direction))
    .add(outer(image))
    .sub(cross)
    .sub(cross.transpose())
    .add(scaling.mmul(Matrix.mul(correlation, correlation).mul(2)).mmul(scaling.transpose()));
}

function outer(vector: number[]): Matrix {
  return Matrix.columnVector(vector).mmul(Matrix.rowVector(vector));
}
