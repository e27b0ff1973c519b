import type { NullModel } from '../../calibration/observation';
import { drawDirections, drawNormal } from '../../numeric/draws';
import { emptySample, type Sample } from '../../numeric/sample';

type Size = Pick<Sample, 'n' | 'k'>;
/** The statistic of a spherical sample, mapped through the fitted null. It may overwrite the sample. */
type Refit = (spherical: Sample) => number;

/** Roughly the nanoseconds of `passes` over the rows, each with its small-matrix work. */
export function passCost({ n, k }: Size, passes: number): number {
  return passes * (n * (8 + 1.5 * k + 0.3 * k * k) + 5000 + 200 * k * k);
}

/** Roughly the nanoseconds to draw a sample and rank it. */
export function drawCost({ n, k }: Size): number {
  return n * (20 * k + 40) + 10000;
}

export function gaussianSamples(size: Size, refitCost: number, refit: Refit): NullModel {
  return {
    draws: 'gaussian-samples',
    cost: drawCost(size) + refitCost,
    prepare: () => {
      const sample = emptySample(size.n, size.k);
      return (random) => refit(drawNormal(sample, random));
    },
  };
}

/** Keeps the distances under the fitted null, and draws fresh directions. */
export function freshDirections(
  size: Size,
  refitCost: number,
  refit: Refit,
  distances: () => Float64Array,
  exactUnder?: NullModel['exactUnder'],
): NullModel {
  return {
    draws: 'resamples',
    exactUnder,
    cost: drawCost(size) + refitCost,
    prepare: () => {
      const [sample, lengths] = [emptySample(size.n, size.k), distances()];
      return (random) => refit(drawDirections(sample, lengths, random));
    },
  };
}
