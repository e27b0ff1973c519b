import { Matrix } from 'ml-matrix';
import type { Observation } from '../../calibration/observation';
import { REPLICATE_PRECISION } from '../../estimators/iteration';
import { Polar } from '../../estimators/polar';
import { plainFrame, rowsIn } from '../../numeric/frame';
import type { Sample } from '../../numeric/sample';
import { gaussian, medianRadius } from '../../scores/family';
import { freshDirections, gaussianSamples, passCost } from '../shared/null-models';
import { decompositionCost, shapeRefitCost } from '../shared/shape-tests';
import { centeredFrame, robustShape, standardizingFrame } from './null-frame';
import { sphericityStatistic, usesMoments, type SphericityKeys } from './statistic';

/** Replicates live in the whitened coordinates, where the null is a sphere about zero. */
export function sphericityNulls({ sample, distances }: Polar, keys: SphericityKeys): Observation['nulls'] {
  const { k } = sample;
  const origin = plainFrame(k);
  const center = keys.center && origin.center;
  const options = { start: origin, tolerance: REPLICATE_PRECISION };
  const refit = (rows: Sample): number => {
    const frame = keys.standardize
      ? standardizingFrame(rows, keys, center, () => robustShape(rows, center, options))
      : centeredFrame(rows, origin.whitener, keys, center, options);
    return sphericityStatistic(new Polar(rows, frame), keys);
  };
  const atScale = (rows: Sample, scale?: number): Sample =>
    scale
      ? rowsIn(rows, { ...origin, whitener: Matrix.eye(k, k, scale / medianRadius(gaussian(k))) }, undefined, rows)
      : rows;
  const cost = refitCost(sample, keys);
  const exactUnder = keys.center && !keys.standardize ? 'ellipticity' : undefined;
  return {
    resampled: freshDirections(sample, cost, refit, () => distances, exactUnder),
    simulated: gaussianSamples(sample, cost, (rows) => refit(atScale(rows, keys.scale))),
  };
}

function refitCost(sample: Sample, keys: SphericityKeys): number {
  if (keys.standardize && !usesMoments(keys)) return shapeRefitCost(sample);
  return keys.center ? passCost(sample, 3) : passCost(sample, 14) + decompositionCost(sample.k);
}
