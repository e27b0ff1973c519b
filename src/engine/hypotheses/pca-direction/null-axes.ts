import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { applied, spectrum } from '../../numeric/matrix';
import { added, dot, norm, projectOut, scaled, times } from '../../numeric/vector';
import { matrixOf, rootOf, type Axes } from '../shared/pca/axes';

const MOST_SWEEPS = 200;

/** The paper's null: axis j is b, the others follow by Gram–Schmidt, and the eigenvalues stay. */
export function turnedTo(axes: Axes, direction: number[], j: number): Axes {
  const settled = [Float64Array.from(direction)];
  const remainder = (vector: number[]): Float64Array => {
    const rest = Float64Array.from(vector);
    // Twice, as one sweep loses digits when little remains.
    projectOut(rest, settled);
    projectOut(rest, settled);
    return rest;
  };
  const vectors = axes.vectors.map((vector, h) => {
    if (h === j) return direction;
    let rest = remainder(vector);
    if (norm(rest) < 1e-8) rest = remainder(axes.vectors[j]);
    const axis = scaled(rest, 1 / norm(rest));
    settled.push(Float64Array.from(axis));
    return axis;
  });
  return { ...axes, vectors };
}

/** (b′Vb)·bb′ + PVP, with P = I − bb′: the shape V less the covariances of b. It has b in place j, whatever its variance. */
export function decoupledFrom(axes: Axes, direction: number[], j: number): Axes {
  const others = new Matrix(turnedTo(axes, direction, j).vectors.toSpliced(j, 1));
  // A root of V keeps the small eigenvalues, which V itself would lose to rounding.
  const root = rootOf(axes);
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(root.mmul(others.transpose()), {
    computeLeftSingularVectors: false,
  });
  return {
    ...axes,
    values: diagonal.map((spread) => spread ** 2).toSpliced(j, 0, norm(applied(root, direction)) ** 2),
    vectors: rightSingularVectors.transpose().mmul(others).to2DArray().toSpliced(j, 0, direction),
  };
}

/** A correlation matrix near that of `axes` with b as an axis: it is decoupled and standardised in turn. */
export function correlationWithAxis(axes: Axes, direction: number[]): Axes {
  const k = direction.length;
  const rows = matrixOf(axes).to2DArray();
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    const image = rows.map((row) => dot(row, direction));
    const coupling = added(image, direction, -dot(image, direction));
    if (norm(coupling) < 1e-7) break;
    const scales = times(k, (a) => Math.sqrt(rows[a][a] - 2 * coupling[a] * direction[a]));
    for (let a = 0; a < k; a++) {
      for (let b = 0; b < k; b++) {
        rows[a][b] = (rows[a][b] - coupling[a] * direction[b] - direction[a] * coupling[b]) / (scales[a] * scales[b]);
      }
    }
  }
  return { ...axes, ...spectrum(new Matrix(rows)) };
}
