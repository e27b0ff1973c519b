// AssemblyScript: the loops behind `flipped-sums.ts`. Arguments that name an array are byte addresses.

/** The 16 signed sums of four rows, for two columns side by side. */
const FOUR: usize = 16 * 16;

/** Tables the `rows` numbers of `column`, as the first or the second column of `table`, which holds zeros. */
export function tabulate(table: usize, column: usize, rows: usize): void {
  // Each row doubles the sums of the rows before it in its four.
  for (let i: usize = 0; i < ((rows + 3) & ~3); i++) {
    const value = i < rows ? load<f64>(column + i * 8) : 0;
    const known = usize(16) << (i & 3);
    for (let at = table + (i >> 2) * FOUR, end = at + known; at < end; at += 16) {
      store<f64>(at + known, load<f64>(at) - value);
      store<f64>(at, load<f64>(at) + value);
    }
  }
}

/** The sums that the lowest byte of `word` picks from two fours. */
function eightRows(fours: usize, word: u32): v128 {
  return f64x2.add(v128.load(fours + ((word & 15) << 4)), v128.load(fours + (word & 240), FOUR));
}

/** The sums of each of `pairs` pairs of columns, under the signs in the bits of `count` words. */
export function addUp(sums: usize, tables: usize, pairs: usize, words: usize, count: usize): void {
  for (let pair: usize = 0, at = tables; pair < pairs; pair++) {
    let total = f64x2.splat(0);
    for (let w: usize = 0; w < count; w++, at += 8 * FOUR) {
      const word = load<u32>(words + w * 4);
      const low = f64x2.add(inline.always(eightRows(at, word)), inline.always(eightRows(at + 2 * FOUR, word >> 8)));
      const third = inline.always(eightRows(at + 4 * FOUR, word >> 16));
      total = f64x2.add(total, f64x2.add(f64x2.add(low, third), inline.always(eightRows(at + 6 * FOUR, word >> 24))));
    }
    v128.store(sums + pair * 16, total);
  }
}
