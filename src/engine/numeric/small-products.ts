// Products of small row-major matrices, for loops over clusters, where ml-matrix would spend its time allocating.
// Each writes into the start of `out`, which may be longer than it needs.

import type { Sample } from './sample';

/** a·b */
export function product(a: Sample, b: Sample, out: Float64Array): Sample {
  const { values: left, n, k: inner } = a;
  const { values: right, k } = b;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < k; j++) {
      let entry = 0;
      for (let h = 0; h < inner; h++) entry += left[i * inner + h] * right[h * k + j];
      out[i * k + j] = entry;
    }
  }
  return { values: out, n, k };
}

/** a′·b */
export function crossProduct(a: Sample, b: Sample, out: Float64Array): Sample {
  const { values: left, n: inner, k: n } = a;
  const { values: right, k } = b;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < k; j++) {
      let entry = 0;
      for (let h = 0; h < inner; h++) entry += left[h * n + i] * right[h * k + j];
      out[i * k + j] = entry;
    }
  }
  return { values: out, n, k };
}

/** a·a′ */
export function rowProducts({ values, n, k }: Sample, out: Float64Array): Sample {
  for (let a = 0; a < n; a++) {
    for (let b = 0; b <= a; b++) {
      let entry = 0;
      for (let j = 0; j < k; j++) entry += values[a * k + j] * values[b * k + j];
      out[a * n + b] = out[b * n + a] = entry;
    }
  }
  return { values: out, n, k: n };
}

/** Adds factor·a′a to a lower triangle. */
export function addCrossSquares(lower: Float64Array, { values, n, k }: Sample, factor = 1): void {
  for (let at = 0; at < n * k; at += k) {
    for (let a = 0; a < k; a++) {
      const scaled = factor * values[at + a];
      if (scaled !== 0) for (let b = 0; b <= a; b++) lower[a * k + b] += scaled * values[at + b];
    }
  }
}

/** `count` columns, from column `first` on. */
export function columnRange({ values, n, k }: Sample, first: number, count: number, out: Float64Array): Sample {
  for (let i = 0; i < n; i++) for (let j = 0; j < count; j++) out[i * count + j] = values[i * k + first + j];
  return { values: out, n, k: count };
}

/** The sum of the squares of all entries. */
export function squaredNorm({ values, n, k }: Sample): number {
  let total = 0;
  for (let at = 0; at < n * k; at++) total += values[at] * values[at];
  return total;
}

/** The same of a symmetric matrix, given its lower triangle. */
export function symmetricSquaredNorm(lower: Float64Array, size: number): number {
  let total = 0;
  for (let a = 0; a < size; a++) for (let b = 0; b <= a; b++) total += (a === b ? 1 : 2) * lower[a * size + b] ** 2;
  return total;
}
