// AssemblyScript: the clusters and the design that every job reads. `ClusterRows` and `Cells` describe the arrays.

import { integer, item, setItem } from './products.as';

export let clusters: usize, starts: usize, places: usize, cellOf: usize;
/** The rows have `width` numbers each, of which the last k are the responses. */
export let rows: usize, width: usize, k: usize;
/** The design has p columns, each with its feature. Cell c has those from `active[activeStarts[c]]` on. */
export let p: usize, features: usize, activeStarts: usize, active: usize;
/** k numbers for each row, by place: its residuals or its scores. */
export let values: usize;

export function sizeOf(cluster: usize): usize {
  return integer(starts, cluster + 1) - integer(starts, cluster);
}

export function placeOf(cluster: usize, row: usize): usize {
  return integer(places, integer(starts, cluster) + row);
}

/** The design's entry, in a column that is active in the row's cell. */
export function entryAt(place: usize, column: usize): f64 {
  const feature = load<i32>(features + column * 4);
  return feature < 0 ? 1 : item(rows, place * width + feature);
}

/** Takes from each row of an n × count matrix the mean of them all. */
export function centerRows(matrix: usize, n: usize, count: usize): void {
  for (let j: usize = 0; j < count; j++) {
    let total: f64 = 0;
    for (let i: usize = 0; i < n; i++) total += item(matrix, i * count + j);
    const mean = total / <f64>n;
    for (let i: usize = 0; i < n; i++) setItem(matrix, i * count + j, item(matrix, i * count + j) - mean);
  }
}
