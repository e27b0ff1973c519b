import { Matrix } from 'ml-matrix';
import { limits } from '../../../common/limits';
import { checkpoint } from '../../../common/monitor';
import type { VarmaModel } from '../../estimators/varma-model';
import { EstimatorFailure, Refusal } from '../../numeric/failure';
import { longDot, projectOut, times } from '../../numeric/vector';
import type { VarmaFault } from './values';

/** An impulse response this small no longer moves the statistic. */
const NEGLIGIBLE = 1e-11;
/** A column of D with less than this left, once the earlier ones are projected out, repeats them. */
const DEPENDENT = 1e-7;

/** Solves Gₘ = Xₘ + Σ MᵢGₘ₋ᵢ in place, for a sequence of row-major k×k matrices. */
function recur(sequence: Float64Array, matrices: Matrix[], k: number): Float64Array {
  for (let m = 1; m < sequence.length / (k * k); m++) {
    for (let lag = 1; lag <= matrices.length && lag <= m; lag++) {
      for (let a = 0; a < k; a++) {
        for (let c = 0; c < k; c++) {
          const weight = matrices[lag - 1].get(a, c);
          for (let b = 0; b < k; b++) sequence[(m * k + a) * k + b] += weight * sequence[((m - lag) * k + c) * k + b];
        }
      }
    }
  }
  return sequence;
}

function sequenceOf(matrices: Matrix[], length: number): Float64Array {
  const size = matrices[0].size;
  const sequence = new Float64Array(length * size);
  matrices.slice(0, length).forEach((matrix, m) => sequence.set(matrix.to1DArray(), m * size));
  return sequence;
}

/** Ψ, the coefficients of A(L)⁻¹B(L), and H, those of B(L)⁻¹. */
function responses({ ar, ma }: VarmaModel, k: number, length: number): [psi: Float64Array, inverse: Float64Array] {
  const undo = ma.map((matrix) => Matrix.mul(matrix, -1));
  return [
    recur(sequenceOf([Matrix.eye(k), ...ma], length), ar, k),
    recur(sequenceOf([Matrix.eye(k)], length), undo, k),
  ];
}

/** The lags after which D is negligible, for `arOrder` autoregressive terms; at most `most`. */
export function lagsThatMatter(model: VarmaModel, k: number, arOrder: number, most: number): number {
  const order = Math.max(model.ar.length, model.ma.length);
  const parameters = k * k * (arOrder + model.ma.length);
  for (let length = 32 + 2 * order; ; length *= 2) {
    const last = responses(model, k, length).map((sequence) =>
      sequence.findLastIndex((entry) => Math.abs(entry) > NEGLIGIBLE),
    );
    const memory = Math.floor(Math.max(...last) / (k * k));
    const lags = Math.min(most, memory + Math.max(arOrder, model.ma.length));
    if (lags * k * k * parameters > limits.varmaTerms.most)
      throw new Refusal<VarmaFault>({ code: 'near-unit-root', lags });
    if (memory + order + 1 < length || lags === most) return lags;
  }
}

/**
 * An orthonormal basis for the columns of D: the ways in which the stacked cross-covariances move when A₁…A_arOrder
 * and then each B change, in that order. The model is that of the whitened series.
 */
export function alternativeBasis(model: VarmaModel, k: number, arOrder: number, lags: number): Float64Array[] {
  const size = k * k;
  const undo = model.ma.map((matrix) => Matrix.mul(matrix, -1));
  const [psi] = responses(model, k, lags);
  if (model.ma.length === 0) return autoregressiveBasis(psi, k, arOrder);
  const basis: Float64Array[] = [];
  for (const [driver, order] of [
    [psi, arOrder],
    [sequenceOf([Matrix.eye(k)], lags), model.ma.length],
  ] as const) {
    const sequences = order > 0 ? unitResponses(driver, undo, k) : [];
    for (let delay = 0; delay < order; delay++) for (const sequence of sequences) extend(basis, sequence, delay * size);
  }
  return basis;
}

/** With no B, row a of A moves only row a of each cross-covariance, and all rows alike. So one row's basis serves all. */
function autoregressiveBasis(psi: Float64Array, k: number, arOrder: number): Float64Array[] {
  const lags = psi.length / (k * k);
  const rowsOfPsi = times(k, (c) =>
    new Float64Array(lags * k).map((_, at) => psi[(Math.floor(at / k) * k + c) * k + (at % k)]),
  );
  const ofOneRow: Float64Array[] = [];
  for (let delay = 0; delay < arOrder; delay++) for (const row of rowsOfPsi) extend(ofOneRow, row, delay * k);
  return ofOneRow.flatMap((axis) =>
    times(k, (a) => {
      const column = new Float64Array(psi.length);
      for (let m = 0; m < lags; m++) for (let b = 0; b < k; b++) column[(m * k + a) * k + b] = axis[m * k + b];
      return column;
    }),
  );
}

/** For each unit matrix E, the sequence Σᵤ HᵤE·Xₘ₋ᵤ, where X is the driver and `undo` holds each −B. */
function unitResponses(driver: Float64Array, undo: Matrix[], k: number): Float64Array[] {
  return times(k * k, (cell) => {
    const [a, c] = [Math.floor(cell / k), cell % k];
    const sequence = new Float64Array(driver.length);
    for (let first = 0; first < driver.length; first += k * k)
      for (let b = 0; b < k; b++) sequence[first + a * k + b] = driver[first + c * k + b];
    return recur(sequence, undo, k);
  });
}

/** Adds the delayed sequence to an orthonormal basis, by Gram–Schmidt. */
function extend(basis: Float64Array[], sequence: Float64Array, delay: number): void {
  checkpoint();
  const column = new Float64Array(sequence.length);
  if (delay < column.length) column.set(sequence.subarray(0, column.length - delay), delay);
  const length = (): number => Math.sqrt(longDot(column, column));
  const before = length();
  projectOut(column, basis);
  if (length() < 0.01 * before) projectOut(column, basis);
  const after = length();
  if (!(after > DEPENDENT * before)) throw new EstimatorFailure<VarmaFault>({ code: 'unidentified-model' });
  for (let i = 0; i < column.length; i++) column[i] /= after;
  basis.push(column);
}
