import { runJob, type Job } from '../../common/parallel';
import { allocate, isShared } from '../../common/shared-memory';
import { columnsIn, type Frame } from './frame';
import type { Ranks } from './ranks';
import type { Sample } from './sample';
import { sorterFor, type Zeros } from './sort';

/** A coordinate in ascending order of size, so that scoring it reads memory in sequence. */
export interface SignedRanks extends Ranks {
  order: Int32Array;
  signs: Int8Array;
}

interface Columns {
  /** One column of n numbers after another. Each gives way to its `order` and then its `doubled`. */
  values: Float64Array;
  signs: Int8Array;
  n: number;
  zeros: Zeros;
}

function ranksOf({ values, signs, n }: Columns, j: number): Omit<SignedRanks, 'count'> {
  const integers = new Int32Array(values.buffer, values.byteOffset + 8 * j * n, 2 * n);
  return {
    order: integers.subarray(0, n),
    doubled: integers.subarray(n),
    signs: signs.subarray(j * n, (j + 1) * n),
  };
}

export const rankColumnJob: Job<Columns> = {
  name: 'rank a column',
  run(columns, j) {
    const { values, n } = columns;
    const sorter = sorterFor(n).sort(values.subarray(j * n, (j + 1) * n));
    sorter.rank(columns.zeros);
    const { order, doubled, signs } = ranksOf(columns, j);
    return () => {
      order.set(sorter.order);
      doubled.set(sorter.doubledRanks);
      signs.set(sorter.signs());
    };
  },
};

/** The signed ranks of each coordinate of Z. */
export function signedRanksIn(sample: Sample, frame: Frame, zeros: Zeros): SignedRanks[] {
  const { n, k } = sample;
  const each = columnsIn(sample, frame);
  const values = new Float64Array(each[0].buffer);
  const columns = { values, signs: new Int8Array(allocate(n * k, isShared(values))), n, zeros };
  runJob(rankColumnJob, columns, k);
  return each.map((_, j) => {
    const ranks = ranksOf(columns, j);
    const first = ranks.doubled.findIndex((rank) => rank > 0);
    return { ...ranks, count: first < 0 ? 0 : n - first };
  });
}
