// AssemblyScript: the width of the rows, and the byte address of each area of memory. `tile.ts` sets and describes them.

export let k: usize, rows: usize, laterRows: usize, weights: usize, distances: usize;
export let raw: usize, tile: usize, spare: usize, lengths: usize, inverses: usize, ones: usize;
export let center: usize, matrix: usize;
export let sum: usize, products: usize, moreProducts: usize, total: usize, nearest: usize, lagged: usize;
export let offset: usize, pull: usize, step: usize, vectors: usize, departure: usize, root: usize;

export function item(array: usize, index: usize): f64 {
  return load<f64>(array + index * 8);
}

export function setItem(array: usize, index: usize, value: f64): void {
  store<f64>(array + index * 8, value);
}

/** Of a row-major k×k matrix. */
export function entry(square: usize, a: usize, b: usize): f64 {
  return item(square, a * k + b);
}

export function setEntry(square: usize, a: usize, b: usize, value: f64): void {
  setItem(square, a * k + b, value);
}
