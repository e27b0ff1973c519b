import { Matrix } from 'ml-matrix';
import { eachTile } from '../../numeric/frame';
import { emptySample, sliceRows, type Sample } from '../../numeric/sample';
import { TILE_STRIDE, workspace, type Workspace } from '../../numeric/tile';
import { zeros } from '../../numeric/vector';
import type { Cells } from './cells';
import type { DesignSums, Model, ResponseSums } from './model';

/** A regression with the scatter of its residuals. The whitened residual is z = whitener·(y − coefficients′d). */
export interface Fit {
  model: Pick<Model, 'ones' | 'slopes'>;
  /** k numbers for each column of the design. */
  coefficients: Float64Array;
  /** k × k and lower triangular. */
  whitener: Float64Array;
}

export interface ResidualSums extends DesignSums, ResponseSums {
  /** The lower triangle of Σwzz′. */
  zz: Float64Array;
}

/** How a pass treats each row: a weight that follows from its distance, or a factor that multiplies its z. */
export interface RowTreatment {
  studentDf?: number;
  factors?: Float64Array;
}

/** Called with a stretch of one cell: `space.tile` holds x, and then z from the byte address `z`. */
type Visitor = (space: Workspace, z: number, cell: number, first: number, count: number) => void;

function eachResidualTile({ rows, q, k, starts }: Cells, { model, coefficients, whitener }: Fit, visit: Visitor): void {
  // One triangular matrix leaves x as it is, takes its effect from y, and whitens the rest.
  const joint = Matrix.eye(q + k);
  for (let a = 0; a < k; a++) {
    for (let b = 0; b <= a; b++) {
      const entry = whitener[a * k + b];
      joint.set(q + a, q + b, entry);
      for (const { column, covariate } of model.slopes)
        joint.set(q + a, covariate, joint.get(q + a, covariate) - entry * coefficients[column * k + b]);
    }
  }
  model.ones.forEach((columns, cell) => {
    const center = zeros(q + k);
    for (const column of columns) for (let j = 0; j < k; j++) center[q + j] += coefficients[column * k + j];
    eachTile(sliceRows(rows, starts[cell], starts[cell + 1]), { center, whitener: joint }, (space, first, count) =>
      visit(space, space.tile.address + 8 * q * TILE_STRIDE, cell, starts[cell] + first, count),
    );
  });
}

export function residualDistances(cells: Cells, fit: Fit): Float64Array {
  const distances = new Float64Array(cells.rows.n);
  eachResidualTile(cells, fit, ({ kernel, lengths, inverses }, z, _, first, count) => {
    kernel.measure(lengths.address, inverses.address, z, cells.k, count);
    distances.set(lengths.values.subarray(0, count), first);
  });
  return distances;
}

/** The whitened residuals in the order of the cells, each times its factor. */
export function residualRows(cells: Cells, fit: Fit, factors?: Float64Array): Sample {
  const { k } = cells;
  const out = emptySample(cells.rows.n, k);
  eachResidualTile(cells, fit, (space, z, _, first, count) => {
    if (factors) multiply(space, z, k, factors.subarray(first, first + count));
    space.kernel.scatter(space.rows.address, z, k, count);
    out.values.set(space.rows.values.subarray(0, count * k), first * k);
  });
  return out;
}

/** With `studentDf` = ν, a row weighs w = (k + ν)/(ν + ‖z‖²). Otherwise each weighs 1. */
export function residualSums(cells: Cells, fit: Fit, { studentDf, factors }: RowTreatment = {}): ResidualSums {
  const { q, k, levels } = cells;
  const width = q + k;
  const { kernel, tile, spare, ones, lengths, inverses, weights: w, sum, products } = workspace(width);
  const [weights, x, z] = [1, q, k].map((size) => new Float64Array(levels.length * size));
  products.values.fill(0);
  eachResidualTile(cells, fit, (space, residuals, cell, first, count) => {
    if (factors) multiply(space, residuals, k, factors.subarray(first, first + count));
    if (studentDf) {
      kernel.measure(lengths.address, inverses.address, residuals, k, count);
      weights[cell] += studentWeights(w.values, lengths.values, count, k, studentDf);
      kernel.weigh(spare.address, tile.address, w.address, width, count);
    } else weights[cell] += count;
    const weighted = studentDf ? spare : tile;
    sum.values.fill(0);
    kernel.addProducts(sum.address, ones.address, weighted.address, 1, width, count, false);
    kernel.addProducts(products.address, weighted.address, tile.address, width, width, count, true);
    for (let j = 0; j < q; j++) x[cell * q + j] += sum.values[j];
    for (let j = 0; j < k; j++) z[cell * k + j] += sum.values[q + j];
  });
  const block = (top: number, height: number, left: number, breadth: number): Float64Array => {
    const entries = new Float64Array(height * breadth);
    for (let a = top, at = 0; a < top + height; a++) {
      for (let b = left; b < left + breadth; b++)
        entries[at++] = products.values[Math.max(a, b) * width + Math.min(a, b)];
    }
    return entries;
  };
  return { weights, x, z, xx: block(0, q, 0, q), xz: block(0, q, q, k), zz: block(q, k, q, k) };
}

/** Fills in the weights, and gives their sum. */
function studentWeights(weights: Float64Array, distances: Float64Array, count: number, k: number, df: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += weights[i] = (k + df) / (df + distances[i] * distances[i]);
  weights.fill(0, count, count + 7);
  return total;
}

function multiply({ kernel, weights }: Workspace, z: number, k: number, factors: Float64Array): void {
  weights.values.set(factors);
  weights.values.fill(0, factors.length, factors.length + 7);
  kernel.weigh(z, z, weights.address, k, factors.length);
}
