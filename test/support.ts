import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Matrix, QrDecomposition } from 'ml-matrix';
import { Random } from '../src/engine/numeric/random';
import { rowOf } from '../src/engine/numeric/sample';
import { times } from '../src/engine/numeric/vector';
import { samplerFor } from '../src/engine/planning/population';

/** Numbers, or lists of them at any depth, agree to a relative tolerance (absolute below 1). */
export function near(actual, expected, tolerance = 1e-9, label = '') {
  if (typeof expected !== 'number') {
    assert.equal(actual.length, expected.length, label);
    return Array.from(expected).forEach((each, i) => near(actual[i], each, tolerance, label));
  }
  const close = Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected));
  assert.ok(close, `${label} ${actual} is not within ${tolerance} of ${expected}`);
}

export const randomFrom = (seed) => new Random(seed, 99);
export const sampleOf = (rows) => ({ values: Float64Array.from(rows.flat()), n: rows.length, k: rows[0].length });
export const rowsOf = (sample) => times(sample.n, (i) => rowOf(sample, i));

export function drawRows(seed, n, population) {
  return rowsOf(samplerFor({ density: 't:4', ...population }, n).draw(randomFrom(seed)));
}

export function rotation(seed, k) {
  return new QrDecomposition(new Matrix(drawRows(seed + 1, k, { k, density: 'normal' }))).orthogonalMatrix;
}

/** A matrix that is far from singular. */
export function mixing(seed, k) {
  return rotation(seed, k)
    .mmul(Matrix.diag(times(k, (j) => 3 ** j)))
    .mmul(rotation(seed + 7, k));
}

export function mapped(rows, matrix, shift = 0) {
  return new Matrix(rows).mmul(matrix.transpose()).add(shift).to2DArray();
}

/** Checks a property for a few seeds and numbers of columns. */
export function forSeeds(check, { runs = 8, least = 2, most = 4 } = {}) {
  const inputs = [fc.integer({ min: 1, max: 1e6 }), fc.integer({ min: least, max: most })];
  return fc.assert(
    fc.asyncProperty(...inputs, async (seed, k) => void (await check(seed, k))),
    { seed: 1, numRuns: runs },
  );
}
