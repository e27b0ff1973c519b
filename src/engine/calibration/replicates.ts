import { attempt, EstimatorFailure } from '../numeric/failure';
import { Random, streams } from '../numeric/random';
import type { Law } from './law';

export type PValueMethod = 'asymptotic' | 'simulated' | 'resampled';

/** A way to draw the statistic under the null. */
export interface NullModel {
  /** What the replicates are called, such as "sign flips". */
  noun: string;
  /** The condition, such as "symmetry", under which its p-value holds its level at any sample size. */
  exactUnder?: string;
  /** Roughly the nanoseconds that one replicate takes: a formula in the sizes, never a measurement. */
  cost: number;
  /** Sets up the buffers. A replicate may depend on nothing but its `random`. */
  prepare(): (random: Random) => number;
}

/** An observed statistic, with all that its p-value needs. */
export interface Observation {
  statistic: number;
  law: Law;
  /** A law that is closer in small samples, which `auto` takes in place of `law`. */
  correctedLaw?: Law;
  /** Whether `law` may miss its level on these data, so that `auto` must resample whatever it costs. */
  lawFails?(): boolean;
  nulls: Record<'resampled' | 'simulated', NullModel>;
}

/** The statistic of each replicate by its index; NaN where an estimator fails. */
export function replicator(model: NullModel, seed: number): (index: number) => number {
  const draw = model.prepare();
  return (index) => attempt(() => draw(new Random(seed, streams.replicate, index))) ?? NaN;
}

/** A replicate that equals the observed value but for rounding counts as extreme. */
function isExtreme({ statistic, law }: Pick<Observation, 'statistic' | 'law'>, replicate: number): boolean {
  const beyond = law.tail === 'upper' ? replicate - statistic : statistic - replicate;
  return beyond >= -1e-9 * Math.max(1, Math.abs(statistic));
}

/** p = (1 + extreme)/(B + 1), where B leaves out the replicates that failed. */
export function replicatePValue(
  observed: Pick<Observation, 'statistic' | 'law'>,
  replicates: Float64Array,
): { pValue: number; used: number } {
  let [extreme, used] = [0, 0];
  for (const replicate of replicates) {
    if (!Number.isNaN(replicate)) used++;
    if (isExtreme(observed, replicate)) extreme++;
  }
  if (used === 0) throw new EstimatorFailure('The estimator failed in every replicate. Use an asymptotic p-value.');
  return { pValue: (1 + extreme) / (used + 1), used };
}

export interface Calibration {
  method: PValueMethod;
  replicates: number;
  seed: number;
  /** An asymptotic p-value comes from `correctedLaw`. */
  corrected?: boolean;
}

export function lawPValue({ statistic, law, correctedLaw }: Observation, { corrected }: Calibration): number {
  return ((corrected && correctedLaw) || law).pValue(statistic);
}

/** Whether p ≤ alpha. It stops as soon as too many replicates are extreme, which spares most of a simulation. */
export function rejects(observed: Observation, alpha: number, calibration: Calibration): boolean {
  const { method, replicates, seed } = calibration;
  if (method === 'asymptotic') return lawPValue(observed, calibration) <= alpha;
  const replicate = replicator(observed.nulls[method], seed);
  const drawn = new Float64Array(replicates);
  for (let index = 0, extreme = 0; index < replicates; index++) {
    drawn[index] = replicate(index);
    if (isExtreme(observed, drawn[index]) && (1 + ++extreme) / (replicates + 1) > alpha) return false;
  }
  return replicatePValue(observed, drawn).pValue <= alpha;
}
