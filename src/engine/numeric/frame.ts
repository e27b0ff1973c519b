import { Matrix } from 'ml-matrix';
import { checkpoint } from '../../common/monitor';
import { emptySample, type Sample } from './sample';
import { loadRows, TILE_ROWS, TILE_STRIDE, workspace, type Area, type Workspace } from './tile';
import { times, zeros, type Vector } from './vector';

/** Coordinates for the rows: Z = whitener·(X − center). Passes compute Z as they go, and never store it. */
export interface Frame {
  center: Vector;
  whitener: Matrix;
}

export function plainFrame(k: number, center: Vector = zeros(k)): Frame {
  return { center, whitener: Matrix.eye(k) };
}

type TileVisitor = (space: Workspace, first: number, count: number) => void;

/** Puts the frame in `space`, and tells whether its whitener is lower triangular. */
export function loadFrame(space: Workspace, { center, whitener }: Frame): boolean {
  const { k } = space;
  let lower = true;
  for (let a = 0; a < k; a++) {
    space.center.values[a] = center[a];
    for (let b = 0; b < k; b++) {
      const entry = (space.matrix.values[a * k + b] = whitener.get(a, b));
      if (b > a && entry !== 0) lower = false;
    }
  }
  return lower;
}

/** Calls `visit` with each stretch of Z in `space.tile`. */
export function eachTile(sample: Sample, frame: Frame, visit: TileVisitor): void {
  const { n, k } = sample;
  const space = workspace(k);
  const lower = loadFrame(space, frame);
  for (let first = 0; first < n; first += TILE_ROWS) {
    if (first % (1024 * TILE_ROWS) === 0) checkpoint();
    const count = loadRows(space, space.raw, sample, first);
    space.kernel.transform(space.tile.address, space.raw.address, space.matrix.address, k, count, lower);
    visit(space, first, count);
  }
}

/** Puts a stretch of the rows' weights in `space.weights`, and the weighted tile in `space.spare`. */
function weighTile(space: Workspace, weights: Float64Array, first: number, count: number): void {
  space.weights.values.set(count === weights.length ? weights : weights.subarray(first, first + count));
  space.weights.values.fill(0, count, count + 7);
  space.kernel.weigh(space.spare.address, space.tile.address, space.weights.address, space.k, count);
}

/** The symmetric matrix whose lower triangle a pass has summed in `area`. */
export function symmetricFrom({ values }: Area, k: number): Matrix {
  const matrix = new Matrix(k, k);
  for (let a = 0; a < k; a++) {
    for (let b = 0; b <= a; b++) matrix.set(a, b, values[a * k + b]).set(b, a, values[a * k + b]);
  }
  return matrix;
}

/** ‖Zᵢ‖ for each row. */
export function distancesIn(sample: Sample, frame: Frame): Float64Array {
  const distances = new Float64Array(sample.n);
  eachTile(sample, frame, ({ kernel, lengths, inverses, tile, k }, first, count) => {
    kernel.measure(lengths.address, inverses.address, tile.address, k, count);
    distances.set(lengths.values.subarray(0, count), first);
  });
  return distances;
}

/** Σ wᵢZᵢ and Σ wᵢZᵢZᵢ′. The weights default to 1. */
export function momentsIn(sample: Sample, frame: Frame, weights?: Float64Array): { sum: number[]; scatter: Matrix } {
  const space = workspace(sample.k);
  const { kernel, tile, spare, ones, sum, products, k } = space;
  sum.values.fill(0);
  products.values.fill(0);
  eachTile(sample, frame, (_, first, count) => {
    if (weights) weighTile(space, weights, first, count);
    const weighted = weights ? spare : tile;
    kernel.addProducts(sum.address, ones.address, weighted.address, 1, k, count, false);
    kernel.addProducts(products.address, weighted.address, tile.address, k, k, count, true);
  });
  return { sum: times(k, (j) => sum.values[j]), scatter: symmetricFrom(products, k) };
}

/** The rows wᵢZᵢ. `out` may be the sample itself. */
export function rowsIn(sample: Sample, frame: Frame, weights?: Float64Array, out?: Sample): Sample {
  const rows = out ?? emptySample(sample.n, sample.k);
  eachTile(sample, frame, (space, first, count) => {
    if (weights) weighTile(space, weights, first, count);
    space.kernel.scatter(space.rows.address, (weights ? space.spare : space.tile).address, space.k, count);
    rows.values.set(space.rows.values.subarray(0, count * space.k), first * space.k);
  });
  return rows;
}

/** Each coordinate of Z as an array of its own. */
export function columnsIn(sample: Sample, frame: Frame): Float64Array[] {
  const columns = times(sample.k, () => new Float64Array(sample.n));
  eachTile(sample, frame, ({ tile }, first, count) => {
    columns.forEach((column, j) => column.set(tile.values.subarray(j * TILE_STRIDE, j * TILE_STRIDE + count), first));
  });
  return columns;
}
