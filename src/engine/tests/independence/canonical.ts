import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { applied, inverseLower } from '../../numeric/matrix';
import { indexOfMax, norm, scaled } from '../../numeric/vector';
import type { ScoredSet } from '../shared/scored-sets';
import type { Both } from './sets';

/** How two scored sets are related. A column stands for its own direction among the scores of its set. */
export interface CanonicalAnalysis {
  /** In descending order. */
  correlations: number[];
  /** The unit vectors that turn each set's scores into its first variate. */
  axes: Both<number[]>;
  /** Each column's correlation with the first variate of its own set. */
  loadings: Both<number[]>;
  /** Each column's multiple correlation with the other set. */
  multiple: Both<number[]>;
  /** Of each column of the first set with each of the second. */
  between: Matrix;
  within: Both<Matrix>;
  /** Each column's direction among the scores of its set, as a row of unit length. */
  directions: Both<Matrix>;
}

/** `cross` is A′B/n, whose singular values are the canonical correlations. */
export function canonicalAnalysis(sets: Both<ScoredSet>, cross: Matrix): CanonicalAnalysis {
  const { diagonal, leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(cross, {
    autoTranspose: true,
  });
  const [first, second] = sets.map(({ whitener }) => unitRows(inverseLower(whitener)));
  // A pair of variates has no sign of its own: let the first rise with the column that it follows most.
  const unsigned = applied(first, leftSingularVectors.getColumn(0));
  const sign = Math.sign(unsigned[indexOfMax(unsigned.map(Math.abs))]);
  const [left, right] = [leftSingularVectors, rightSingularVectors].map((vectors) =>
    scaled(vectors.getColumn(0), sign),
  );
  return {
    correlations: diagonal.slice(0, Math.min(cross.rows, cross.columns)).map((value) => Math.min(1, value)),
    axes: [left, right],
    loadings: [applied(first, left), applied(second, right)],
    multiple: multipleCorrelations([first, second], cross),
    directions: [first, second],
    between: first.mmul(cross).mmul(second.transpose()),
    within: [first.mmul(first.transpose()), second.mmul(second.transpose())],
  };
}

/** Of each column with the whole other set. */
export function multipleCorrelations([first, second]: Both<Matrix>, cross: Matrix): Both<number[]> {
  const lengths = (rows: Matrix): number[] => rows.to2DArray().map((row) => Math.min(1, norm(row)));
  return [lengths(first.mmul(cross)), lengths(second.mmul(cross.transpose()))];
}

function unitRows(matrix: Matrix): Matrix {
  return matrix.divColumnVector(matrix.to2DArray().map(norm));
}

/** The correlations of all the columns, those of the first set first. */
export function jointCorrelations({ between, within }: CanonicalAnalysis): number[][] {
  const [p, q] = [between.rows, between.columns];
  return new Matrix(p + q, p + q)
    .setSubMatrix(within[0], 0, 0)
    .setSubMatrix(within[1], p, p)
    .setSubMatrix(between, 0, p)
    .setSubMatrix(between.transpose(), p, 0)
    .to2DArray();
}
