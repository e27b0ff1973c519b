// AssemblyScript: the loop behind `bins.ts`. Arguments that name an array are byte addresses.

/** Bins below the middle are out of step with those above, so that their rounding errors cancel. */
const OUT_OF_STEP = Math.SQRT2;

/**
 * Adds `count` rows of k numbers to their bins. Each column has a middle and a unit in `columns`, and 2·side + 1 bins,
 * each a count and a sum of deviations. There are 2^bits bins from one power of two to the next.
 */
export function addToBins(bins: usize, rows: usize, columns: usize, count: i32, k: i32, side: i32, bits: i32): void {
  for (let i = 0, at = rows; i < count; i++) {
    for (let j = 0; j < k; j++, at += 8) {
      const deviation = load<f64>(at) - load<f64>(columns + j * 16);
      const below = i32(deviation < 0);
      const size = 1 + 2 * abs(deviation) * load<f64>(columns + j * 16, 8) * (1 + f64(below) * (OUT_OF_STEP - 1));
      // The leading bits of a float grow with its size, so they number the bins with no call to a logarithm.
      const step = 1 + min(u32(side - 1), (reinterpret<u32>(f32(size)) >> (23 - bits)) - (127 << bits));
      const bin = bins + (j * (2 * side + 1) + side + (i32(deviation > 0) - below) * step) * 16;
      store<f64>(bin, load<f64>(bin) + 1);
      store<f64>(bin, load<f64>(bin, 8) + deviation, 8);
    }
  }
}
