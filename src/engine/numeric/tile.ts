import { startKernel } from '../../common/webassembly';
import { bytes } from './kernel/rows.wasm';
import { Memo } from './memo';
import type { Sample } from './sample';

/** The functions of `kernel/rows.as.ts`, which are described where they are written. */
interface Kernel {
  gather(tile: number, rows: number, center: number, k: number, count: number): void;
  scatter(rows: number, tile: number, k: number, count: number): void;
  transform(out: number, tile: number, matrix: number, k: number, count: number, lower: boolean): void;
  measure(lengths: number, inverses: number, tile: number, k: number, count: number): void;
  weigh(out: number, tile: number, weights: number, k: number, count: number): void;
  addProducts(out: number, x: number, y: number, height: number, k: number, count: number, lower: boolean): void;
  addSigns(count: number, lower: boolean, withCurvature: boolean, start: number): void;
  addMoments(count: number, lower: boolean, weighted: boolean, withProducts: boolean): void;
  addPairSigns(count: number, loaded: number, ahead: number): void;
  addLagged(count: number, laterCount: number, lags: number): void;
  findDistances(count: number, lower: boolean): void;
  whitenColumns(count: number, lower: boolean): void;
  replaceRows(count: number, lower: boolean, weighted: boolean): void;
  findDeparture(): void;
  stepShape(stretch: number): number;
  splitNearest(closeness: number): void;
  stepMedian(copies: number, closeness: number): number;
  solveLower(vector: number, root: number): void;
}

export const TILE_ROWS = 256;
/** Numbers from one column of a tile to the next, as in `tile.as.ts`. */
export const TILE_STRIDE = TILE_ROWS + 16;
/** Lags served by one load of the rows. */
export const LAG_BATCH = TILE_STRIDE - TILE_ROWS;
/** A block of rows, which one call of the kernel handles, fits in the second-level cache. */
const BLOCK_NUMBERS = 2 ** 14;

/** A stretch of the kernel's memory, seen from both sides. */
export interface Area {
  address: number;
  values: Float64Array;
}

/** How many numbers each area holds. */
function areaSizes(k: number, blockRows: number): Record<AreaName, number> {
  const [block, tile, square] = [(blockRows + LAG_BATCH) * k, (k + 3) * TILE_STRIDE, k * k];
  return {
    // A block of rows, with a number for each.
    ...{ rows: block, laterRows: block, weights: blockRows + 8, distances: blockRows },
    // Tiles, with a number for each of their rows.
    ...{ raw: tile, tile, spare: tile, lengths: TILE_ROWS, inverses: TILE_ROWS, ones: TILE_ROWS },
    // The frame.
    ...{ center: k, matrix: square },
    // What a pass sums. They lie together, as `totals`. `nearest` holds a row and its distance.
    ...{ sum: k, products: square, moreProducts: square, total: 1, nearest: 2 },
    // The step of an estimator.
    ...{ offset: k, pull: k, step: k, vectors: 2 * k, departure: (square + k) / 2, root: square },
    lagged: LAG_BATCH * square,
  };
}

type AreaName =
  | ('rows' | 'laterRows' | 'weights' | 'distances')
  | ('raw' | 'tile' | 'spare' | 'lengths' | 'inverses' | 'ones')
  | ('center' | 'matrix' | 'sum' | 'products' | 'moreProducts' | 'total' | 'nearest')
  | ('offset' | 'pull' | 'step' | 'vectors' | 'departure' | 'root' | 'lagged');

/** The kernel and its scratch memory, for rows of one width. A pass or a fit owns it until it returns. */
export type Workspace = Record<AreaName, Area> & { kernel: Kernel; k: number; blockRows: number; totals: Float64Array };

let latest: Workspace | undefined;
const recent = new Memo(12);

export function workspace(k: number): Workspace {
  return latest?.k === k ? latest : (latest = recent.get(String(k), () => newWorkspace(k)));
}

function newWorkspace(k: number): Workspace {
  const blockRows = Math.max(TILE_ROWS, 2 ** Math.floor(Math.log2(BLOCK_NUMBERS / k)));
  let end = 0;
  const places = Object.entries(areaSizes(k, blockRows)).map(([name, size]) => {
    const address = end;
    // Loops that take two columns at a time read one past a vector, and a row past a matrix.
    end += Math.ceil((size + k + 1) / 8) * 64;
    return { name, size, address };
  });
  const { exports, buffer } = startKernel<WebAssembly.Exports>(bytes, end);
  (exports.k as WebAssembly.Global).value = k;
  const entries = places.map(({ name, size, address }) => {
    (exports[name] as WebAssembly.Global).value = address;
    return [name, { address, values: new Float64Array(buffer, address, size) }];
  });
  const areas = Object.fromEntries(entries) as Record<AreaName, Area>;
  areas.ones.values.fill(1);
  const totals = new Float64Array(buffer, areas.sum.address, (areas.nearest.address - areas.sum.address) / 8 + 2);
  return { ...areas, kernel: { ...exports } as unknown as Kernel, k, blockRows, totals };
}

/** Copies `count` rows, from row `first` on, into an area. */
export function copyRows(area: Area, { values, n, k }: Sample, first: number, count: number): void {
  area.values.set(count === n ? values : values.subarray(first * k, (first + count) * k));
}

/** Copies up to a tile's worth of rows, from row `first` on and less `space.center`, into `tile`. */
export function loadRows(space: Workspace, tile: Area, sample: Sample, first: number): number {
  const count = Math.min(TILE_ROWS, sample.n - first);
  copyRows(space.rows, sample, first, count);
  space.kernel.gather(tile.address, space.rows.address, space.center.address, sample.k, count);
  return count;
}
