import { checkpoint } from '../../common/monitor';
import type { Sample } from './sample';
import { loadRows, TILE_ROWS, type Workspace } from './tile';

/**
 * Puts in `space.products` Σ UU′ over the directions between every two rows that differ, under the triangular whitener
 * in `space.matrix`. Rows are subtracted before they are whitened: otherwise two that differ by a rounding error would
 * get a new direction in each pass.
 */
export function sumPairSigns(space: Workspace, sample: Sample): void {
  const { values, n, k } = sample;
  const { kernel, raw, tile, spare, center, matrix, products, moreProducts } = space;
  products.values.fill(0);
  for (let first = 0; first < n; first += TILE_ROWS) {
    checkpoint();
    for (const area of [center, moreProducts]) area.values.fill(0);
    const loaded = loadRows(space, raw, sample, first);
    for (let row = first + 1; row < n; row++) {
      const count = Math.min(loaded, row - first);
      for (let j = 0; j < k; j++) center.values[j] = values[row * k + j];
      kernel.shift(spare.address, raw.address, center.address, k, count);
      kernel.transform(tile.address, spare.address, matrix.address, k, count, true);
      kernel.invert(spare.address, tile.address, k, count);
      kernel.addProducts(moreProducts.address, spare.address, tile.address, k, k, count, true);
    }
    for (let cell = 0; cell < k * k; cell++) products.values[cell] += moreProducts.values[cell];
  }
}
