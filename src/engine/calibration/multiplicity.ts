import { pValueFloor } from '../../common/limits';

/** Holm's step-down adjustment: the chance of any false finding among the tests stays within the level. */
export function holm(pValues: number[]): number[] {
  const ascending = pValues.map((_, i) => i).sort((a, b) => pValues[a] - pValues[b]);
  const adjusted = [...pValues];
  let largest = 0;
  ascending.forEach((index, place) => {
    adjusted[index] = largest = Math.max(largest, Math.min(1, (pValues.length - place) * pValues[index]));
  });
  return adjusted;
}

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
    floor: pValueFloor(descending.length),
  };
}
