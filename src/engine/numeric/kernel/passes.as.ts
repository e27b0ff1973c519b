// AssemblyScript: whole passes over the `count` rows in `rows`, where Z = matrix·(X − center).
// With `lower`, the matrix is lower triangular. Sums are added to what their areas hold.
import {
  center,
  distances,
  entry,
  inverses,
  k,
  lagged,
  laterRows,
  lengths,
  matrix,
  moreProducts,
  nearest,
  ones,
  products,
  raw,
  rows,
  spare,
  sum,
  tile,
  total,
  weights,
} from './areas.as';
import { item, setItem } from './arrays.as';
import {
  addProducts,
  COLUMN,
  divideBySquares,
  gather,
  shift,
  measure,
  scatter,
  shortest,
  TILE_ROWS,
  transform,
  weigh,
} from './tile.as';

/** As in `lagged-products.ts`. */
const LAG_BATCH: usize = 16;

/** Puts Z in `tile`, for the rows from `first` on. Returns how many. */
function whiten(first: usize, count: usize, lower: bool): usize {
  const size = min(TILE_ROWS, count - first);
  const isPlain = isIdentity();
  gather(isPlain ? tile : raw, rows + first * k * 8, center, k, size);
  if (!isPlain) transform(tile, raw, matrix, k, size, lower);
  return size;
}

function isIdentity(): bool {
  for (let a: usize = 0; a < k; a++)
    for (let b: usize = 0; b < k; b++) if (entry(matrix, a, b) != f64(a == b)) return false;
  return true;
}

/** Σ U, Σ UU′, Σ 1/d, the nearest row with its distance, and perhaps Σ UU′/d. The rows are numbered from `start`. */
export function addSigns(count: usize, lower: bool, withCurvature: bool, start: f64): void {
  for (let first: usize = 0; first < count; first += TILE_ROWS) {
    const size = whiten(first, count, lower);
    measure(lengths, inverses, tile, k, size);
    weigh(tile, tile, inverses, k, size);
    addProducts(sum, ones, tile, 1, k, size, false);
    addProducts(total, ones, inverses, 1, 1, size, false);
    addProducts(products, tile, tile, k, k, size, true);
    if (withCurvature) {
      weigh(spare, tile, inverses, k, size);
      addProducts(moreProducts, spare, tile, k, k, size, true);
    }
    const row = shortest(lengths, size);
    if (item(lengths, row) < item(nearest, 1)) {
      setItem(nearest, 0, start + f64(first + row));
      setItem(nearest, 1, item(lengths, row));
    }
  }
}

/** Σ wZ, and perhaps Σ wZZ′. */
export function addMoments(count: usize, lower: bool, weighted: bool, withProducts: bool): void {
  for (let first: usize = 0; first < count; first += TILE_ROWS) {
    const size = whiten(first, count, lower);
    if (weighted) weigh(spare, tile, weights + first * 8, k, size);
    addProducts(sum, ones, weighted ? spare : tile, 1, k, size, false);
    if (withProducts) addProducts(products, weighted ? spare : tile, tile, k, k, size, true);
  }
}

/**
 * Adds to `moreProducts` Σ UU′ over the directions from each of the `count` rows to the rows of `raw` that come before
 * it. `raw` has `loaded` rows, and the first of `rows` comes `ahead` places after the first of those.
 */
export function addPairSigns(count: usize, loaded: usize, ahead: usize): void {
  for (let row: usize = 0; row < count; row++) {
    const size = min(loaded, ahead + row);
    shift(spare, raw, rows + row * k * 8, k, size);
    transform(tile, spare, matrix, k, size, true);
    divideBySquares(spare, tile, k, size);
    addProducts(moreProducts, spare, tile, k, k, size, true);
  }
}

export function findDistances(count: usize, lower: bool): void {
  for (let first: usize = 0; first < count; first += TILE_ROWS) {
    measure(distances + first * 8, inverses, tile, k, whiten(first, count, lower));
  }
}

/** Replaces each row by wZ. */
export function replaceRows(count: usize, lower: bool, weighted: bool): void {
  for (let first: usize = 0; first < count; first += TILE_ROWS) {
    const size = whiten(first, count, lower);
    if (weighted) weigh(tile, tile, weights + first * 8, k, size);
    scatter(rows + first * k * 8, tile, k, size);
  }
}

/** Puts Z in `laterRows`, one column after another. */
export function whitenColumns(count: usize, lower: bool): void {
  for (let first: usize = 0; first < count; first += TILE_ROWS) {
    const size = whiten(first, count, lower);
    for (let j: usize = 0; j < k; j++) memory.copy(laterRows + (j * count + first) * 8, tile + j * COLUMN, size * 8);
  }
}

/** Σₜ laterₜ₊ᵢ·row′ₜ for each i below `lags`, which is at most a batch. `center` must be zero. */
export function addLagged(count: usize, laterCount: usize, lags: usize): void {
  for (let first: usize = 0; first < min(count, laterCount); first += TILE_ROWS - LAG_BATCH) {
    const size = min(TILE_ROWS - LAG_BATCH, count - first);
    const laterSize = min(TILE_ROWS, laterCount - first);
    gather(raw, rows + first * k * 8, center, k, size);
    gather(tile, laterRows + first * k * 8, center, k, laterSize);
    // Zeros past the end of the series let every lag use the same count.
    for (let j: usize = 0; j < k; j++) memory.fill(tile + j * COLUMN + laterSize * 8, 0, COLUMN - laterSize * 8);
    for (let lag: usize = 0; lag < lags; lag++)
      addProducts(lagged + lag * k * k * 8, tile + lag * 8, raw, k, k, size, false);
  }
}
