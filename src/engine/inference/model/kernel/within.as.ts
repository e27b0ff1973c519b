// AssemblyScript: the passes of the regression in which every row has lost its cluster's mean.

import { addToItem, integer, item, setItem } from '../../../numeric/kernel/arrays.as';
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
  rows,
  sizeOf,
  starts,
  values,
  width,
} from './design.as';
import { addScaled } from './products.as';

/** As in `Fit` and `ResidualSums`, with a distance and a weight for each row. */
export let coefficients: usize, whitener: usize, distances: usize, weights: usize;
export let squares: usize, products: usize, scatter: usize, totalWeight: usize;
/** The cluster of each row, by place. */
export let clusterOf: usize;
/** Scratch: k numbers for each cell and for each cluster; a cluster's Σd and Σwd; and the columns that are active in it. */
export let byCell: usize, byCluster: usize, plain: usize, weighted: usize, touched: usize, touchedBy: usize;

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

/** Turns the totals in `byCluster` into means. */
function averageClusters(): void {
  for (let cluster: usize = 0; cluster < clusters; cluster++) {
    const size = <f64>sizeOf(cluster);
    for (let at = cluster * k; at < (cluster + 1) * k; at++) setItem(byCluster, at, item(byCluster, at) / size);
  }
}

/**
 * Writes the whitened residuals z into `values`, and their lengths into `distances`. Like `sumResiduals`, it takes the
 * rows in their order and not cluster by cluster, so that memory is read in sequence.
 */
export function findResiduals(): void {
  const n = integer(starts, clusters);
  crossCells(false, coefficients);
  for (let j: usize = 0; j < k; j++) {
    findDeviations(values + j * 8, rows + (width - k + j) * 8, byCell + j * 8, n, k, width);
    for (let place: usize = 0; width > k && place < n; place++)
      addToItem(values, place * k + j, -fitOfFeatures(place, integer(cellOf, place), j));
    addByCode(byCluster + j * 8, clusterOf, values + j * 8, n, k);
  }
  averageClusters();
  for (let j: usize = 0; j < k; j++) subtractByCode(values + j * 8, byCluster + j * 8, clusterOf, n, k);
  whiten(values, distances, whitener, n, k);
}

// These take their arrays as arguments, since a global is loaded anew after every store. Rows lie `step` numbers apart.

function findDeviations(out: usize, responses: usize, centers: usize, n: usize, step: usize, stride: usize): void {
  const codes = cellOf;
  for (let i: usize = 0; i < n; i++)
    setItem(out, i * step, item(responses, i * stride) - item(centers, integer(codes, i) * step));
}

function addByCode(totals: usize, codes: usize, column: usize, n: usize, step: usize): void {
  for (let i: usize = 0; i < n; i++) addToItem(totals, integer(codes, i) * step, item(column, i * step));
}

function subtractByCode(column: usize, means: usize, codes: usize, n: usize, step: usize): void {
  for (let i: usize = 0; i < n; i++) addToItem(column, i * step, -item(means, integer(codes, i) * step));
}

function whiten(matrix: usize, lengths: usize, lower: usize, n: usize, step: usize): void {
  for (let i: usize = 0, row = matrix; i < n; i++, row += step * 8) {
    let square: f64 = 0;
    // From the last column down, so that the whitener can work in place.
    for (let a = step; a-- > 0;) {
      let z: f64 = 0;
      for (let b: usize = 0; b <= a; b++) z += item(lower, a * step + b) * item(row, b);
      setItem(row, a, z);
      square += z * z;
    }
    setItem(lengths, i, sqrt(square));
  }
}

function weightedProduct(factors: usize, a: usize, b: usize, n: usize, step: usize): f64 {
  let total: f64 = 0;
  for (let i: usize = 0; i < n; i++) total += item(factors, i) * item(a, i * step) * item(b, i * step);
  return total;
}

function weigh(column: usize, factors: usize, n: usize, step: usize): void {
  for (let i: usize = 0; i < n; i++) setItem(column, i * step, item(factors, i) * item(column, i * step));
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

/**
 * Centring is a projection, so D less its cluster means has with Wz the products that D has with Wz less its own. It
 * overwrites `values`.
 */
export function sumResiduals(): void {
  const n = integer(starts, clusters);
  for (let a: usize = 0; a < k; a++)
    for (let b: usize = 0; b <= a; b++)
      setItem(scatter, a * k + b, weightedProduct(weights, values + a * 8, values + b * 8, n, k));
  let total: f64 = 0;
  for (let i: usize = 0; i < n; i++) total += item(weights, i);
  setItem(totalWeight, 0, total);

  for (let j: usize = 0; j < k; j++) {
    weigh(values + j * 8, weights, n, k);
    addByCode(byCluster + j * 8, clusterOf, values + j * 8, n, k);
  }
  averageClusters();
  for (let j: usize = 0; j < k; j++) {
    subtractByCode(values + j * 8, byCluster + j * 8, clusterOf, n, k);
    addByCode(byCell + j * 8, cellOf, values + j * 8, n, k);
    for (let place: usize = 0; width > k && place < n; place++)
      addFeatureProducts(place, integer(cellOf, place), j, item(values, place * k + j));
  }
  crossCells(true, products);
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
