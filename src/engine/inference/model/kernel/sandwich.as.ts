// AssemblyScript: the loops over clusters behind `sandwich.ts`, which defines Z_c, A_c, G_c and P.

import { addToItem, integer, item, setItem } from '../../../numeric/kernel/arrays.as';
import { active, activeStarts, cellOf, clusters, entryAt, k, p, placeOf, sizeOf, values } from './design.as';
import { addCrossSquares, addScaled, clear, crossProduct, dot, factor, product, rowProducts } from './products.as';

/** Writes (I − H)^−½ for a symmetric H of that size. */
declare function spectralRoot(out: usize, hat: usize, size: usize): void;
declare function checkpoint(): void;

/** Below this norm of Z_cZ_c′, the binomial series is quicker than the eigenvectors. */
const SERIES_NORM = 0.25;

/** `order` lists the clusters so that those with the same rows of the design lie together, up to each of `ends`. */
export let patterns: usize, order: usize, ends: usize;
/** The stratum, and the matrix that turns a row of D into one of Z. A_c has d of its columns, from `first` on. */
export let isBetween: bool, isWithin: bool, toBasis: usize, first: usize, d: usize;
/** Scratch: Z_c, A_c, the steps to the root, those to P_cc, and a cluster's residuals, fit and pull. */
export let z: usize, adjusted: usize, hat: usize, root: usize, power: usize, nextPower: usize;
export let narrow: usize, tilted: usize, overlap: usize, own: usize, residuals: usize, fitted: usize, pull: usize;
/** ΣG_cG_c′, and then tr P and Σ(‖P_cc‖² − ‖G_c′G_c‖²). */
export let shared: usize, freedom: usize;
/** For the test: Z′wT; tr V; and V, or the U_c themselves where they are the fewer numbers. */
export let coordinates: usize, varianceTrace: usize, variance: usize;
/** For the estimates: each cluster's pull on the `earlier` coordinates of another stage, and each column's covariance. */
export let earlier: usize, earlierPulls: usize, joined: usize, covariances: usize, isLast: bool;
/** The patterns with at least this leverage, each as its rows, its copies, Z_c and A_c. Its first number is its length. */
export let leastLeverage: f64, heavy: usize;
export let direction: usize, leverages: usize;

function patternStart(pattern: usize): usize {
  return pattern > 0 ? integer(ends, pattern - 1) : 0;
}

function weightOf(n: usize): f64 {
  return isBetween ? 1 / sqrt(<f64>n) : 1;
}

/** Takes from each row of an n × count matrix the mean of them all. */
function centerRows(matrix: usize, n: usize, count: usize): void {
  for (let j: usize = 0; j < count; j++) {
    let total: f64 = 0;
    for (let i: usize = 0; i < n; i++) total += item(matrix, i * count + j);
    const mean = total / <f64>n;
    for (let i: usize = 0; i < n; i++) setItem(matrix, i * count + j, item(matrix, i * count + j) - mean);
  }
}

/** Fills `z` for the clusters of a pattern, and gives their number of rows. */
function loadPattern(pattern: usize): usize {
  if (pattern % 1024 == 0) checkpoint();
  const cluster = integer(order, patternStart(pattern));
  const n = sizeOf(cluster);
  const weight = weightOf(n);
  clear(z, n * p);
  for (let i: usize = 0; i < n; i++) {
    const place = placeOf(cluster, i);
    const cell = integer(cellOf, place);
    for (let at = integer(activeStarts, cell); at < integer(activeStarts, cell + 1); at++) {
      const column = integer(active, at);
      addScaled(z + (i * p + column) * 8, toBasis + column * (p + 1) * 8, weight * entryAt(place, column), p - column);
    }
  }
  if (isWithin) centerRows(z, n, p);
  return n;
}

/** (I − H)^−½ = I + H/2 + 3H²/8 + …, where H has that norm. */
function seriesRoot(size: usize, norm: f64): void {
  for (let at: usize = 0; at < size * size; at++) setItem(root, at, item(hat, at) / 2);
  for (let a: usize = 0; a < size; a++) addToItem(root, a * (size + 1), 1);
  let latest = hat;
  let coefficient = 0.5;
  for (let degree = 2.0, bound = norm * norm; bound > 1e-12; degree++, bound *= norm) {
    const next = latest == power ? nextPower : power;
    product(next, latest, hat, size, size, size, size);
    latest = next;
    coefficient *= (2 * degree - 1) / (2 * degree);
    addScaled(root, latest, coefficient, size * size);
  }
}

/** Fills `adjusted` from `z`. It gives the norm of Z_cZ_c′, which bounds the cluster's leverage on any estimate. */
function adjust(n: usize): f64 {
  // Z(I − Z′Z)^−½ = (I − ZZ′)^−½Z, so the smaller of the two products serves.
  const size = min(n, p);
  if (n <= p) rowProducts(hat, z, n, p);
  else crossProduct(hat, z, z, n, p, p);
  const norm = sqrt(dot(hat, hat, size * size));
  if (norm < SERIES_NORM) seriesRoot(size, norm);
  else spectralRoot(root, hat, size);
  if (n <= p) product(adjusted, root, z + first * 8, n, n, d, p);
  else product(adjusted, z, root + first * 8, n, p, d, p);
  return norm;
}

