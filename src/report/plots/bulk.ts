import { extent, padded } from './canvas';

export type Domain = [low: number, high: number];

export const clamp = (value: number, [low, high]: Domain): number => Math.min(high, Math.max(low, value));

/** How many interquartile ranges past the quartiles a value must lie to be far out. */
const FENCE = 4;
/** The axis is cut only if the far values would stretch it by more than this. */
const MOST_STRETCH = 2;

function withinFences(values: readonly number[]): number[] {
  const sorted = values.toSorted((a, b) => a - b);
  const [lower, upper] = [0.25, 0.75].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  const reach = FENCE * (upper - lower) || Infinity;
  return sorted.filter((value) => value >= lower - reach && value <= upper + reach);
}

/** The range of an axis: all of `kept`, and each group of values in `clouds` less any that would squeeze the rest. */
export function bulkDomain(clouds: readonly number[][], kept: readonly number[]): Domain {
  const whole = extent([...clouds.flat(), ...kept]);
  const bulk = extent([...clouds.flatMap(withinFences), ...kept]);
  return whole[1] - whole[0] > MOST_STRETCH * (bulk[1] - bulk[0]) ? padded(bulk, 0.12) : padded(whole);
}
