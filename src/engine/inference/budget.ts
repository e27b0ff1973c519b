import type { Calibration, Observation, PValueMethod } from '../calibration/observation';

/**
 * What each kind of optional work may cost, in nanoseconds. A cost is a formula in the sizes and never a measurement,
 * so an analysis gives the same result on every machine.
 */
export const BUDGETS = {
  /** Resampling that costs no more than this is always worth it. */
  quickResampling: 1.2e9,
  /** Resampling where the large-sample law would mislead. */
  neededResampling: 2.5e9,
  /** The replicates behind the p-values of single columns. */
  columns: 1e9,
  /** The replicates behind the p-values of all pairs of groups. */
  pairs: 2e9,
  /** The search for the order of a time series. */
  orderSearch: 6e8,
} as const;

/**
 * The informative rows that a large-sample law needs. A classical test keeps its own law down to the five that a χ²
 * test of a table asks for, so that it agrees with other programs wherever they are right.
 */
const LEAST_INFORMATIVE_ROWS = { ranked: 30, classical: 5 };

/** The fewest and the most replicates behind the p-values of single columns. */
const [LEAST_FOR_COLUMNS, MOST_FOR_COLUMNS] = [199, 1999];

export interface CalibrationKeys {
  pValue: PValueMethod | 'auto';
  replicates: number;
  seed: number;
  alpha: number;
}

/** One less than a multiple of 20, which lets a p-value equal 0.05, so that the level is not lost to rounding. */
function affordableReplicates(budget: number, cost: number): number {
  return 20 * Math.floor(budget / cost / 20) - 1;
}

/** Whether the budget for needed resampling pays for this many replicates of the test. */
export function canResample({ nulls }: Pick<Observation, 'nulls'>, replicates = 100): boolean {
  return nulls.resampled.cost * replicates <= BUDGETS.neededResampling;
}

/** Settles what `auto` means. It reads the sizes and the data, never the clock. */
export function chooseCalibration(observed: Observation, keys: CalibrationKeys, ranked: boolean): Calibration {
  const { pValue, replicates, seed, alpha } = keys;
  if (pValue !== 'auto') return { method: pValue, replicates, seed };
  const { cost } = observed.nulls.resampled;
  if (ranked && cost * replicates <= BUDGETS.quickResampling) return { method: 'resampled', replicates, seed };
  const isSparse = (observed.informativeRows?.() ?? Infinity) < LEAST_INFORMATIVE_ROWS[ranked ? 'ranked' : 'classical'];
  if (cost === Infinity || (!isSparse && !(ranked && observed.lawFails?.())))
    return { method: 'asymptotic', replicates, seed, corrected: observed.correctedLaw !== undefined };
  const least = Math.max(39, Math.ceil(2 / alpha) - 1);
  const affordable = affordableReplicates(BUDGETS.neededResampling, cost);
  return { method: 'resampled', replicates: Math.min(replicates, Math.max(least, affordable)), seed };
}

/** How many replicates the p-values of single columns get, at that cost each; 0 where a law must serve. */
export function replicatesForColumns({ method, replicates }: Calibration, cost: number): number {
  if (method === 'asymptotic') return 0;
  const wanted = Math.min(replicates, MOST_FOR_COLUMNS);
  const affordable = affordableReplicates(BUDGETS.columns, cost);
  return affordable < Math.min(wanted, LEAST_FOR_COLUMNS) ? 0 : Math.min(wanted, affordable);
}
