import { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/input-error';
import { cholesky } from '../../numeric/matrix';

/** The Cholesky root of a shape that a user gave, which must be symmetric and positive definite. */
export function rootOfGivenShape(shape: number[][], key: string): Matrix {
  shape.forEach((row, a) =>
    row.forEach((entry, b) => {
      if (Math.abs(entry - shape[b][a]) <= 1e-8 * Math.sqrt(Math.abs(shape[a][a] * shape[b][b]))) return;
      const cells = `row ${a + 1}, column ${b + 1} holds ${entry}, and row ${b + 1}, column ${a + 1} holds ${shape[b][a]}`;
      throw new InputError(`"${key}" must be symmetric and positive definite, but ${cells}.`, { key });
    }),
  );
  const root = cholesky(new Matrix(shape));
  if (root) return root;
  const advice = 'Its diagonal must be positive, and large enough for the entries off it.';
  throw new InputError(`"${key}" is not positive definite, so no cloud of points has that shape. ${advice}`, { key });
}
