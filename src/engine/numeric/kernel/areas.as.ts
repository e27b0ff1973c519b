// AssemblyScript: the width of the rows, and the byte address of each area of memory. `tile.ts` sets and describes them.

import { item, setItem } from './arrays.as';

export let k: usize, rows: usize, laterRows: usize, weights: usize, distances: usize;
export let raw: usize, tile: usize, spare: usize, lengths: usize, inverses: usize, ones: usize;
export let center: usize, matrix: usize;
export let sum: usize, products: usize, moreProducts: usize, total: usize, nearest: usize, lagged: usize;
export let offset: usize, pull: usize, step: usize, vectors: usize, departure: usize, root: usize;

/** Of a row-major k×k matrix. */
export function entry(square: usize, a: usize, b: usize): f64 {
  return item(square, a * k + b);
}

export function setEntry(square: usize, a: usize, b: usize, value: f64): void {
  setItem(square, a * k + b, value);
}
