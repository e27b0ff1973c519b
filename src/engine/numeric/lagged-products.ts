import { checkpoint } from '../../common/monitor';
import { sliceRows, type Sample } from './sample';
import { loadRows, TILE_ROWS, TILE_STRIDE, workspace } from './tile';

/** Lags served by one load of the earlier rows. */
const LAG_BATCH = TILE_STRIDE - TILE_ROWS;

/** Σₜ nowₜ·earlier′ₜ₋ᵢ for i = 1…`lags`: one row-major k×k matrix after another. */
export function laggedProducts(now: Sample, earlier: Sample, lags: number): Float64Array {
  const { n, k } = now;
  const space = workspace(k);
  const { kernel, tile, raw, products } = space;
  const sums = new Float64Array(lags * k * k);
  space.center.values.fill(0);
  for (let first = 0; first < n - 1; first += TILE_ROWS - LAG_BATCH) {
    checkpoint();
    const count = loadRows(space, raw, sliceRows(earlier, first, Math.min(n, first + TILE_ROWS - LAG_BATCH)), 0);
    for (let batch = 1; batch <= lags && first + batch < n; batch += LAG_BATCH) {
      // Zeros past the end of the series let every lag use the same count.
      const loaded = loadRows(space, tile, now, first + batch);
      for (let j = 0; j < k; j++)
        tile.values.fill(0, j * TILE_STRIDE + loaded, j * TILE_STRIDE + count + 8 + LAG_BATCH);
      for (let lag = batch; lag <= lags && lag < batch + LAG_BATCH; lag++) {
        products.values.fill(0);
        kernel.addProducts(products.address, tile.address + (lag - batch) * 8, raw.address, k, k, count, false);
        for (let cell = 0; cell < k * k; cell++) sums[(lag - 1) * k * k + cell] += products.values[cell];
      }
    }
  }
  return sums;
}
