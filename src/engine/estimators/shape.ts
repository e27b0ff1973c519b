import { Matrix } from 'ml-matrix';
import type { Frame } from '../numeric/frame';
import { inverseLower } from '../numeric/matrix';
import { median, typicalDeviation } from '../numeric/quantiles';
import { columnsOf, thinned, type Sample } from '../numeric/sample';
import { sum, type Vector } from '../numeric/vector';

const ROUGH_ROWS = 1001;

/** The shape, with determinant 1, that a lower triangular whitener undoes. */
export function shapeOf(whitener: Matrix): Matrix {
  const root = inverseLower(whitener).mul(Math.exp(sum(whitener.diag().map(Math.log)) / whitener.rows));
  return root.mmul(root.transpose());
}

export function roughMedians(sample: Sample): number[] {
  return columnsOf(thinned(sample, ROUGH_ROWS)).map(median);
}

/** A start for the iterations that frees them of the columns' units. */
export function roughFrame(sample: Sample, center: Vector = roughMedians(sample)): Frame {
  const columns = columnsOf(thinned(sample, ROUGH_ROWS));
  return { center, whitener: Matrix.diag(columns.map((column, j) => 1 / (typicalDeviation(column, center[j]) || 1))) };
}
