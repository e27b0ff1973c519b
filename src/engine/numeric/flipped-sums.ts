import { startKernel } from '../../common/webassembly';
import { bytes } from './kernel/flips.wasm';
import type { Random } from './random';
import { longDot } from './vector';

/** The loops of `flips.as.ts`. */
interface Kernel {
  tabulate(table: number, column: number, rows: number): void;
  addUp(sums: number, tables: number, pairs: number, words: number, count: number): void;
}

/** For 32 rows of two columns. */
const TABLE_BYTES = 8 * 16 * 16;
/** A kernel is slow to start, so a simulation of many small samples shares one among them. */
const LEAST_BYTES = 2 ** 22;

let latest: { exports: Kernel; buffer: ArrayBuffer; used: number } | undefined;

/** Zeroed memory that nothing else will use, and the kernel that it belongs to. */
function reserve(size: number): { kernel: Kernel; buffer: ArrayBuffer; start: number } {
  const fits = latest && latest.used + size <= latest.buffer.byteLength;
  const owner = (fits && latest) || { ...startKernel<Kernel>(bytes, Math.max(LEAST_BYTES, size)), used: 0 };
  if (size < LEAST_BYTES) latest = owner;
  owner.used += size;
  return { kernel: owner.exports, buffer: owner.buffer, start: owner.used - size };
}

/**
 * Σᵢ ±xᵢ for each column, with one random sign for each row: the signs that `drawSigns` would give. The 16 signed
 * sums of every four rows are tabled, so a random word covers 32 rows in 8 look-ups. Each draw overwrites the last.
 */
export function flippedSums(columns: Float64Array[]): (random: Random) => Float64Array {
  const rows = columns[0].length;
  const [count, pairs] = [Math.ceil(rows / 32), Math.ceil(columns.length / 2)];
  const pairBytes = count * TABLE_BYTES;
  const { kernel, buffer, start: tables } = reserve(pairs * (pairBytes + 16) + count * 32 * 8);
  const sumsAt = tables + pairs * pairBytes;
  // Each column passes through this place on its way to its table. Then the random words take it.
  const wordsAt = sumsAt + 16 * pairs;
  for (const [j, column] of columns.entries()) {
    new Float64Array(buffer, wordsAt).set(column);
    kernel.tabulate(tables + (j >> 1) * pairBytes + 8 * (j & 1), wordsAt, rows);
  }
  const [sums, words] = [new Float64Array(buffer, sumsAt, columns.length), new Int32Array(buffer, wordsAt, count)];
  return (random) => {
    for (let w = 0; w < count; w++) words[w] = random.bits();
    kernel.addUp(sumsAt, tables, pairs, wordsAt, count);
    return sums;
  };
}

/** The squared length of `flippedSums`. */
export function flippedSquares(columns: Float64Array[]): (random: Random) => number {
  const draw = flippedSums(columns);
  return (random) => {
    const sums = draw(random);
    return longDot(sums, sums);
  };
}
