import { checkpoint } from '../../common/monitor';
import { Random, streams } from '../numeric/random';
import type { Calibration } from './replicates';

/** The null law of the largest of several statistics. Judged by it, all of them together keep the level. */
export interface LargestLaw {
  pValue(statistic: number): number;
  /** The largest statistic that is not significant; `Infinity` where none is. */
  critical(alpha: number): number;
  /** The smallest p-value that it can give. */
  floor: number;
}

/** Šidák (1967): `count` statistics judged as if independent, which errs on the safe side. */
export function sidakLaw(count: number, single: Omit<LargestLaw, 'floor'>): LargestLaw {
  return {
    pValue: (statistic) => sidakAdjusted(single.pValue(statistic), count),
    critical: (alpha) => single.critical(-Math.expm1(Math.log1p(-alpha) / count)),
    floor: 0,
  };
}

export function sidakAdjusted(pValue: number, count: number): number {
  return -Math.expm1(count * Math.log1p(-pValue));
}

/** Westfall and Young (1993): the law of the largest statistic of each replicate. */
export function replicatedLaw(maxima: Float64Array): LargestLaw {
  const descending = maxima.toSorted().reverse();
  const draws = descending.length + 1;
  const rounding = (statistic: number): number => 1e-9 * Math.max(1, statistic);
  return {
    pValue: (statistic) => {
      const extreme = descending.findIndex((largest) => largest + rounding(largest) < statistic);
      return extreme < 0 ? 1 : (1 + extreme) / draws;
    },
    critical: (alpha) => {
      const largest = descending[Math.floor(alpha * draws + 1e-9) - 1] ?? Infinity;
      return largest + rounding(largest);
    },
    floor: 1 / draws,
  };
}

/** What the replicates behind the columns' p-values may cost, beside those of the test. */
const NANOSECONDS = 1e9;
const [LEAST_REPLICATES, MOST_REPLICATES] = [199, 1999];

/** How many replicates to draw at that cost each; 0 where the large-sample law must serve. */
export function affordableReplicates({ method, replicates }: Calibration, cost: number): number {
  if (method === 'asymptotic') return 0;
  const wanted = Math.min(replicates, MOST_REPLICATES);
  const affordable = 20 * Math.floor(NANOSECONDS / cost / 20) - 1;
  return affordable < Math.min(wanted, LEAST_REPLICATES) ? 0 : Math.min(wanted, affordable);
}

/** Calls `draw` with the random numbers of the test's own replicates, so that with one column the two agree. */
export function eachReplicate(count: number, seed: number, draw: (random: Random, index: number) => void): void {
  for (let index = 0; index < count; index++) {
    checkpoint();
    draw(new Random(seed, streams.replicate, index), index);
  }
}
