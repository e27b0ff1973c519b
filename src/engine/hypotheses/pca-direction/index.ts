import { InputError } from '../../../common/input-error';
import { chiSquareLaw } from '../../calibration/law';
import { Polar } from '../../estimators/polar';
import { distancesIn } from '../../numeric/frame';
import type { Sample } from '../../numeric/sample';
import { dot, norm, projectOut, scaled, sum, times, unitVector } from '../../numeric/vector';
import type { Hypothesis, TestData, ComputedTest } from '../framework/hypothesis';
import { robustFrame } from '../shared/robust-frame';
import { scoredShape } from '../shared/shape-scores';
import { axisNulls, fitAxes, frameOn, isRobust, kurtosisOn, type Axes } from '../shared/pca/axes';
import { descriptor } from './descriptor';
import { explainDirection } from './explain';
import type { DirectionKeys } from './statistic';

export const pcaDirection: Hypothesis<DirectionKeys> = {
  descriptor,
  fairRival: 'pseudo-gaussian',
  leastRows: ({ sample }) => sample.k + 2,
  run,
  scenario: (degrees, k) => {
    const axis = times(k, (j) => [Math.cos, Math.sin][j]?.((degrees * Math.PI) / 180) ?? 0);
    const shape = times(k, (a) => times(k, (b) => Number(a === b) + 3 * axis[a] * axis[b]));
    return { keys: { direction: unitVector(k, 0) }, population: { k, shape } };
  },
};

function run(data: TestData, keys: DirectionKeys): ComputedTest {
  const { sample } = data;
  const { k } = sample;
  const j = keys.component - 1;
  if (j >= k)
    throw new InputError(`"component" is ${keys.component}, but ${k} columns have only ${k} components.`, {
      key: 'component',
    });
  const weights = keys.direction ?? times(k, () => 1);
  const largest = Math.max(...weights.map(Math.abs));
  if (largest === 0)
    throw new InputError('"direction" needs at least one weight that is not zero.', { key: 'direction' });
  const bounded = weights.map((weight) => weight / largest);
  const direction = scaled(bounded, 1 / norm(bounded));

  const axes = fitAxes(sample, keys, () => robustFrame(data));
  const nullAxes = turnedTo(axes, direction, j);
  const { statistic, n } = directionStatistic(sample, axes, direction, keys);
  return {
    statistic,
    law: chiSquareLaw(k - 1),
    nulls: axisNulls(
      sample,
      keys,
      nullAxes,
      (drawn, fitted) => directionStatistic(drawn, fitted, unitVector(k, j), keys).statistic,
    ),
    n,
    symbol: 'Q',
    nullDistances: () => distancesIn(sample, frameOn(nullAxes)),
    explain: () => explainDirection(data, keys, axes, direction, n),
  };
}

/** The axes under the null: axis j is `direction`, and the others follow by Gram–Schmidt. */
function turnedTo(axes: Axes, direction: number[], j: number): Axes {
  const settled = [Float64Array.from(direction)];
  const remainder = (vector: number[]): Float64Array => {
    const rest = Float64Array.from(vector);
    // Twice, as one sweep loses digits when little remains.
    projectOut(rest, settled);
    projectOut(rest, settled);
    return rest;
  };
  const vectors = axes.vectors.map((vector, h) => {
    if (h === j) return direction;
    let rest = remainder(vector);
    if (norm(rest) < 1e-8) rest = remainder(axes.vectors[j]);
    const axis = scaled(rest, 1 / norm(rest));
    settled.push(Float64Array.from(axis));
    return axis;
  });
  return { ...axes, vectors };
}

function directionStatistic(
  sample: Sample,
  axes: Axes,
  direction: number[],
  keys: DirectionKeys,
): { statistic: number; n: number } {
  const j = keys.component - 1;
  const others = (term: (h: number) => number): number => sum(times(sample.k, (h) => (h === j ? 0 : term(h))));
  const nullAxes = turnedTo(axes, direction, j);
  if (isRobust(keys)) {
    // Hallin, Paindaveine and Verdebout (2010): under the null, axis j is uncorrelated with the others.
    const { scatter, variance, n } = scoredShape(new Polar(sample, frameOn(nullAxes)), keys);
    return { statistic: (n / variance) * others((h) => scatter.get(h, j) ** 2), n };
  }
  const { values, vectors } = axes;
  const cosines = vectors.map((vector) => dot(vector, direction));
  const covarianceWith = (axis: number[]): number =>
    sum(vectors.map((vector, h) => values[h] * cosines[h] * dot(vector, axis)));
  const perRow = ['anderson', 'tyler'].includes(keys.method)
    ? others((h) => (cosines[h] * (values[h] - values[j])) ** 2 / (values[h] * values[j]))
    : others((h) => covarianceWith(nullAxes.vectors[h]) ** 2 / (values[h] * values[j]));
  const adjustment = ['tyler', 'pseudo-gaussian'].includes(keys.method) ? kurtosisOn(sample, axes) : 1;
  return { statistic: (sample.n * perRow) / adjustment, n: sample.n };
}
