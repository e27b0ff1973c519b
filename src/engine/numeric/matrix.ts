import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { Overflow } from './failure';
import { dot, indexOfMax, scaled, times, type Vector } from './vector';

export interface Spectrum {
  /** In descending order. */
  values: number[];
  /** Unit vectors, each with its largest entry positive. */
  vectors: number[][];
}

/** The eigenvalues and eigenvectors of a symmetric matrix. */
export function spectrum(matrix: Matrix): Spectrum {
  // The decomposition has no iteration cap, and would spin on NaN.
  if (!Number.isFinite(matrix.sum())) throw new Overflow();
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, { assumeSymmetric: true });
  const vectors = times(matrix.rows, (j) => {
    const vector = eigenvectorMatrix.getColumn(matrix.rows - 1 - j);
    return scaled(vector, Math.sign(vector[indexOfMax(vector.map(Math.abs))]));
  });
  return { values: realEigenvalues.toReversed(), vectors };
}

/** A power of a positive definite matrix, itself symmetric: ½ gives its root. */
export function symmetricPower(matrix: Matrix, power: number): Matrix {
  const { values, vectors } = spectrum(matrix);
  const axes = new Matrix(vectors);
  return axes.transpose().mmul(axes.clone().mulColumnVector(values.map((value) => value ** power)));
}

/** The lower triangular L with LL′ = matrix, if the matrix is positive definite by more than rounding error. */
export function cholesky(matrix: Matrix): Matrix | undefined {
  const lower = new CholeskyDecomposition(Matrix.add(matrix, matrix.transpose()).div(2).apply(refuseNaN))
    .lowerTriangularMatrix;
  return lower.diag().every((pivot, j) => pivot * pivot > 1e-14 * matrix.get(j, j) && pivot > 0) ? lower : undefined;
}

function refuseNaN(this: Matrix, i: number, j: number): void {
  if (!Number.isFinite(this.get(i, j))) throw new Overflow();
}

/** The inverse of a lower triangular matrix. Unlike a pivoted inverse it stays triangular, whatever the units. */
export function inverseLower(lower: Matrix): Matrix {
  const k = lower.rows;
  const inverse = new Matrix(k, k);
  for (let a = 0; a < k; a++) {
    for (let b = 0; b <= a; b++) {
      let rest = a === b ? 1 : 0;
      for (let c = b; c < a; c++) rest -= lower.get(a, c) * inverse.get(c, b);
      inverse.set(a, b, rest / lower.get(a, a));
    }
  }
  return inverse;
}

export function applied(matrix: Matrix, vector: Vector): number[] {
  return times(matrix.rows, (i) => dot(matrix.getRow(i), vector));
}

/** v′M⁻¹v, or undefined if M is singular. */
export function inverseForm(matrix: Matrix, vector: Vector): number | undefined {
  const lower = cholesky(matrix);
  const solved = lower && applied(inverseLower(lower), vector);
  return solved && dot(solved, solved);
}

/** tr S² − (tr S)²/k: how far a symmetric matrix is from a multiple of the identity. */
export function eigenvalueDispersion(matrix: Matrix): number {
  const k = matrix.rows;
  const level = matrix.trace() / k;
  let total = 0;
  for (let a = 0; a < k; a++) for (let b = 0; b < k; b++) total += (matrix.get(a, b) - (a === b ? level : 0)) ** 2;
  return total;
}
