// Passes over rows whose last k coordinates, in a frame, are the whitened residuals z of a regression.

import { eachTile, type Frame } from './frame';
import type { Sample } from './sample';
import { TILE_STRIDE, workspace, type Area, type Workspace } from './tile';

/** Fills in the weights of `count` rows from `first` on, given their ‖z‖. */
export type Weigher = (weights: Float64Array, distances: Float64Array, first: number, count: number) => void;

/** Σw, Σwv and the lower triangle of Σwvv′, for whole rows v. They last until the next pass. */
export interface WeightedMoments {
  total: number;
  sum: Float64Array;
  products: Float64Array;
}

function residualsAt({ tile, k: width }: Workspace, k: number): number {
  return tile.address + 8 * (width - k) * TILE_STRIDE;
}

function measure(space: Workspace, k: number, count: number): Float64Array {
  space.kernel.measure(space.lengths.address, space.inverses.address, residualsAt(space, k), k, count);
  return space.lengths.values;
}

/** The kernel takes rows eight at a time, so those past the end must weigh nothing. */
function padded(weights: Area, count: number): number {
  weights.values.fill(0, count, count + 7);
  return weights.address;
}

function multiply(space: Workspace, k: number, factors: Float64Array): void {
  const z = residualsAt(space, k);
  space.weights.values.set(factors);
  space.kernel.weigh(z, z, padded(space.weights, factors.length), k, factors.length);
}

/** Writes ‖z‖ of each row into `out`. */
export function writeResidualDistances(rows: Sample, frame: Frame, k: number, out: Float64Array): void {
  eachTile(rows, frame, (space, first, count) => out.set(measure(space, k, count).subarray(0, count), first));
}

/** Writes z of each row, times its factor, into `out`. */
export function writeResiduals(rows: Sample, frame: Frame, { values, k }: Sample, factors?: Float64Array): void {
  eachTile(rows, frame, (space, first, count) => {
    if (factors) multiply(space, k, factors.subarray(first, first + count));
    space.kernel.scatter(space.rows.address, residualsAt(space, k), k, count);
    values.set(space.rows.values.subarray(0, count * k), first * k);
  });
}

/** The moments of the rows in one pass, with each z first multiplied by its factor. Without `weigh`, each weighs 1. */
export function residualMoments(
  rows: Sample,
  frame: Frame,
  k: number,
  weigh?: Weigher,
  factors?: Float64Array,
): WeightedMoments {
  const width = rows.k;
  const { kernel, tile, spare, ones, weights, sum, products } = workspace(width);
  const weighted = weigh ? spare : tile;
  let total = weigh ? 0 : rows.n;
  sum.values.fill(0);
  products.values.fill(0);
  eachTile(rows, frame, (space, first, count) => {
    if (factors) multiply(space, k, factors.subarray(first, first + count));
    if (weigh) {
      weigh(weights.values, measure(space, k, count), first, count);
      for (let i = 0; i < count; i++) total += weights.values[i];
      kernel.weigh(spare.address, tile.address, padded(weights, count), width, count);
    }
    kernel.addProducts(sum.address, ones.address, weighted.address, 1, width, count, false);
    kernel.addProducts(products.address, weighted.address, tile.address, width, width, count, true);
  });
  return { total, sum: sum.values, products: products.values };
}
