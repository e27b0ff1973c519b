// The test of one term, written densely from its definition, to compare the fast one with.
import { EigenvalueDecomposition, inverse, Matrix, SingularValueDecomposition } from 'ml-matrix';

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

/** The classical clustered test of a term between clusters, with P formed in full. `term` adds to `others`. */
export function clusteredF(records, columns, others, term, cluster) {
  const ids = [...new Set(records.map((record) => record[cluster]))];
  const members = ids.map((id) => [...records.keys()].filter((i) => records[i][cluster] === id));
  const weights = records.map((record) => members[ids.indexOf(record[cluster])].length ** -0.5);
  const weighted = (terms) => basisOf(designOf(records, terms).mulColumnVector(weights).transpose().to2DArray());
  const [reduced, z] = [weighted(others), weighted([...others, term])];
  const added = basisOf(Matrix.sub(z, fitted(reduced, z)).transpose().to2DArray());
  const y = new Matrix(records.map((record) => columns.map((name) => record[name]))).mulColumnVector(weights);
  const left = basisOf(Matrix.sub(y, fitted(reduced, y)).transpose().to2DArray());
  const residualMaker = Matrix.eye(records.length).sub(z.mmul(z.transpose()));

  // Each cluster's U is a linear map of the whitened rows.
  const maps = members.map((rows) => {
    const own = new EigenvalueDecomposition(residualMaker.selection(rows, rows), { assumeSymmetric: true });
    const axes = own.eigenvectorMatrix;
    const root = axes.mmul(Matrix.diag(own.realEigenvalues.map((value) => value ** -0.5))).mmul(axes.transpose());
    return cross(root.mmul(added.subMatrixRow(rows)), residualMaker.subMatrixRow(rows));
  });
  const pulls = new Matrix(maps.map((map) => map.mmul(left).to1DArray()));
  const stacked = new Matrix(maps.flatMap((map) => map.to2DArray()));
  const [v, p, d] = [cross(pulls, pulls), stacked.mmul(stacked.transpose()), added.columns];
  const nu = p.trace() ** 2 / (d * p.norm() ** 2);
  const raw = v.trace() ** 2 / v.norm() ** 2;
  const f = nu <= raw ? d * y.columns : Math.min(d * y.columns, Math.max(1, ((nu + 1) * raw - 2) / (nu - raw)));
  return { statistic: cross(added, left).norm() ** 2 / v.trace(), df: [f, f * nu] };
}
