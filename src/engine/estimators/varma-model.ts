import { Matrix } from 'ml-matrix';
import { limits } from '../../common/limits';
import { Refusal } from '../numeric/failure';
import { centered, type Sample } from '../numeric/sample';
import { times, type Vector } from '../numeric/vector';

/** Xₜ − Σ AᵢXₜ₋ᵢ = εₜ + Σ Bᵢεₜ₋ᵢ */
export interface VarmaModel {
  ar: Matrix[];
  ma: Matrix[];
}

function negated(matrices: Matrix[]): Matrix[] {
  return matrices.map((matrix) => Matrix.mul(matrix, -1));
}

/** The noise ε that gives this series, from zero starting values. */
export function residualsOf(series: Sample, center: Vector, { ar, ma }: VarmaModel): Sample {
  return filter(centered(series, center), negated(ar), negated(ma));
}

/** Turns noise into the series that it drives, in place. The first `given` rows are starting values, and stay. */
export function driveSeries(noise: Sample, { ar, ma }: VarmaModel, given = 0): Sample {
  return filter(noise, ma, ar, given);
}

/** yₜ = xₜ + Σ onInputᵢ·xₜ₋ᵢ + Σ onOutputᵢ·yₜ₋ᵢ, in place: backward for the input's terms, forward for the output's. */
function filter(sample: Sample, onInput: Matrix[], onOutput: Matrix[], given = 0): Sample {
  const [input, output] = [onInput, onOutput].map((list) => Float64Array.from(list.flatMap((m) => m.to1DArray())));
  if (onInput.length > 0) for (let t = sample.n - 1; t >= given; t--) addPast(sample, t, input, onInput.length);
  if (onOutput.length > 0) for (let t = given; t < sample.n; t++) addPast(sample, t, output, onOutput.length);
  return sample;
}

function addPast({ values, k }: Sample, t: number, coefficients: Float64Array, order: number): void {
  for (let lag = 1, at = 0; lag <= order && lag <= t; lag++) {
    for (let a = 0; a < k; a++) {
      let total = 0;
      for (let b = 0; b < k; b++) total += coefficients[at++] * values[(t - lag) * k + b];
      values[t * k + a] += total;
    }
  }
}

/** Steps within which yₜ = Σ Mᵢyₜ₋ᵢ forgets its start by half; `Infinity` if it never does. */
function memoryOf(matrices: Matrix[]): number {
  if (matrices.length === 0) return 0;
  const [k, size] = [matrices[0].rows, matrices[0].rows * matrices.length];
  let power = new Matrix(size, size);
  matrices.forEach((matrix, i) => power.setSubMatrix(matrix, 0, i * k));
  times(size - k, (i) => power.set(k + i, i, 1));
  // Squaring the companion matrix always ends, which an eigenvalue search with no cap may not.
  for (let steps = 1; steps <= 2 ** 30; steps *= 2, power = power.mmul(power)) {
    const height = power.norm('frobenius');
    if (height < 0.5) return steps;
    if (!(height < 1e150)) break;
  }
  return Infinity;
}

/** Finite when the model is causal. */
export function seriesMemory({ ar }: VarmaModel): number {
  return memoryOf(ar);
}

/** The model that a user gave, which must be causal and invertible. `prefix` leads the names of its keys. */
export function givenModel({ ar = [], ma = [] }: { ar?: number[][][]; ma?: number[][][] }, prefix = ''): VarmaModel {
  if (Math.max(ar.length, ma.length) > limits.varmaOrder.most)
    throw new Refusal({ code: 'long-model', key: prefix + (ar.length > limits.varmaOrder.most ? 'ar' : 'ma') });
  const model = { ar: ar.map((rows) => new Matrix(rows)), ma: ma.map((rows) => new Matrix(rows)) };
  if (seriesMemory(model) === Infinity) throw new Refusal({ code: 'noncausal-model', key: `${prefix}ar` });
  if (memoryOf(negated(model.ma)) === Infinity) throw new Refusal({ code: 'noninvertible-model', key: `${prefix}ma` });
  return model;
}
