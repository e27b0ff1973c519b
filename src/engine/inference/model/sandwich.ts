// The bias-reduced sandwich of Bell and McCaffrey (2002), Survey Methodology, with Satterthwaite's degrees of freedom.

import { Matrix } from 'ml-matrix';
import { checkpoint } from '../../../common/monitor';
import { spectrum } from '../../numeric/matrix';
import type { Sample } from '../../numeric/sample';
import {
  addCrossSquares,
  columnRange,
  crossProduct,
  product,
  rowProducts,
  squaredNorm,
  symmetricSquaredNorm,
} from '../../numeric/small-products';
import { divideByRoot, factorInPlace } from '../../numeric/triangular';
import { CONSTANT, type Basis } from './design-matrix';
import type { LinearModel, Stratum } from './linear-model';

/** The sandwich misses what one cluster alone decides. Past this share of a variance, it is of no use. */
export const MOST_UNREPLICATED = 0.45;
/** An eigenvalue of I − Z_c′Z_c below this belongs to a direction that the cluster alone decides. */
const ABSENT = 1e-8;
/** Below this norm of Z_cZ_c′, the binomial series is quicker than the eigenvectors. */
const SERIES_NORM = 0.25;

/** Clusters that have the same rows of the design. The matrices last until the next visit. */
export interface ClusterPattern {
  /** Z_c: those rows in the orthonormal basis. */
  z: Sample;
  /** A_c: some columns of Z_c(I − Z_c′Z_c)^−½. */
  adjusted: Sample;
  /** The norm of Z_cZ_c′, which bounds the cluster's leverage on any estimate. */
  leverage: number;
  clusters: Int32Array;
}

/** Visits every cluster once, with `count` columns of A_c from column `first` on. */
export function eachPattern(
  model: LinearModel,
  { basis, stratum, first, count }: { basis: Basis; stratum: Stratum; first: number; count: number },
  visit: (pattern: ClusterPattern) => void,
): void {
  const p = basis.columns.length;
  const { largest } = model.clusters();
  const side = Math.min(largest, p);
  const [part, out] = [Math.max(largest, p), largest].map((rows) => new Float64Array(rows * count));
  const [hat, ...spare] = [0, 1, 2, 3].map(() => new Float64Array(side * side));
  const rowsOf = orthonormalRows(model, basis, stratum);
  const alike = basis.columns.every(({ feature }) => feature === CONSTANT);
  const { order, ends } = model.keep(`patterns ${alike}`, () => patternsOf(model, alike));
  for (let pattern = 0, from = 0; pattern < ends.length; from = ends[pattern++]) {
    if (pattern % 1024 === 0) checkpoint();
    const z = rowsOf(order[from]);
    // Z(I − Z′Z)^−½ = (I − ZZ′)^−½Z, so the smaller of the two products serves.
    const leverages = z.n <= p ? rowProducts(z, hat) : crossProduct(z, z, hat);
    const leverage = Math.sqrt(squaredNorm(leverages));
    const root = leverage < SERIES_NORM ? seriesRoot(leverages, leverage, spare) : spectralRoot(leverages, spare[0]);
    const adjusted =
      z.n <= p
        ? product(root, columnRange(z, first, count, part), out)
        : product(z, columnRange(root, first, count, part), out);
    visit({ z, adjusted, leverage, clusters: order.subarray(from, ends[pattern]) });
  }
}

/** Copies a cluster's rows of a sample into `out`, each times its weight in the stratum. */
export function rowsOfCluster(
  model: LinearModel,
  stratum: Stratum,
  { values, k }: Sample,
  cluster: number,
  out: Float64Array,
): Sample {
  const { starts, places } = model.clusters();
  const n = starts[cluster + 1] - starts[cluster];
  const weight = stratum === 'between' ? 1 / Math.sqrt(n) : 1;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < k; j++) out[i * k + j] = weight * values[places[starts[cluster] + i] * k + j];
  }
  return { values: out, n, k };
}

/** The clusters sorted so that those with the same cells lie together, and where each such run ends. */
function patternsOf(model: LinearModel, byCells: boolean): { order: Int32Array; ends: Int32Array } {
  const { count, starts, places, cellOf } = model.clusters();
  const order = new Int32Array(count).map((_, c) => c);
  if (!byCells) return { order, ends: order.map((c) => c + 1) };
  // Each list of cells gets a number, from that of the list less its last cell.
  const numbers = new Map<number, number>();
  const patterns = order.map((c) => {
    let list = 0;
    for (let at = starts[c]; at < starts[c + 1]; at++) {
      const key = list * model.cells.levels.length + cellOf[places[at]];
      list = numbers.get(key) ?? numbers.set(key, numbers.size + 1).size;
    }
    return list;
  });
  order.sort((a, b) => patterns[a] - patterns[b] || a - b);
  return {
    order,
    ends: order.map((_, at) => at + 1).filter((end) => patterns[order[end]] !== patterns[order[end - 1]]),
  };
}

