import type { Random } from './random';

/**
 * Σ over the columns of (Σᵢ ±xᵢ)², with one random sign for each row: the signs that `drawSigns` would give.
 * The 16 signed sums of every four rows are tabled, so a random word covers 32 rows in 8 look-ups.
 */
export function flippedSquares(columns: Float64Array[]): (random: Random) => number {
  const words = new Int32Array(Math.ceil(columns[0].length / 32));
  const tables = columns.map((column) => signedSums(column, words.length * 8));
  return (random) => {
    for (let w = 0; w < words.length; w++) words[w] = random.bits();
    let squares = 0;
    for (const table of tables) squares += lookUp(table, words) ** 2;
    return squares;
  };
}

function signedSums(column: Float64Array, fours: number): Float64Array {
  const table = new Float64Array(fours * 16);
  for (let i = 0; i < column.length; i++) {
    for (let flips = 0; flips < 16; flips++)
      table[(i >> 2) * 16 + flips] += (1 - 2 * ((flips >> (i & 3)) & 1)) * column[i];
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
