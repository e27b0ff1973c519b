// AssemblyScript: products of small row-major matrices. An argument that names an array is its byte address.

import { addToItem, item, setItem } from '../../../numeric/kernel/arrays.as';

export function clear(array: usize, count: usize): void {
  for (let at: usize = 0; at < count; at++) setItem(array, at, 0);
}

/** to += factor·from */
export function addScaled(to: usize, from: usize, factor: f64, count: usize): void {
  const factors = f64x2.splat(factor);
  for (let at: usize = 0; at < (count >> 1) * 16; at += 16)
    v128.store(to + at, f64x2.add(v128.load(to + at), f64x2.mul(factors, v128.load(from + at))));
  if (count & 1) addToItem(to, count - 1, factor * item(from, count - 1));
}

export function dot(a: usize, b: usize, count: usize): f64 {
  let totals = f64x2.splat(0);
  for (let at: usize = 0; at < (count >> 1) * 16; at += 16)
    totals = f64x2.add(totals, f64x2.mul(v128.load(a + at), v128.load(b + at)));
  const total = f64x2.extract_lane(totals, 0) + f64x2.extract_lane(totals, 1);
  return count & 1 ? total + item(a, count - 1) * item(b, count - 1) : total;
}

/** out += Σ weights[h·step]·(the first `count` numbers of row h), for `terms` rows that lie `stride` numbers apart. */
function addCombination(
  out: usize,
  weights: usize,
  step: usize,
  rows: usize,
  stride: usize,
  terms: usize,
  count: usize,
): void {
  const end = weights + terms * step * 8;
  let j: usize = 0;
  // Four columns stay in registers while the rows go by.
  for (; j + 4 <= count; j += 4) {
    let left = v128.load(out + j * 8);
    let right = v128.load(out + j * 8, 16);
    for (let weight = weights, row = rows + j * 8; weight < end; weight += step * 8, row += stride * 8) {
      const factors = v128.load64_splat(weight);
      left = f64x2.add(left, f64x2.mul(factors, v128.load(row)));
      right = f64x2.add(right, f64x2.mul(factors, v128.load(row, 16)));
    }
    v128.store(out + j * 8, left);
    v128.store(out + j * 8, right, 16);
  }
  for (; j < count; j++) {
    let total: f64 = 0;
    for (let weight = weights, row = rows + j * 8; weight < end; weight += step * 8, row += stride * 8)
      total += load<f64>(weight) * load<f64>(row);
    addToItem(out, j, total);
  }
}

/** a·b, where a is n × inner, and b is k columns of rows that lie `stride` numbers apart. */
export function product(out: usize, a: usize, b: usize, n: usize, inner: usize, k: usize, stride: usize): void {
  if (stride == 1) for (let i: usize = 0; i < n; i++) setItem(out, i, dot(a + i * inner * 8, b, inner));
  else {
    clear(out, n * k);
    for (let i: usize = 0; i < n; i++) addCombination(out + i * k * 8, a + i * inner * 8, 1, b, stride, inner, k);
  }
}

/** a′·b, where a is inner × n and b is inner × k. */
export function crossProduct(out: usize, a: usize, b: usize, inner: usize, n: usize, k: usize): void {
  clear(out, n * k);
  if (k == 1) addCombination(out, b, 1, a, n, inner, n);
  else for (let i: usize = 0; i < n; i++) addCombination(out + i * k * 8, a + i * 8, n, b, k, inner, k);
}

/** a·a′, where a is n × k. */
export function rowProducts(out: usize, a: usize, n: usize, k: usize): void {
  for (let i: usize = 0; i < n; i++) {
    for (let j: usize = 0; j <= i; j++) {
      const entry = dot(a + i * k * 8, a + j * k * 8, k);
      setItem(out, i * n + j, entry);
      setItem(out, j * n + i, entry);
    }
  }
}

/** Adds a′a to a lower triangle, where a is n × k. */
export function addCrossSquares(lower: usize, a: usize, n: usize, k: usize): void {
  for (let i: usize = 0; i < k; i++) {
    if (n > 1) addCombination(lower + i * k * 8, a + i * 8, k, a, k, n, i + 1);
    else if (item(a, i) != 0) addScaled(lower + i * k * 8, a, item(a, i), i + 1);
  }
}

/** Replaces a symmetric matrix by its Cholesky root, in which a column that depends on earlier ones is zero. */
export function factor(matrix: usize, size: usize): void {
  for (let a: usize = 0; a < size; a++) {
    const row = matrix + a * size * 8;
    for (let b: usize = 0; b <= a; b++) {
      const rest = item(row, b) - dot(row, matrix + b * size * 8, b);
      const diagonal = item(matrix, b * size + b);
      if (b < a) setItem(row, b, diagonal == 0 ? 0 : rest / diagonal);
      else setItem(row, a, rest > 1e-13 * diagonal && rest > 0 ? sqrt(rest) : 0);
    }
    clear(row + (a + 1) * 8, size - a - 1);
  }
}
