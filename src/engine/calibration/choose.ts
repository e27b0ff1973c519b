import type { Calibration, Observation, PValueMethod } from './replicates';

export interface CalibrationKeys {
  pValue: PValueMethod | 'auto';
  replicates: number;
  seed: number;
  alpha: number;
}

/** Resampling that costs no more than this is always worth it. */
const QUICK_NANOSECONDS = 1.2e9;
/** What resampling may cost where the large-sample law would mislead. */
const NEEDED_NANOSECONDS = 2.5e9;

/** Settles what `auto` means. It reads the sizes and the data, never the clock. */
export function chooseCalibration(observed: Observation, keys: CalibrationKeys, ranked: boolean): Calibration {
  const { pValue, replicates, seed, alpha } = keys;
  if (pValue !== 'auto') return { method: pValue, replicates, seed };
  const { cost } = observed.nulls.resampled;
  if (ranked && cost * replicates <= QUICK_NANOSECONDS) return { method: 'resampled', replicates, seed };
  if (!ranked || !observed.lawFails?.())
    return { method: 'asymptotic', replicates, seed, corrected: observed.correctedLaw !== undefined };
  // One less than a multiple of 20 lets a p-value equal 0.05, so that the level is not lost to rounding.
  const affordable = 20 * Math.floor(NEEDED_NANOSECONDS / cost / 20) - 1;
  const least = Math.max(39, Math.ceil(2 / alpha) - 1);
  return { method: 'resampled', replicates: Math.min(replicates, Math.max(least, affordable)), seed };
}
