import type { Random } from './random';
import { longDot } from './vector';

/**
 * Σᵢ ±xᵢ for each column, with one random sign for each row: the signs that `drawSigns` would give. The 16 signed
 * sums of every four rows are tabled, so a random word covers 32 rows in 8 look-ups. Each draw overwrites the last.
 */
export function flippedSums(columns: Float64Array[]): (random: Random) => Float64Array {
  const words = new Int32Array(Math.ceil(columns[0].length / 32));
  const tables = columns.map((column) => signedSums(column, words.length * 8));
  const sums = new Float64Array(columns.length);
  return (random) => {
    for (let w = 0; w < words.length; w++) words[w] = random.bits();
    for (let j = 0; j < sums.length; j++) sums[j] = lookUp(tables[j], words);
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

function signedSums(column: Float64Array, fours: number): Float64Array {
  const table = new Float64Array(fours * 16);
  // Each row doubles the sums of the rows before it in its four.
  for (let i = 0; i < 4 * fours; i++) {
    const value = i < column.length ? column[i] : 0;
    const known = 1 << (i & 3);
    for (let at = (i >> 2) * 16, end = at + known; at < end; at++) {
      table[at + known] = table[at] - value;
      table[at] += value;
    }
  }
  return table;
}

function lookUp(table: Float64Array, words: Int32Array): number {
  let total = 0;
  for (let w = 0, at = 0; w < words.length; w++, at += 128) {
    const word = words[w];
    total +=
      table[at + (word & 15)] +
      table[at + 16 + ((word >> 4) & 15)] +
      (table[at + 32 + ((word >> 8) & 15)] + table[at + 48 + ((word >> 12) & 15)]) +
      (table[at + 64 + ((word >> 16) & 15)] + table[at + 80 + ((word >> 20) & 15)]) +
      (table[at + 96 + ((word >> 24) & 15)] + table[at + 112 + (word >>> 28)]);
  }
  return total;
}
