import { CholeskyDecomposition, EigenvalueDecomposition, Matrix, inverse } from 'ml-matrix';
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
  return inverse(lower.transpose()).transpose();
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
  const level = matrix.trace() / matrix.rows;
  const departure = Matrix.eye(matrix.rows, matrix.rows, -level).add(matrix).to1DArray();
  return dot(departure, departure);
}
