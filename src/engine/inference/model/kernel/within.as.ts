// AssemblyScript: the passes of the regression in which every row has lost its cluster's mean.

import {
  active,
  activeStarts,
  cellOf,
  centerRows,
  clusters,
  entryAt,
  k,
  p,
  placeOf,
  rows,
  sizeOf,
  values,
  width,
} from './design.as';
import { addToItem, dot, integer, item, setItem } from './products.as';

/** As in `Fit` and `ResidualSums`, with a distance and a weight for each row. */
export let coefficients: usize, whitener: usize, distances: usize, weights: usize;
export let squares: usize, products: usize, scatter: usize, totalWeight: usize;
/** Scratch: the rows of one cluster; its Σd and Σwd; and the columns that are active in it. */
export let block: usize, plain: usize, weighted: usize, touched: usize, touchedBy: usize;

/** Writes the whitened residuals z into `values`, and their lengths into `distances`. */
export function findResiduals(): void {
  for (let cluster: usize = 0; cluster < clusters; cluster++) {
    const n = sizeOf(cluster);
    for (let i: usize = 0; i < n; i++) {
      const place = placeOf(cluster, i);
      const cell = integer(cellOf, place);
      for (let j: usize = 0; j < k; j++) {
        let residual = item(rows, (place + 1) * width - k + j);
        for (let at = integer(activeStarts, cell); at < integer(activeStarts, cell + 1); at++)
          residual -= entryAt(place, integer(active, at)) * item(coefficients, integer(active, at) * k + j);
        setItem(block, i * k + j, residual);
      }
    }
    centerRows(block, n, k);
    for (let i: usize = 0; i < n; i++) {
      const place = placeOf(cluster, i);
      let square: f64 = 0;
      for (let a: usize = 0; a < k; a++) {
        const z = dot(whitener + a * k * 8, block + i * k * 8, a + 1);
        setItem(values, place * k + a, z);
        square += z * z;
      }
      setItem(distances, place, sqrt(square));
    }
  }
}

/** Centring is a projection, so D less its cluster means has with Wz the products that D has with Wz less its own. */
export function sumResiduals(): void {
  for (let cluster: usize = 0; cluster < clusters; cluster++) {
    const n = sizeOf(cluster);
    let total: f64 = 0;
    for (let i: usize = 0; i < n; i++) {
      const place = placeOf(cluster, i);
      total += item(weights, place);
      for (let a: usize = 0; a < k; a++) {
        const pull = item(weights, place) * item(values, place * k + a);
        setItem(block, i * k + a, pull);
        for (let b: usize = 0; b <= a; b++) addToItem(scatter, a * k + b, pull * item(values, place * k + b));
      }
    }
    addToItem(totalWeight, 0, total);
    centerRows(block, n, k);
    for (let i: usize = 0; i < n; i++) {
      const place = placeOf(cluster, i);
      const cell = integer(cellOf, place);
      for (let at = integer(activeStarts, cell); at < integer(activeStarts, cell + 1); at++) {
        const column = integer(active, at);
        const entry = entryAt(place, column);
        for (let j: usize = 0; j < k; j++) addToItem(products, column * k + j, entry * item(block, i * k + j));
      }
    }
  }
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
