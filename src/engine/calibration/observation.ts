import { Random } from '../numeric/random';
import type { Law } from './law';

export type PValueMethod = 'asymptotic' | 'simulated' | 'resampled';

/** A way to draw the statistic under the null. */
export interface NullModel {
  draws: 'sign-flips' | 'permutations' | 'resamples' | 'gaussian-samples';
  /** The condition under which its p-value holds its level at any sample size. */
  exactUnder?: 'symmetry' | 'independence' | 'ellipticity' | 'equal-spreads';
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
  /** A p-value that allows for the error of `law`, where that can be large. */
  cautiousPValue?(): number;
  /** Whether `law` may miss its level on these data, so that `auto` must resample whatever it costs. */
  lawFails?(): boolean;
  /** How many rows carry the evidence, where rare events make them fewer than all. */
  informativeRows?(): number;
  nulls: Record<'resampled' | 'simulated', NullModel>;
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
