import type { Sample } from './sample';
import { bytes } from './tile.wasm';

/** The loops of `tile.as.ts`. */
interface Kernel {
  memory: WebAssembly.Memory;
  gather(tile: number, rows: number, center: number, k: number, count: number): void;
  scatter(rows: number, tile: number, k: number, count: number): void;
  transform(out: number, tile: number, matrix: number, k: number, count: number, lower: boolean): void;
  measure(lengths: number, inverses: number, tile: number, k: number, count: number): void;
  shift(out: number, tile: number, center: number, k: number, count: number): void;
  invert(out: number, tile: number, k: number, count: number): void;
  weigh(out: number, tile: number, weights: number, k: number, count: number): void;
  addProducts(out: number, x: number, y: number, height: number, k: number, count: number, lower: boolean): void;
  shortest(lengths: number, count: number): number;
}

export const TILE_ROWS = 256;
/** Numbers from one column of a tile to the next, as in `tile.as.ts`. */
export const TILE_STRIDE = TILE_ROWS + 16;

/** A stretch of the kernel's memory, seen from both sides. */
export interface Area {
  address: number;
  values: Float64Array;
}

type AreaName =
  | 'rows'
  | 'raw'
  | 'tile'
  | 'spare'
  | 'center'
  | 'matrix'
  | 'lengths'
  | 'inverses'
  | 'weights'
  | 'ones'
  | 'sum'
  | 'total'
  | 'products'
  | 'moreProducts';

/** The kernel and its scratch memory, for rows of one width. A pass owns it until it returns. */
export type Workspace = Record<AreaName, Area> & { kernel: Kernel; k: number };

let kernel: Kernel | undefined;
let latest: Workspace | undefined;

export function workspace(k: number): Workspace {
  if (latest?.k === k) return latest;
  kernel ??= new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Kernel;
  const [tile, square] = [k * TILE_STRIDE, k * k];
  const sizes: Record<AreaName, number> = {
    ...{ rows: tile, raw: tile, tile, spare: tile, center: k, sum: k, total: 1 },
    ...{ lengths: TILE_ROWS, inverses: TILE_ROWS, weights: TILE_ROWS, ones: TILE_ROWS },
    ...{ matrix: square, products: square, moreProducts: square },
  };
  let end = 0;
  const places = Object.entries(sizes).map(([name, size]) => {
    const address = end;
    end += Math.ceil(size / 8) * 64;
    return { name, size, address };
  });
  const { memory } = kernel;
  memory.grow(Math.max(0, Math.ceil((end - memory.buffer.byteLength) / 65536)));
  const areas = places.map(({ name, size, address }) => [
    name,
    { address, values: new Float64Array(memory.buffer, address, size) },
  ]);
  latest = { ...(Object.fromEntries(areas) as Record<AreaName, Area>), kernel, k };
  latest.ones.values.fill(1);
  return latest;
}

/** Copies up to a tile's worth of rows, from row `first` on and less `space.center`, into `tile`. */
export function loadRows(space: Workspace, tile: Area, { values, n, k }: Sample, first: number): number {
  const count = Math.min(TILE_ROWS, n - first);
  space.rows.values.set(count === n ? values : values.subarray(first * k, (first + count) * k));
  space.kernel.gather(tile.address, space.rows.address, space.center.address, k, count);
  return count;
}
