// AssemblyScript: the SIMD loops behind every pass over the rows. `tile.ts` lays out the memory.
//
// A tile holds up to 256 rows column by column, so one instruction serves two rows. Its length is
// padded with zero rows to a multiple of 8. Arguments that name an array are byte addresses.

// 16 spare numbers keep the columns from sharing cache sets.
const COLUMN: usize = (256 + 16) * 8;

/** Turns row-major `rows` into a tile, less `center`. */
export function gather(tile: usize, rows: usize, center: usize, k: usize, count: usize): void {
  for (let j: usize = 0; j < k; j++) {
    const origin = load<f64>(center + j * 8);
    let to = tile + j * COLUMN;
    for (let from = rows + j * 8, end = to + count * 8; to < end; to += 8, from += k * 8) {
      store<f64>(to, load<f64>(from) - origin);
    }
    for (let i = count; i & 7; i++, to += 8) store<f64>(to, 0);
  }
}

/** Turns a tile back into row-major `rows`. */
export function scatter(rows: usize, tile: usize, k: usize, count: usize): void {
  for (let j: usize = 0; j < k; j++) {
    for (let from = tile + j * COLUMN, end = from + count * 8, to = rows + j * 8; from < end; from += 8, to += k * 8) {
      store<f64>(to, load<f64>(from));
    }
  }
}

/** Multiplies each row by a k×k matrix. With `lower`, the entries above its diagonal are known to be zero. */
export function transform(out: usize, tile: usize, matrix: usize, k: usize, count: usize, lower: bool): void {
  for (let j: usize = 0; j < k; j++) {
    const first = matrix + j * k * 8;
    const last = first + (lower ? j + 1 : k) * 8;
    for (let at: usize = 0; at < count * 8; at += 64) {
      let a = f64x2.splat(0),
        b = a,
        c = a,
        d = a;
      for (let entry = first, from = tile + at; entry < last; entry += 8, from += COLUMN) {
        const weight = v128.load64_splat(entry);
        a = f64x2.add(a, f64x2.mul(weight, v128.load(from)));
        b = f64x2.add(b, f64x2.mul(weight, v128.load(from, 16)));
        c = f64x2.add(c, f64x2.mul(weight, v128.load(from, 32)));
        d = f64x2.add(d, f64x2.mul(weight, v128.load(from, 48)));
      }
      const to = out + j * COLUMN + at;
      v128.store(to, a);
      v128.store(to, b, 16);
      v128.store(to, c, 32);
      v128.store(to, d, 48);
    }
  }
}

/** Of the two rows that start at this address. */
function squaredLengths(from: usize, k: usize): v128 {
  let squares = f64x2.splat(0);
  for (const end = from + k * COLUMN; from < end; from += COLUMN) {
    squares = f64x2.add(squares, f64x2.mul(v128.load(from), v128.load(from)));
  }
  return squares;
}

/** The length of each row, and its inverse, which is 0 for a row of length 0. */
export function measure(lengths: usize, inverses: usize, tile: usize, k: usize, count: usize): void {
  const zero = f64x2.splat(0);
  for (let at: usize = 0; at < ((count + 7) & ~7) * 8; at += 16) {
    const length = f64x2.sqrt(squaredLengths(tile + at, k));
    v128.store(lengths + at, length);
    v128.store(inverses + at, v128.and(f64x2.div(f64x2.splat(1), length), f64x2.gt(length, zero)));
  }
}

/** The first `count` rows, less `center`. */
export function shift(out: usize, tile: usize, center: usize, k: usize, count: usize): void {
  for (let j: usize = 0, column: usize = 0; j < k; j++, column += COLUMN) {
    const origin = v128.load64_splat(center + j * 8);
    for (let at = column; at < column + count * 8; at += 16)
      v128.store(out + at, f64x2.sub(v128.load(tile + at), origin));
    for (let i = count; i & 7; i++) store<f64>(out + column + i * 8, 0);
  }
}

/** Divides each row by its squared length. A row of length 0 stays 0. */
export function invert(out: usize, tile: usize, k: usize, count: usize): void {
  for (let at: usize = 0; at < ((count + 7) & ~7) * 8; at += 16) {
    const squares = squaredLengths(tile + at, k);
    const weight = v128.and(f64x2.div(f64x2.splat(1), squares), f64x2.gt(squares, f64x2.splat(f64.MIN_NORMAL_VALUE)));
    for (let to = at, end = at + k * COLUMN; to < end; to += COLUMN) {
      v128.store(out + to, f64x2.mul(v128.load(tile + to), weight));
    }
  }
}

/** Multiplies each row by its weight. */
export function weigh(out: usize, tile: usize, weights: usize, k: usize, count: usize): void {
  const size = ((count + 7) & ~7) * 8;
  for (let column: usize = 0; column < k * COLUMN; column += COLUMN) {
    for (let at: usize = 0; at < size; at += 16) {
      v128.store(out + column + at, f64x2.mul(v128.load(tile + column + at), v128.load(weights + at)));
    }
  }
}

function dot(x: usize, y: usize, count: usize): f64 {
  let a = f64x2.splat(0),
    b = a,
    c = a,
    d = a;
  for (const end = x + count * 8; x < end; x += 64, y += 64) {
    a = f64x2.add(a, f64x2.mul(v128.load(x), v128.load(y)));
    b = f64x2.add(b, f64x2.mul(v128.load(x, 16), v128.load(y, 16)));
    c = f64x2.add(c, f64x2.mul(v128.load(x, 32), v128.load(y, 32)));
    d = f64x2.add(d, f64x2.mul(v128.load(x, 48), v128.load(y, 48)));
  }
  const total = f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}

/** Adds Σ xy′ over the rows to a `height`×k matrix. With `lower`, only on and below its diagonal. */
export function addProducts(out: usize, x: usize, y: usize, height: usize, k: usize, count: usize, lower: bool): void {
  for (let a: usize = 0; a < height; a++) {
    const width = lower ? a + 1 : k;
    for (let b: usize = 0; b < width; b++) {
      const cell = out + (a * k + b) * 8;
      store<f64>(cell, load<f64>(cell) + dot(x + a * COLUMN, y + b * COLUMN, count));
    }
  }
}

/** The first row with the least length. */
export function shortest(lengths: usize, count: usize): usize {
  let best: usize = 0;
  let least = load<f64>(lengths);
  for (let i: usize = 1; i < count; i++) {
    const length = load<f64>(lengths + i * 8);
    if (length < least) {
      least = length;
      best = i;
    }
  }
  return best;
}
