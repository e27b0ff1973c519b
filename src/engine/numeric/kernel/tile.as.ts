// AssemblyScript: the SIMD loops behind every pass over the rows.
//
// A tile holds up to 256 rows column by column, so one instruction serves two rows. Its length is
// padded with zero rows to a multiple of 8. Arguments that name an array are byte addresses.
// Three spare columns follow it, so that loops can take several columns at a time.

export const TILE_ROWS: usize = 256;
// 16 spare numbers keep the columns from sharing cache sets.
export const COLUMN: usize = (256 + 16) * 8;

/** Turns row-major `rows` into a tile, less `center`: two rows of two columns at a time. */
export function gather(tile: usize, rows: usize, center: usize, k: usize, count: usize): void {
  const row = k * 8;
  for (let j: usize = 0; j < k; j += 2) {
    const origin = v128.load(center + j * 8);
    const column = tile + j * COLUMN;
    for (let to = column, from = rows + j * 8; to < column + count * 8; to += 16, from += 2 * row) {
      const upper = f64x2.sub(v128.load(from), origin);
      const lower = f64x2.sub(v128.load(from + row), origin);
      v128.store(to, f64x2.shuffle(upper, lower, 0, 2));
      v128.store(to, f64x2.shuffle(upper, lower, 1, 3), COLUMN);
    }
    for (let i = count; i & 7; i++) {
      store<f64>(column + i * 8, 0);
      store<f64>(column + i * 8, 0, COLUMN);
    }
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

function plusProduct(total: v128, x: v128, y: v128): v128 {
  return f64x2.add(total, f64x2.mul(x, y));
}

/** Multiplies each row by a k×k matrix. With `lower`, the entries above its diagonal are known to be zero. */
export function transform(out: usize, tile: usize, matrix: usize, k: usize, count: usize, lower: bool): void {
  for (let j: usize = 0; j < k; j += 2) {
    const first = matrix + j * k * 8;
    const last = first + (lower ? min(j + 2, k) : k) * 8;
    // Eight rows of the columns j and j + 1 stay in registers.
    for (let at: usize = 0; at < count * 8; at += 64) {
      let a0 = f64x2.splat(0),
        a1 = a0,
        a2 = a0,
        a3 = a0,
        b0 = a0,
        b1 = a0,
        b2 = a0,
        b3 = a0;
      for (let entry = first, from = tile + at; entry < last; entry += 8, from += COLUMN) {
        const a = v128.load64_splat(entry);
        const b = v128.load64_splat(entry + k * 8);
        let x = v128.load(from);
        a0 = plusProduct(a0, a, x);
        b0 = plusProduct(b0, b, x);
        x = v128.load(from, 16);
        a1 = plusProduct(a1, a, x);
        b1 = plusProduct(b1, b, x);
        x = v128.load(from, 32);
        a2 = plusProduct(a2, a, x);
        b2 = plusProduct(b2, b, x);
        x = v128.load(from, 48);
        a3 = plusProduct(a3, a, x);
        b3 = plusProduct(b3, b, x);
      }
      const to = out + j * COLUMN + at;
      v128.store(to, a0);
      v128.store(to, a1, 16);
      v128.store(to, a2, 32);
      v128.store(to, a3, 48);
      v128.store(to, b0, COLUMN);
      v128.store(to, b1, COLUMN + 16);
      v128.store(to, b2, COLUMN + 32);
      v128.store(to, b3, COLUMN + 48);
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
export function divideBySquares(out: usize, tile: usize, k: usize, count: usize): void {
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

function addLanes(cell: usize, lanes: v128): void {
  store<f64>(cell, load<f64>(cell) + (f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1)));
}

/** Adds the first `width` of four sums to neighbouring cells. */
function addCells(cell: usize, width: usize, first: v128, second: v128, third: v128, fourth: v128): void {
  addLanes(cell, first);
  if (width > 1) addLanes(cell + 8, second);
  if (width > 2) addLanes(cell + 16, third);
  if (width > 3) addLanes(cell + 24, fourth);
}

/** Adds the products of two columns of x with `width` columns of y, four at most, to two rows of a matrix. */
function addTwoByFour(upper: usize, lower: usize, width: usize, x: usize, y: usize, count: usize): void {
  let a0 = f64x2.splat(0),
    a1 = a0,
    a2 = a0,
    a3 = a0,
    b0 = a0,
    b1 = a0,
    b2 = a0,
    b3 = a0;
  for (const end = x + count * 8; x < end; x += 16, y += 16) {
    const a = v128.load(x);
    const b = v128.load(x, COLUMN);
    let other = v128.load(y);
    a0 = plusProduct(a0, a, other);
    b0 = plusProduct(b0, b, other);
    other = v128.load(y, COLUMN);
    a1 = plusProduct(a1, a, other);
    b1 = plusProduct(b1, b, other);
    other = v128.load(y, 2 * COLUMN);
    a2 = plusProduct(a2, a, other);
    b2 = plusProduct(b2, b, other);
    other = v128.load(y, 3 * COLUMN);
    a3 = plusProduct(a3, a, other);
    b3 = plusProduct(b3, b, other);
  }
  addCells(upper, width, a0, a1, a2, a3);
  addCells(lower, width, b0, b1, b2, b3);
}

/** Adds Σ xy′ over the rows to a `height`×k matrix. With `lower`, the cells above its diagonal are not reliable. */
export function addProducts(out: usize, x: usize, y: usize, height: usize, k: usize, count: usize, lower: bool): void {
  let a: usize = 0;
  for (; a + 1 < height; a += 2) {
    const width = lower ? a + 2 : k;
    for (let b: usize = 0; b < width; b += 4) {
      const cell = out + (a * k + b) * 8;
      addTwoByFour(cell, cell + k * 8, width - b, x + a * COLUMN, y + b * COLUMN, count);
    }
  }
  if (a == height) return;
  for (let b: usize = 0, cell = out + a * k * 8; b < k; b++, cell += 8) {
    store<f64>(cell, load<f64>(cell) + dot(x + a * COLUMN, y + b * COLUMN, count));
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
