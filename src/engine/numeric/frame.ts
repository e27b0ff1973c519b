import { Matrix } from 'ml-matrix';
import { checkpoint } from '../../common/monitor';
import { doublesBeside } from '../../common/shared-memory';
import { runPass, type Pass } from './pass';
import { emptySample, type Sample } from './sample';
import { loadRows, TILE_ROWS, workspace, type Area, type Workspace } from './tile';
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

/** The symmetric matrix whose lower triangle a pass has summed in `area`. */
export function symmetricFrom({ values }: Area, k: number): Matrix {
  const matrix = new Matrix(k, k);
  for (let a = 0; a < k; a++) {
    for (let b = 0; b <= a; b++) matrix.set(a, b, values[a * k + b]).set(b, a, values[a * k + b]);
  }
  return matrix;
}

/** The frame that is in `space`. */
export function frameIn({ center, matrix, k }: Workspace): Frame {
  const whitener = new Matrix(k, k);
  for (let a = 0; a < k; a++) for (let b = 0; b < k; b++) whitener.set(a, b, matrix.values[a * k + b]);
  return { center: times(k, (j) => center.values[j]), whitener };
}

function passIn(
  { values, n, k }: Sample,
  frame: Frame,
  kind: Pass['kind'],
  weights?: Float64Array,
  out?: Float64Array,
): Workspace {
  const space = workspace(k);
  runPass(space, { values, n, k, kind, lower: loadFrame(space, frame), weights, out });
  return space;
}

/** ‖Zᵢ‖ for each row. */
export function distancesIn(sample: Sample, frame: Frame): Float64Array {
  const distances = doublesBeside(sample.values, sample.n);
  passIn(sample, frame, 'distances', undefined, distances);
  return distances;
}

/** Σ wᵢZᵢ. The weights default to 1. */
export function sumIn(sample: Sample, frame: Frame, weights?: Float64Array): number[] {
  const { sum, k } = passIn(sample, frame, 'sum', weights);
  return times(k, (j) => sum.values[j]);
}

/** Σ wᵢZᵢ and Σ wᵢZᵢZᵢ′. The weights default to 1. */
export function momentsIn(sample: Sample, frame: Frame, weights?: Float64Array): { sum: number[]; scatter: Matrix } {
  const { sum, products, k } = passIn(sample, frame, 'moments', weights);
  return { sum: times(k, (j) => sum.values[j]), scatter: symmetricFrom(products, k) };
}

/** The rows wᵢZᵢ. `out` may be the sample itself. */
export function rowsIn(
  sample: Sample,
  frame: Frame,
  weights?: Float64Array,
  out = emptySample(sample.n, sample.k),
): Sample {
  passIn(sample, frame, 'rows', weights, out.values);
  return out;
}

/** Each coordinate of Z as an array of its own. They lie one after another in one buffer. */
export function columnsIn(sample: Sample, frame: Frame): Float64Array[] {
  const { n, k } = sample;
  const columns = doublesBeside(sample.values, n * k);
  passIn(sample, frame, 'columns', undefined, columns);
  return times(k, (j) => columns.subarray(j * n, (j + 1) * n));
}
