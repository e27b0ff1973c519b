import { checkpoint } from '../../common/monitor';
import { MagnitudeSorter } from './sort';

/** Neighbours closer than this, relatively, are tied: rounding must not split equal distances. */
const TIE = 1e-10;
const REUSED_ROWS = 8192;
let reused: MagnitudeSorter | undefined;

/** Mid-ranks, doubled so that they are whole numbers. A row that is not ranked has 0. */
export interface Ranks {
  doubled: Int32Array;
  /** How many rows are ranked. */
  count: number;
}

export function sorterFor(n: number): MagnitudeSorter {
  return n > REUSED_ROWS ? new MagnitudeSorter(n) : (reused ??= new MagnitudeSorter(REUSED_ROWS));
}

/**
 * The ranks of the absolute values in ascending order, and the row of each, which lasts until the sorter's next use.
 * Zeros either take the lowest ranks, or stay out of the ranking.
 */
export function ascendingRanks(
  numbers: Float64Array,
  zeros: 'ranked' | 'left out',
  sorter: MagnitudeSorter,
): Ranks & { order: Int32Array } {
  checkpoint();
  const n = numbers.length;
  const { values, order } = sorter.sort(numbers);
  const doubled = new Int32Array(n);
  let skipped = 0;
  if (zeros === 'left out') while (skipped < n && values[skipped] === 0) skipped++;
  for (let start = skipped; start < n;) {
    let end = start + 1;
    while (end < n && values[end] - values[end - 1] <= TIE * values[end]) end++;
    const rank = start + end + 1 - 2 * skipped;
    while (start < end) doubled[start++] = rank;
  }
  return { doubled, count: n - skipped, order: order.subarray(0, n) };
}

/** The same ranks, row by row. */
export function rankMagnitudes(numbers: Float64Array, zeros: 'ranked' | 'left out'): Ranks {
  const { doubled: ascending, count, order } = ascendingRanks(numbers, zeros, sorterFor(numbers.length));
  const doubled = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) doubled[order[i]] = ascending[i];
  return { doubled, count };
}

/** The mid-ranks of any numbers, as u = R/(n+1). */
export function uniformRanks(numbers: Float64Array): Float64Array {
  const sorted = numbers.toSorted();
  return numbers.map((value) => midRank(sorted, value) / (numbers.length + 1));
}

/** The mean position, from 1, of a value that is in `sorted`. */
export function midRank(sorted: Float64Array, value: number): number {
  let [below, upTo] = [0, 0];
  for (let step = 1 << (31 - Math.clz32(sorted.length)); step > 0; step >>= 1) {
    if (below + step <= sorted.length && sorted[below + step - 1] < value) below += step;
    if (upTo + step <= sorted.length && sorted[upTo + step - 1] <= value) upTo += step;
  }
  return (below + upTo + 1) / 2;
}
