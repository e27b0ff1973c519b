import { spacedIndices } from './sample';
import { ascending } from './sort';
import type { Vector } from './vector';

const GLIMPSE = 2 ** 12;

/** The quantile at p of sorted values, interpolated between neighbours. */
export function quantile(sorted: Vector, p: number): number {
  const position = p * (sorted.length - 1);
  const below = Math.floor(position);
  return position === below ? sorted[below] : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

export function median(values: Float64Array): number {
  return (values.length >= 16 * GLIMPSE ? bracketedMedian(values) : undefined) ?? quantile(ascending(values), 0.5);
}

/** Sorts only the values between two that a glimpse puts four standard errors from the middle, if it is among them. */
function bracketedMedian(values: Float64Array): number | undefined {
  const glimpse = ascending(Float64Array.from(spacedIndices(values.length, GLIMPSE), (i) => values[i]));
  const [low, high] = [-2, 2].map((side) => glimpse[GLIMPSE / 2 + side * Math.sqrt(GLIMPSE)]);
  const between = new Float64Array(values.length);
  let [below, count] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    // Half the values lie on either side, so a branch would be guessed wrong half the time.
    between[count] = values[i];
    below += +(values[i] < low);
    count += +(values[i] >= low) & +(values[i] <= high);
  }
  const middle = (values.length - 1) / 2 - below;
  if (middle < 0 || middle > count - 1) return undefined;
  const sorted = ascending(between.subarray(0, count));
  return quantile(sorted.subarray(Math.floor(middle), Math.ceil(middle) + 1), 0.5);
}

/** The median distance from `center`; the mean distance where most values sit on it. */
export function typicalDeviation(values: Float64Array, center: number): number {
  const deviations = values.map((value) => Math.abs(value - center));
  return median(deviations) || deviations.reduce((total, deviation) => total + deviation, 0) / values.length;
}

/** Up to `most` of the distances that are not zero, evenly picked and in ascending order. */
export function sortedDistances(distances: Float64Array, most: number): Float64Array {
  const indices = spacedIndices(distances.length, most);
  const picked = new Float64Array(indices.length);
  for (let i = 0; i < picked.length; i++) picked[i] = distances[indices[i]];
  const sorted = ascending(picked);
  return sorted.subarray(sorted.lastIndexOf(0) + 1);
}

/** The median of the distances that are not zero, from enough of them to be within 1%. */
export function typicalDistance(distances: Float64Array): number {
  return quantile(sortedDistances(distances, 20000), 0.5);
}