/** Z_c for any cluster, in one buffer. */
function orthonormalRows(
  model: LinearModel,
  { columns, active, root }: Basis,
  stratum: Stratum,
): (cluster: number) => Sample {
  const p = columns.length;
  const { starts, places, cellOf, largest } = model.clusters();
  const { rows } = model.cells;
  const inverse = new Float64Array(p * p).map((_, at) => Number(at % (p + 1) === 0));
  divideByRoot(inverse, root, p);
  const values = new Float64Array(largest * p);
  return (cluster) => {
    const n = starts[cluster + 1] - starts[cluster];
    const weight = stratum === 'between' ? 1 / Math.sqrt(n) : 1;
    values.fill(0, 0, n * p);
    for (let i = 0; i < n; i++) {
      const place = places[starts[cluster] + i];
      for (const column of active[cellOf[place]]) {
        const { feature } = columns[column];
        const d = feature === CONSTANT ? weight : weight * rows.values[place * rows.k + feature];
        for (let h = column; h < p; h++) values[i * p + h] += d * inverse[h * p + column];
      }
    }
    for (let h = 0; stratum === 'within' && h < p; h++) {
      let total = 0;
      for (let i = 0; i < n; i++) total += values[i * p + h];
      for (let i = 0; i < n; i++) values[i * p + h] -= total / n;
    }
    return { values, n, k: p };
  };
}

/** (I − H)^−½ = I + H/2 + 3H²/8 + …, where H has the norm `size`. */
function seriesRoot(hat: Sample, size: number, [values, ...powers]: Float64Array[]): Sample {
  const { n } = hat;
  for (let at = 0; at < n * n; at++) values[at] = Number(at % (n + 1) === 0) + hat.values[at] / 2;
  let [power, coefficient] = [hat, 1 / 2];
  for (let order = 2, bound = size * size; bound > 1e-12; order++, bound *= size) {
    power = product(power, hat, powers[order % 2]);
    coefficient *= (2 * order - 1) / (2 * order);
    for (let at = 0; at < n * n; at++) values[at] += coefficient * power.values[at];
  }
  return { values, n, k: n };
}

/** (I − H)^−½, with zero in the directions that are absent. */
function spectralRoot({ values: hat, n }: Sample, values: Float64Array): Sample {
  const { values: leverages, vectors } = spectrum(Matrix.from1DArray(n, n, hat.subarray(0, n * n)));
  values.fill(0, 0, n * n);
  vectors.forEach((vector, h) => {
    const factor = 1 - leverages[h] < ABSENT ? 0 : 1 / Math.sqrt(1 - leverages[h]);
    for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) values[a * n + b] += factor * vector[a] * vector[b];
  });
  return { values, n, k: n };
}

/**
 * The trace and the squared norm of P, whose blocks are P_ce = δ_ce·A_c′A_c − G_c′G_e with G_c = Z_c′A_c. It is never
 * formed: ‖P‖² = ‖ΣG_cG_c′‖² + Σ(‖P_cc‖² − ‖G_c′G_c‖²).
 */
export class Satterthwaite {
  trace = 0;
  private ownSquares = 0;
  private readonly shared: Float64Array;
  private readonly buffers: Float64Array[];

  /** Z has p columns, and A has d. */
  constructor(
    private readonly p: number,
    d: number,
  ) {
    this.shared = new Float64Array(p * p);
    this.buffers = [d * d, d * p, d * d, d * d].map((size) => new Float64Array(size));
  }

  add(z: Sample, adjusted: Sample, copies: number): void {
    const [narrow, tilted, overlapping, own] = this.buffers;
    const a = adjusted.k > adjusted.n ? narrowed(adjusted, narrow) : adjusted;
    const g = crossProduct(a, z, tilted);
    const overlap = rowProducts(g, overlapping);
    const block = crossProduct(a, a, own);
    for (let at = 0; at < a.k * a.k; at++) block.values[at] -= overlap.values[at];
    for (let h = 0; h < a.k; h++) this.trace += copies * block.values[h * a.k + h];
    this.ownSquares += copies * (squaredNorm(block) - squaredNorm(overlap));
    addCrossSquares(this.shared, g, copies);
  }

  get squaredNorm(): number {
    return symmetricSquaredNorm(this.shared, this.p) + this.ownSquares;
  }
}

/** A square matrix with the same AA′, on which alone the trace and the norm of P depend. */
function narrowed(a: Sample, out: Float64Array): Sample {
  const square = rowProducts(a, out);
  factorInPlace(out, a.n);
  for (let i = 0; i < a.n; i++) out.fill(0, i * a.n + i + 1, (i + 1) * a.n);
  return square;
}
