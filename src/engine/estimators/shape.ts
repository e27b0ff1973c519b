import { Matrix } from 'ml-matrix';
import type { Frame } from '../numeric/frame';
import { inverseLower } from '../numeric/matrix';
import { median, typicalDeviation } from '../numeric/quantiles';
import { columnOf, columnsOf, thinned, type Sample } from '../numeric/sample';
import { sum, type Vector } from '../numeric/vector';

const ROUGH_ROWS = 45;
const SPREAD_ROWS = 2001;

/** The shape, with determinant 1, that a lower triangular whitener undoes. */
export function shapeOf(whitener: Matrix): Matrix {
  const k = whitener.rows;
  const root = inverseLower(whitener).mul(Math.exp(sum(whitener.diag().map(Math.log)) / k));
  // Refits call this, and a general product would take six times the work.
  const shape = new Matrix(k, k);
  for (let a = 0; a < k; a++) {
    for (let b = 0; b <= a; b++) {
      let entry = 0;
      for (let c = 0; c <= b; c++) entry += root.get(a, c) * root.get(b, c);
      shape.set(a, b, entry).set(b, a, entry);
    }
  }
  return shape;
}

/** A shape as diag(scales)·correlation·diag(scales). */
export function asCorrelations(shape: Matrix): { correlation: Matrix; scales: number[] } {
  const scales = shape.diag().map(Math.sqrt);
  return { correlation: shape.clone().divRowVector(scales).divColumnVector(scales), scales };
}

export function roughMedians(sample: Sample): number[] {
  return columnsOf(thinned(sample, ROUGH_ROWS)).map(median);
}

/** A start for the iterations that frees them of the columns' units. */
export function roughFrame(sample: Sample, center: Vector = roughMedians(sample)): Frame {
  const columns = columnsOf(thinned(sample, ROUGH_ROWS));
  const scales = columns.map(
    (column, j) => typicalDeviation(column, center[j]) || typicalDeviation(columnOf(sample, j), center[j]),
  );
  return { center, whitener: Matrix.diag(scales.map((scale) => 1 / (scale || 1))) };
}

/** Each column's median distance from its median, to within a few percent. */
export function columnSpreads(sample: Sample): number[] {
  return columnsOf(thinned(sample, SPREAD_ROWS)).map((column) => typicalDeviation(column, median(column)));
}
