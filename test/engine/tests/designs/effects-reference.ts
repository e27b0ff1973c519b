// The test of one term, written densely from its definition, to compare the fast one with.
import { inverse, Matrix, SingularValueDecomposition } from 'ml-matrix';

/** An orthonormal basis of the columns' span. */
function basisOf(columns) {
  const { diagonal, leftSingularVectors } = new SingularValueDecomposition(new Matrix(columns).transpose());
  const rank = diagonal.filter((value) => value > 1e-9 * diagonal[0]).length;
  return leftSingularVectors.subMatrix(0, leftSingularVectors.rows - 1, 0, rank - 1);
}

const cross = (a, b) => a.transpose().mmul(b);
const fitted = (basis, rows) => basis.mmul(cross(basis, rows));

/** Each term is a list of factors, or the name of a covariate. */
export function designOf(records, terms) {
  const columns = terms.flatMap((term) => {
    if (typeof term === 'string') return [records.map((record) => record[term])];
    const cells = records.map((record) => term.map((factor) => record[factor]).join());
    return [...new Set(cells)].map((cell) => cells.map((own) => Number(own === cell)));
  });
  return basisOf([records.map(() => 1), ...columns]);
}

/** With Wilcoxon scores. A linear map of T leaves Q as it is, so the residuals need no whitening. */
export function wilcoxonQ(y, reduced, larger, steps = 300) {
  const [n, k] = [y.rows, y.columns];
  let weights = Array(n).fill(1);
  let [residuals, squares] = [y, []];
  for (let step = 0; step < steps; step++) {
    const weighted = reduced.clone().mulColumnVector(weights);
    residuals = Matrix.sub(y, reduced.mmul(inverse(cross(weighted, reduced)).mmul(cross(weighted, y))));
    const scatter = cross(residuals.clone().mulColumnVector(weights), residuals).div(weights.reduce((a, b) => a + b));
    squares = residuals.mmul(inverse(scatter)).mul(residuals).sum('row');
    weights = squares.map((square) => (k + 3) / (3 + square));
  }
  const factors = Array(n);
  const order = [...squares.keys()].sort((a, b) => squares[a] - squares[b]);
  order.forEach((i, rank) => (factors[i] = (rank + 1) / (n + 1) / Math.sqrt(squares[i])));
  const scored = residuals.mulColumnVector(factors);
  const error = Matrix.sub(scored, fitted(reduced, scored));
  const effect = fitted(larger, error);
  return {
    statistic: (n - reduced.columns) * inverse(cross(error, error)).mmul(cross(effect, effect)).trace(),
    df: k * (larger.columns - reduced.columns),
  };
}
