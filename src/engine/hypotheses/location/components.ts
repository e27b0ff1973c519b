import type { Components } from '../../estimators/unmixing';
import { columnsIn } from '../../numeric/frame';
import { ascendingRanks, sorterFor, type Ranks } from '../../numeric/ranks';
import type { Sample } from '../../numeric/sample';

/** A component in ascending order of size, so that scoring it reads memory in sequence. */
export interface SignedRanks extends Ranks {
  order: Int32Array;
  signs: Int8Array;
}

export function rankComponents(sample: Sample, components: Components): SignedRanks[] {
  const sorter = sorterFor(sample.n);
  return columnsIn(sample, components).map((column) => {
    const { order, ...ranks } = ascendingRanks(column, 'ranked', sorter);
    return { ...ranks, order: order.slice(), signs: signsInOrder(column, order) };
  });
}

function signsInOrder(column: Float64Array, order: Int32Array): Int8Array {
  // Two passes, as the signs fit in the cache and the numbers do not.
  const [byRow, ordered] = [new Int8Array(column.length), new Int8Array(column.length)];
  for (let i = 0; i < column.length; i++) byRow[i] = Number(column[i] > 0) - Number(column[i] < 0);
  for (let i = 0; i < column.length; i++) ordered[i] = byRow[order[i]];
  return ordered;
}
