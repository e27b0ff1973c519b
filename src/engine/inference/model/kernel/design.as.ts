// AssemblyScript: the clusters and the design that every job reads. `ClusterRows` and `Cells` describe the arrays.

import { integer, item } from '../../../numeric/kernel/arrays.as';

export let clusters: usize, starts: usize, places: usize, cellOf: usize;
/** The rows have `width` numbers each: their features and then, for the passes within clusters, their k responses. */
export let rows: usize, width: usize, k: usize;
/** The design has p columns, each with its feature. Cell c has those from `active[activeStarts[c]]` on. */
export let p: usize, features: usize, cells: usize, activeStarts: usize, active: usize;
/** k numbers for each row, by place: its residuals or its scores. */
export let values: usize;

export function sizeOf(cluster: usize): usize {
  return integer(starts, cluster + 1) - integer(starts, cluster);
}

export function placeOf(cluster: usize, row: usize): usize {
  return integer(places, integer(starts, cluster) + row);
}

export function isConstant(column: usize): bool {
  return load<i32>(features + column * 4) < 0;
}

/** The design's entry, in a column that is active in the row's cell. */
export function entryAt(place: usize, column: usize): f64 {
  return isConstant(column) ? 1 : item(rows, place * width + integer(features, column));
}