/** Adds the share of `copies` clusters to `shared` and `freedom`, where A_c has `count` columns. */
function addFreedom(rowsOfZ: usize, a: usize, n: usize, count: usize, copies: f64): void {
  if (count > n) {
    // The trace and the norm of P depend only on AA′, so its square root serves.
    rowProducts(narrow, a, n, count);
    factor(narrow, n);
    a = narrow;
    count = n;
  }
  crossProduct(tilted, a, rowsOfZ, n, count, p);
  rowProducts(overlap, tilted, count, p);
  crossProduct(own, a, a, n, count, count);
  addScaled(own, overlap, -1, count * count);
  for (let h: usize = 0; h < count; h++) addToItem(freedom, 0, copies * item(own, h * (count + 1)));
  addToItem(freedom, 1, copies * (dot(own, own, count * count) - dot(overlap, overlap, count * count)));
  if (copies != 1) addScaled(tilted, tilted, sqrt(copies) - 1, count * p);
  addCrossSquares(shared, tilted, count, p);
}

/** Copies a cluster's `values` into `residuals`, each times its weight in the stratum. */
function loadValues(cluster: usize, n: usize): void {
  const weight = weightOf(n);
  for (let i: usize = 0; i < n; i++) {
    const row = values + placeOf(cluster, i) * k * 8;
    for (let j: usize = 0; j < k; j++) setItem(residuals, i * k + j, weight * item(row, j));
  }
}

/** Sums V = ΣU_cU_c′ and the parts of P. */
export function sumVariance(): void {
  const size = d * k;
  for (let pattern: usize = 0; pattern < patterns; pattern++) {
    const n = loadPattern(pattern);
    adjust(n);
    addFreedom(z, adjusted, n, d, <f64>(integer(ends, pattern) - patternStart(pattern)));
    product(fitted, z, coordinates, n, p, k, k);
    for (let at = patternStart(pattern); at < integer(ends, pattern); at++) {
      const u = clusters < size ? variance + at * size * 8 : pull;
      loadValues(integer(order, at), n);
      addScaled(residuals, fitted, -1, n * k);
      crossProduct(u, adjusted, residuals, n, d, k);
      addToItem(varianceTrace, 0, dot(u, u, size));
      if (clusters >= size) addCrossSquares(variance, u, 1, size);
    }
  }
}

/** Finds each cluster's pull A_c′R_c on every coordinate. It keeps it, or in the last stage adds it to the covariances. */
export function sumPulls(): void {
  const size = earlier + p;
  let length: usize = 1;
  for (let pattern: usize = 0; pattern < patterns; pattern++) {
    const n = loadPattern(pattern);
    if (adjust(n) >= leastLeverage) {
      setItem(heavy, length, <f64>n);
      setItem(heavy, length + 1, <f64>(integer(ends, pattern) - patternStart(pattern)));
      memory.copy(heavy + (length + 2) * 8, z, n * p * 8);
      memory.copy(heavy + (length + 2 + n * p) * 8, adjusted, n * p * 8);
      length += 2 + 2 * n * p;
    }
    for (let at = patternStart(pattern); at < integer(ends, pattern); at++) {
      const cluster = integer(order, at);
      const kept = earlierPulls + cluster * earlier * k * 8;
      loadValues(cluster, n);
      crossProduct(isLast ? pull : kept, adjusted, residuals, n, p, k);
      for (let j: usize = 0; isLast && j < k; j++) {
        for (let h: usize = 0; h < earlier; h++) setItem(joined, h, item(kept, h * k + j));
        for (let h: usize = 0; h < p; h++) setItem(joined, earlier + h, item(pull, h * k + j));
        addCrossSquares(covariances + j * size * size * 8, joined, 1, size);
      }
    }
  }
  setItem(heavy, 0, <f64>length);
}

/** Sums the parts of P for one direction t over the heavy patterns. The third of `freedom` gets Σ‖Z_ct‖². */
export function sumDirection(): void {
  for (let at = heavy + 8; at < heavy + <usize>item(heavy, 0) * 8;) {
    const n = <usize>item(at, 0);
    const copies = item(at, 1);
    const rowsOfZ = at + 16;
    product(adjusted, rowsOfZ, direction, n, p, 1, 1);
    addToItem(freedom, 2, copies * dot(adjusted, adjusted, n));
    product(adjusted, rowsOfZ + n * p * 8, direction, n, p, 1, 1);
    addFreedom(rowsOfZ, adjusted, n, 1, copies);
    at = rowsOfZ + 2 * n * p * 8;
  }
}

/** Each row's leverage on d columns of Z, where every row is a cluster of its own. */
export function findLeverages(): void {
  for (let pattern: usize = 0; pattern < patterns; pattern++) {
    loadPattern(pattern);
    const leverage = dot(z + first * 8, z + first * 8, d);
    for (let at = patternStart(pattern); at < integer(ends, pattern); at++)
      setItem(leverages, placeOf(integer(order, at), 0), leverage);
  }
}
