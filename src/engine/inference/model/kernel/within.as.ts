// AssemblyScript: the passes of the regression in which every row has lost its cluster's mean.

import {
  active,
  activeStarts,
  cellOf,
  cells,
  clusters,
  entryAt,
  isConstant,
  k,
  p,
  placeOf,
  places,
  rows,
  sizeOf,
  starts,
  values,
  width,
} from './design.as';
import { addScaled, addToItem, integer, item, setItem } from './products.as';

/** As in `Fit` and `ResidualSums`, with a distance and a weight for each row. */
export let coefficients: usize, whitener: usize, distances: usize, weights: usize;
export let squares: usize, products: usize, scatter: usize, totalWeight: usize;
/** Scratch: k numbers for each cell; a cluster's mean residuals, Σd and Σwd; and the columns that are active in it. */
export let byCell: usize, means: usize, plain: usize, weighted: usize, touched: usize, touchedBy: usize;

/** Adds to k numbers for each cell those of its constant columns, or the other way round. */
function crossCells(toColumns: bool, ofColumns: usize): void {
  for (let cell: usize = 0; cell < cells; cell++) {
    for (let at = integer(activeStarts, cell); at < integer(activeStarts, cell + 1); at++) {
      const column = integer(active, at);
      if (!isConstant(column)) continue;
      if (toColumns) addScaled(ofColumns + column * k * 8, byCell + cell * k * 8, 1, k);
      else addScaled(byCell + cell * k * 8, ofColumns + column * k * 8, 1, k);
    }
  }
}

/** Writes the whitened residuals z into `values`, and their lengths into `distances`. */
export function findResiduals(): void {
  crossCells(false, coefficients);
  for (let cluster: usize = 0; cluster < clusters; cluster++) {
    const from = places + integer(starts, cluster) * 4;
    const to = places + integer(starts, cluster + 1) * 4;
    for (let j: usize = 0; j < k; j++) {
      let total: f64 = 0;
      for (let at = from; at < to; at += 4) {
        const place = integer(at, 0);
        const cell = integer(cellOf, place);
        let residual = item(rows, (place + 1) * width - k + j) - item(byCell, cell * k + j);
        if (width > k) residual -= fitOfFeatures(place, cell, j);
        setItem(values, place * k + j, residual);
        total += residual;
      }
      setItem(means, j, total / <f64>((to - from) >> 2));
    }
    for (let at = from; at < to; at += 4) {
      const row = values + integer(at, 0) * k * 8;
      let square: f64 = 0;
      // From the last column down, so that the whitener can work in place.
      for (let a = k; a-- > 0;) {
        let z: f64 = 0;
        for (let b: usize = 0; b <= a; b++) z += item(whitener, a * k + b) * (item(row, b) - item(means, b));
        setItem(row, a, z);
        square += z * z;
      }
      setItem(distances, integer(at, 0), sqrt(square));
    }
  }
}

function fitOfFeatures(place: usize, cell: usize, j: usize): f64 {
  let total: f64 = 0;
  for (let at = integer(activeStarts, cell); at < integer(activeStarts, cell + 1); at++) {
    const column = integer(active, at);
    if (!isConstant(column)) total += entryAt(place, column) * item(coefficients, column * k + j);
  }
  return total;
}

function addFeatureProducts(place: usize, cell: usize, j: usize, pull: f64): void {
  for (let at = integer(activeStarts, cell); at < integer(activeStarts, cell + 1); at++) {
    const column = integer(active, at);
    if (!isConstant(column)) addToItem(products, column * k + j, entryAt(place, column) * pull);
  }
}

/** Centring is a projection, so D less its cluster means has with Wz the products that D has with Wz less its own. */
export function sumResiduals(): void {
  for (let cluster: usize = 0; cluster < clusters; cluster++) {
    const from = places + integer(starts, cluster) * 4;
    const to = places + integer(starts, cluster + 1) * 4;
    for (let j: usize = 0; j < k; j++) {
      let total: f64 = 0;
      for (let at = from; at < to; at += 4)
        total += item(weights, integer(at, 0)) * item(values, integer(at, 0) * k + j);
      const mean = total / <f64>((to - from) >> 2);
      for (let at = from; at < to; at += 4) {
        const place = integer(at, 0);
        const cell = integer(cellOf, place);
        const pull = item(weights, place) * item(values, place * k + j) - mean;
        addToItem(byCell, cell * k + j, pull);
        if (width > k) addFeatureProducts(place, cell, j, pull);
      }
    }
  }
  crossCells(true, products);
  const n = integer(starts, clusters);
  for (let a: usize = 0; a < k; a++) {
    for (let b: usize = 0; b <= a; b++) {
      let total: f64 = 0;
      for (let i: usize = 0; i < n; i++) total += item(weights, i) * item(values, i * k + a) * item(values, i * k + b);
      setItem(scatter, a * k + b, total);
    }
  }
  let total: f64 = 0;
  for (let i: usize = 0; i < n; i++) total += item(weights, i);
  setItem(totalWeight, 0, total);
}

/** With d̄ the mean of a cluster's rows of D, it expands Σw(d − d̄)(d − d̄)′, so that no row of D is made dense. */
export function sumSquares(): void {
  for (let cluster: usize = 0; cluster < clusters; cluster++) {
    const n = sizeOf(cluster);
    let total: f64 = 0;
    let used: usize = 0;
    for (let i: usize = 0; i < n; i++) {
      const place = placeOf(cluster, i);
      const weight = item(weights, place);
      const from = integer(activeStarts, integer(cellOf, place));
      total += weight;
      for (let at = from; at < integer(activeStarts, integer(cellOf, place) + 1); at++) {
        const a = integer(active, at);
        const entry = entryAt(place, a);
        if (integer(touchedBy, a) != cluster + 1) {
          store<u32>(touchedBy + a * 4, cluster + 1);
          store<u32>(touched + used++ * 4, a);
          setItem(plain, a, 0);
          setItem(weighted, a, 0);
        }
        addToItem(plain, a, entry);
        addToItem(weighted, a, weight * entry);
        for (let other = from; other <= at; other++)
          addToItem(squares, a * p + integer(active, other), weight * entry * entryAt(place, integer(active, other)));
      }
    }
    for (let h: usize = 0; h < used; h++) {
      const a = integer(touched, h);
      const mean = item(plain, a) / <f64>n;
      const excess = (item(weighted, a) - total * mean) / <f64>n;
      for (let g: usize = 0; g <= h; g++) {
        const b = integer(touched, g);
        addToItem(squares, max(a, b) * p + min(a, b), -(excess * item(plain, b) + mean * item(weighted, b)));
      }
    }
  }
}
