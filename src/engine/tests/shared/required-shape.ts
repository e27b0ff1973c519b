import { Matrix } from 'ml-matrix';
import { tyler } from '../../estimators/tyler';
import { EstimatorFailure, Overflow, Refusal, settle } from '../../numeric/failure';
import type { Frame } from '../../numeric/frame';
import { cholesky } from '../../numeric/matrix';
import { columnsOf, thinned } from '../../numeric/sample';
import { SCREENED_ROWS } from '../diagnostics/screening';
import type { TestData } from '../framework/test';
import { robustFrame } from './robust-frame';
import type { ShapeFault } from './shape-values';

/** The Cholesky root of a shape that a user gave, which must be symmetric and positive definite. */
export function rootOfGivenShape(shape: number[][], key: string): Matrix {
  shape.forEach((row, a) =>
    row.forEach((entry, b) => {
      if (Math.abs(entry - shape[b][a]) <= 1e-8 * Math.sqrt(Math.abs(shape[a][a] * shape[b][b]))) return;
      throw new Refusal<ShapeFault>({ code: 'asymmetric-shape', key, cell: [a, b], entries: [entry, shape[b][a]] });
    }),
  );
  const root = cholesky(new Matrix(shape));
  if (!root) throw new Refusal<ShapeFault>({ code: 'indefinite-shape', key });
  return root;
}

/** The robust shape, for a test that cannot do without it. A failure gives the likeliest cause. */
export function requiredShape(data: TestData, classical: string, center?: number[]): Frame {
  const fit = settle(() => (center ? tyler(data.sample, center) : robustFrame(data)));
  if (!(fit instanceof EstimatorFailure)) return fit;
  throw fit instanceof Overflow ? fit : new EstimatorFailure<ShapeFault>(causeOf(data, fit, classical));
}

function causeOf({ sample, columns }: TestData, failure: EstimatorFailure, classical: string): ShapeFault {
  const { n, k } = sample;
  const tied = columnsOf(thinned(sample, SCREENED_ROWS))
    .map((values, j) => ({ column: columns[j], ...commonestValue(values) }))
    .filter(({ share }) => share >= 0.5)
    .sort((a, b) => b.share - a.share);
  const others = columns.filter((name) => !tied.some(({ column }) => column === name));
  if (tied.length > 0) return { code: 'tied-columns', classical, tied, others };
  if (n < 2 * k + 3) return { code: 'unsettled-shape', classical, n, k };
  return { code: 'flat-shape', classical, columns: failure.columns.map((j) => columns[j]) };
}

function commonestValue(values: Float64Array): { value: number; share: number } {
  const sorted = values.toSorted();
  let [value, most] = [sorted[0], 0];
  for (let i = 0, run = 0; i < sorted.length; i++) {
    run = sorted[i] === sorted[i - 1] ? run + 1 : 1;
    if (run > most) [value, most] = [sorted[i], run];
  }
  return { value, share: most / sorted.length };
}
