import type { Matrix } from 'ml-matrix';
import type { Law } from '../../calibration/law';
import type { Observation } from '../../calibration/observation';
import type { Polar } from '../../estimators/polar';
import { canResample } from '../../inference/budget';
import type { Sample } from '../../numeric/sample';
import { parametricWeights, scoreNamed } from '../../scores/score';
import type { CommonKeys } from '../framework/test';
import { passCost } from './null-models';

/** The keys of a test about shape. */
export interface ShapeKeys extends CommonKeys {
  standardize?: boolean;
}

export interface ScoredShape {
  /** S_K, which is near a multiple of the identity when the frame has the true shape. */
  scatter: Matrix;
  /** m₂/(k(k+2)): n times the variance of an entry off its diagonal. */
  variance: number;
  n: number;
}

/** What the `rank` and `parametric` methods of all three shape tests are built from. */
export function scoredShape(polar: Polar, { method, score: name }: CommonKeys, scale?: number): ScoredShape {
  const { k } = polar.sample;
  const score = scoreNamed(name as string, 'shape', k);
  const weights =
    method === 'parametric' ? parametricWeights(name as string, k, polar.distances, scale) : polar.scores(score);
  return { scatter: polar.scoredScatter(weights), variance: score.meanSquare / (k * (k + 2)), n: polar.count };
}

type Size = Pick<Sample, 'n' | 'k'>;

const USUAL_PASSES = 16;
/** No error of a large-sample law can turn a p-value this small into one that does not reject. */
export const BEYOND_DOUBT = 1e-6;
/** A statistic whose mean is off by this many standard deviations rejects about 6% at a nominal 5%. */
export const HARMFUL_SHIFT = 0.08;

/** Roughly the passes that the robust shape takes. With hardly more rows than columns, it crawls. */
function shapePasses({ n, k }: Size): number {
  const spareRows = n - k - 2;
  return Math.max(USUAL_PASSES, spareRows > 0 ? 5 + (30 * Math.sqrt(k)) / spareRows ** 1.3 : 40 * k);
}

export function crawls(size: Size): boolean {
  return shapePasses(size) > USUAL_PASSES;
}

/** Roughly the nanoseconds of the k × k algebra that `passCost` leaves out, which is little up to 16 columns. */
export function decompositionCost(k: number): number {
  return k > 16 ? 30 * k ** 3 : 0;
}

/** Roughly the nanoseconds to fit the robust centre and shape again, and to score the rows. */
export function shapeRefitCost(size: Size): number {
  return passCost(size, shapePasses(size)) + decompositionCost(size.k);
}

/**
 * Tells `auto` what to do where `closerLaw` gives a law, as it does only where the plain one misses its level:
 * resample, or take that law where resampling would be too slow.
 */
export function withCloserLaw<Test extends Observation>(
  test: Test,
  size: Size,
  closerLaw: () => Law | undefined,
): Test {
  const needed = (): Law | undefined => {
    const law = closerLaw();
    return law && law.pValue(test.statistic) > BEYOND_DOUBT ? law : undefined;
  };
  if (!canResample(test)) return { ...test, correctedLaw: needed() };
  return { ...test, lawFails: () => crawls(size) || needed() !== undefined };
}
