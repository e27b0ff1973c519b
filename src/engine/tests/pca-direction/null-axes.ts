import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { applied, spectrum } from '../../numeric/matrix';
import { added, dot, longDot, norm, projectOut, times } from '../../numeric/vector';
import { matrixOf, rootOf, type Axes } from '../shared/pca/axes';

const MOST_SWEEPS = 200;

/** The paper's null: axis j is b, the others follow by Gram–Schmidt, and the eigenvalues stay. */
export function turnedTo(axes: Axes, direction: number[], j: number): Axes {
  const k = direction.length;
  // One buffer holds all the axes, as a refit would spend most of its time allocating them.
  const buffer = new Float64Array(k * k);
  const settled = [buffer.subarray(0, k)];
  settled[0].set(direction);
  const remainder = (rest: Float64Array, vector: number[]): number => {
    rest.set(vector);
    projectOut(rest, settled);
    // One sweep loses digits when little remains.
    if (longDot(rest, rest) < 0.25) projectOut(rest, settled);
    return Math.sqrt(longDot(rest, rest));
  };
  const vectors = axes.vectors.map((vector, h) => {
    if (h === j) return direction;
    const rest = buffer.subarray(settled.length * k, (settled.length + 1) * k);
    let length = remainder(rest, vector);
    if (length < 1e-8) length = remainder(rest, axes.vectors[j]);
    settled.push(rest);
    return times(k, (i) => (rest[i] /= length));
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

/** A correlation matrix near that of `axes` with b as an axis: it is decoupled and standardized in turn. */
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
