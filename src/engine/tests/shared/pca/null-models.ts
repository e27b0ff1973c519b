import { Matrix } from 'ml-matrix';
import type { Observation } from '../../../calibration/observation';
import { hettmanspergerRandles } from '../../../estimators/hettmansperger-randles';
import { REPLICATE_PRECISION } from '../../../estimators/iteration';
import { singularCovariance } from '../../../estimators/moments';
import { distancesIn, rowsIn, type Frame } from '../../../numeric/frame';
import { cholesky, inverseLower } from '../../../numeric/matrix';
import { lazy } from '../../../numeric/memo';
import type { Sample } from '../../../numeric/sample';
import { zeros } from '../../../numeric/vector';
import { freshDirections, gaussianSamples, passCost } from '../null-models';
import { shapeRefitCost, type ShapeKeys } from '../shape-tests';
import { fitAxes, frameOn, isRobust, matrixOf, type Axes } from './axes';

/**
 * Replicates from a fitted null. They are drawn in its own coordinates, where axis h is the unit vector h.
 * Standardizing depends on the columns, so a correlation matrix keeps theirs.
 */
export function axisNulls(
  sample: Sample,
  keys: ShapeKeys,
  nullAxes: () => Axes,
  statisticOf: (drawn: Sample, axes: Axes) => number,
): Observation['nulls'] {
  const frames = lazy(() => framesOf(nullAxes()));
  const refit = (spherical: Sample): number => {
    const { stretch, start } = frames();
    const drawn = rowsIn(spherical, stretch, undefined, spherical);
    return statisticOf(
      drawn,
      fitAxes(drawn, keys, () => hettmanspergerRandles(drawn, { start, tolerance: REPLICATE_PRECISION })),
    );
  };
  const cost = (isRobust(keys) ? shapeRefitCost(sample) : passCost(sample, 5)) + standardizingCost(sample.k, keys);
  return {
    resampled: freshDirections(sample, cost, refit, () => distancesIn(sample, frameOn(nullAxes()))),
    simulated: gaussianSamples(sample, cost, refit),
  };
}

/** `stretch` gives spherical rows the null's shape, and `start` undoes it. */
function framesOf(nullAxes: Axes): { stretch: Frame; start: Frame } {
  const { values, scales } = nullAxes;
  const center = zeros(values.length);
  const root = scales ? cholesky(matrixOf(nullAxes)) : Matrix.diag(values.map(Math.sqrt));
  if (!root) throw singularCovariance();
  const whitener = scales ? inverseLower(root) : Matrix.diag(values.map((value) => value ** -0.5));
  return { stretch: { center, whitener: root }, start: { center, whitener } };
}

/** Fitting a correlation matrix under the null takes several decompositions. */
function standardizingCost(k: number, { standardize }: ShapeKeys): number {
  return standardize ? 1e5 + 4000 * k * k + 150 * k ** 3 : 0;
}
