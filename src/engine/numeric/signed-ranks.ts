import { runJob, type Job } from '../../common/parallel';
import { allocate, isShared } from '../../common/shared-memory';
import { columnsIn, type Frame } from './frame';
import type { Ranks } from './ranks';
import type { Sample } from './sample';
import { sorterFor } from './sort';

/** A coordinate in ascending order of size, so that scoring it reads memory in sequence. Zeros are ranked. */
export interface SignedRanks extends Ranks {
  order: Int32Array;
  signs: Int8Array;
}

interface Columns {
  /** One column of n numbers after another. Each gives way to its `order` and then its `doubled`. */
  values: Float64Array;
  signs: Int8Array;
  n: number;
}

function ranksOf({ values, signs, n }: Columns, j: number): SignedRanks {
  const integers = new Int32Array(values.buffer, values.byteOffset + 8 * j * n, 2 * n);
  return {
    order: integers.subarray(0, n),
    doubled: integers.subarray(n),
    signs: signs.subarray(j * n, (j + 1) * n),
    count: n,
  };
}

export const rankColumnJob: Job<Columns> = {
  name: 'rank a column',
  run(columns, j) {
    const { values, n } = columns;
    const sorter = sorterFor(n).sort(values.subarray(j * n, (j + 1) * n));
    sorter.rank('ranked');
    const { order, doubled, signs } = ranksOf(columns, j);
    return () => {
      order.set(sorter.order);
      doubled.set(sorter.doubledRanks);
      signs.set(sorter.signs());
    };
  },
};

/** The signed ranks of each coordinate of Z. */
export function signedRanksIn(sample: Sample, frame: Frame): SignedRanks[] {
  const { n, k } = sample;
  const each = columnsIn(sample, frame);
  const values = new Float64Array(each[0].buffer);
  const columns = { values, signs: new Int8Array(allocate(n * k, isShared(values))), n };
  runJob(rankColumnJob, columns, k);
  return each.map((_, j) => ranksOf(columns, j));
}
