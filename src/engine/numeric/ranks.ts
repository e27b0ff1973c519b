import { checkpoint } from '../../common/monitor';
import { ascending, sorterFor, type Zeros } from './sort';

/** Mid-ranks, doubled so that they are whole numbers. A row that is not ranked has 0. */
export interface Ranks {
  doubled: Int32Array;
  /** How many rows are ranked. */
  count: number;
}

/** The ranks of the absolute values. */
export function rankMagnitudes(numbers: Float64Array, zeros: Zeros): Ranks {
  checkpoint();
  const sorter = sorterFor(numbers.length).sort(numbers);
  const count = sorter.rank(zeros);
  return { doubled: sorter.ranksByRow(), count };
}

/** The mid-ranks of any numbers, as u = R/(n+1). */
export function uniformRanks(numbers: Float64Array): Float64Array {
  const sorted = ascending(numbers);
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
