import { startKernel } from '../../common/webassembly';
import { Refusal } from './failure';
import { bytes } from './kernel/sort.wasm';

/** The loops of `sort.as.ts`. */
interface Kernel {
  sort(start: number, n: number): void;
  rank(n: number, tie: number, leavesZerosOut: boolean): number;
  ranksByRow(n: number): void;
  signs(n: number): void;
  unfold(n: number): void;
}

/** Zeros either take the lowest ranks, or stay out of the ranking. */
export type Zeros = 'ranked' | 'left out';

/** Neighbours closer than this, relatively, are tied: rounding must not split equal distances. */
const TIE = 1e-10;
/** The built-in sort is as fast on this few numbers. */
const FEW = 50;
const KEPT_ROWS = 2 ** 14;
/** The kernel's tables of counts, one for each depth. Every depth settles at least five of the 63 bits. */
const COUNT_BYTES = 14 * 2 ** 14;
/** A kernel can address no more. */
const MOST_BYTES = 2 ** 32;

let small: MagnitudeSorter | undefined;
let large: WeakRef<MagnitudeSorter> | undefined;

/** A radix sort by absolute value. What it returns lies in its own memory, and lasts until the next sort. */
export class MagnitudeSorter {
  private readonly kernel: Kernel;
  private readonly doubles: Float64Array;
  private readonly integers: Int32Array;
  private n = 0;

  constructor(readonly capacity: number) {
    const size = COUNT_BYTES + 24 * capacity;
    if (size > MOST_BYTES) throw new Refusal({ code: 'no-memory-to-rank', n: capacity });
    const { exports, buffer } = startKernel<Kernel>(bytes, size);
    this.kernel = exports;
    this.doubles = new Float64Array(buffer, COUNT_BYTES, 3 * capacity);
    this.integers = new Int32Array(buffer, COUNT_BYTES, 6 * capacity);
  }

  sort(numbers: Float64Array): this {
    this.doubles.set(numbers);
    this.kernel.sort(COUNT_BYTES, (this.n = numbers.length));
    return this;
  }

  /** The row that each sorted number came from. */
  get order(): Int32Array {
    return this.integers.subarray(2 * this.n, 3 * this.n);
  }

  /** Finds the mid-ranks, and returns how many rows have one. */
  rank(zeros: Zeros): number {
    return this.kernel.rank(this.n, TIE, zeros === 'left out');
  }

  /** After `rank`: twice each mid-rank, in ascending order. */
  get doubledRanks(): Int32Array {
    return this.integers.subarray(3 * this.n, 4 * this.n);
  }

  /** After `rank`: the same row by row, as a copy. */
  ranksByRow(): Int32Array {
    this.kernel.ranksByRow(this.n);
    return this.integers.slice(0, this.n);
  }

  /** The numbers in ascending order of value, as a copy. */
  ascending(): Float64Array {
    this.kernel.unfold(this.n);
    return this.doubles.slice(0, this.n);
  }

  /** Of the sorted numbers. */
  signs(): Int8Array {
    this.kernel.signs(this.n);
    return new Int8Array(this.doubles.buffer, COUNT_BYTES, this.n);
  }
}

/** A large sorter serves until the next garbage collection, since its memory cannot shrink. */
export function sorterFor(n: number): MagnitudeSorter {
  if (n <= KEPT_ROWS) return (small ??= new MagnitudeSorter(KEPT_ROWS));
  const kept = large?.deref();
  if (kept && kept.capacity >= n) return kept;
  const sorter = new MagnitudeSorter(n);
  large = new WeakRef(sorter);
  return sorter;
}

/** `toSorted`, several times as fast. Like any sort, it overwrites the last one's `order`. */
export function ascending(numbers: Float64Array): Float64Array {
  return numbers.length <= FEW ? numbers.toSorted() : sorterFor(numbers.length).sort(numbers).ascending();
}
