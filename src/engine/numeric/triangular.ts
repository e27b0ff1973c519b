// Cholesky roots and their solves on row-major arrays, in place. They serve loops over steps and replicates,
// where ml-matrix would spend most of the time allocating.

/** A pivot below this share of its diagonal entry is rounding error. */
const SINGULAR = 1e-13;

/**
 * Replaces the lower triangle of a symmetric matrix by its Cholesky root, and gives the indices of the columns that
 * depend on earlier ones. Those are zero in the root, so that the rest is the root of the other columns.
 * A pivot is judged against its own diagonal entry, or else against its entry in `yardsticks`.
 */
export function factorInPlace(
  matrix: Float64Array,
  size: number,
  singular = SINGULAR,
  yardsticks?: number[],
): number[] {
  const dependent: number[] = [];
  for (let a = 0; a < size; a++) {
    for (let b = 0; b <= a; b++) {
      let rest = matrix[a * size + b];
      for (let c = 0; c < b; c++) rest -= matrix[a * size + c] * matrix[b * size + c];
      const diagonal = matrix[b * size + b];
      if (b < a) matrix[a * size + b] = diagonal === 0 ? 0 : rest / diagonal;
      else matrix[a * size + a] = rest > singular * (yardsticks?.[a] ?? diagonal) && rest > 0 ? Math.sqrt(rest) : 0;
    }
    if (matrix[a * size + a] === 0) dependent.push(a);
  }
  return dependent;
}

/** rows ← root⁻¹·rows, where `rows` is size × width. */
export function divideByRoot(rows: Float64Array, root: Float64Array, size: number): void {
  const width = rows.length / size;
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) subtractRow(rows, a * width, b * width, width, root[a * size + b]);
    for (let j = 0; j < width; j++) rows[a * width + j] /= root[a * size + a];
  }
}

/** rows ← (root′)⁻¹·rows */
export function divideByTransposedRoot(rows: Float64Array, root: Float64Array, size: number): void {
  const width = rows.length / size;
  for (let a = size - 1; a >= 0; a--) {
    for (let b = a + 1; b < size; b++) subtractRow(rows, a * width, b * width, width, root[b * size + a]);
    for (let j = 0; j < width; j++) rows[a * width + j] /= root[a * size + a];
  }
}

/** Takes xx′ from the lower triangle of a size × size matrix, for each of the rows x from `from` up to `to`. */
export function subtractSquares(
  matrix: Float64Array,
  size: number,
  rows: Float64Array,
  from: number,
  to: number,
): void {
  for (let at = from * size; at < to * size; at += size) {
    for (let a = 0; a < size; a++) for (let b = 0; b <= a; b++) matrix[a * size + b] -= rows[at + a] * rows[at + b];
  }
}

function subtractRow(rows: Float64Array, target: number, source: number, width: number, factor: number): void {
  if (factor !== 0) for (let j = 0; j < width; j++) rows[target + j] -= factor * rows[source + j];
}
