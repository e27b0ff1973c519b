import { Matrix } from 'ml-matrix';
import { checkpoint } from '../../common/monitor';
import { loadFrame, symmetricFrom } from './frame';
import type { Sample } from './sample';
import { loadRows, TILE_ROWS, workspace } from './tile';
import { zeros } from './vector';

/**
 * Σ UU′ over the whitened directions between every two rows that differ. Rows are subtracted before they are
 * whitened: otherwise two that differ by a rounding error would get a new direction in each pass.
 */
export function pairSignScatter(sample: Sample, whitener: Matrix): Matrix {
  const { values, n, k } = sample;
  const space = workspace(k);
  const { kernel, raw, tile, spare, center, matrix, products } = space;
  const lower = loadFrame(space, { center: zeros(k), whitener });
  const scatter = new Matrix(k, k);
  for (let first = 0; first < n; first += TILE_ROWS) {
    checkpoint();
    for (const area of [center, products]) area.values.fill(0);
    const loaded = loadRows(space, raw, sample, first);
    for (let row = first + 1; row < n; row++) {
      const count = Math.min(loaded, row - first);
      for (let j = 0; j < k; j++) center.values[j] = values[row * k + j];
      kernel.shift(spare.address, raw.address, center.address, k, count);
      kernel.transform(tile.address, spare.address, matrix.address, k, count, lower);
      kernel.invert(spare.address, tile.address, k, count);
      kernel.addProducts(products.address, spare.address, tile.address, k, k, count, true);
    }
    scatter.add(symmetricFrom(products, k));
  }
  return scatter;
}
