import type { Weigher } from '../../numeric/residual-passes';
import type { Labels, Sample } from '../../numeric/sample';
import { longSum } from '../../numeric/vector';
import { startsOf, type Cells, type SortedRows } from './cells';
import { CONSTANT, designProducts, type DesignMatrix } from './design-matrix';
import { CellRegression, type Fit, type Regression, type ResidualSums } from './regression';

/** The rows of each cluster, by their places among the rows sorted by cell. */
export interface ClusterRows {
  count: number;
  /** Cluster c has `places[starts[c]]` up to `places[starts[c + 1]]`, in ascending order. */
  starts: Int32Array;
  places: Int32Array;
  /** The most rows in one cluster. */
  largest: number;
  /** By place: the cell of each row, and 1 over the size of its cluster. */
  cellOf: Int32Array;
  shares: Float64Array;
}

/** Without `labels`, each row is a cluster of its own. */
export function clusterRows(cells: SortedRows, labels?: Labels): ClusterRows {
  const { n } = cells.rows;
  const [clusterOf, cellOf, places] = [n, n, n].map((size) => new Int32Array(size));
  for (let i = 0; i < n; i++) clusterOf[cells.places[i]] = labels ? labels.codes[i] : cells.places[i];
  cells.levels.forEach((_, cell) => cellOf.fill(cell, cells.starts[cell], cells.starts[cell + 1]));
  const count = labels?.names.length ?? n;
  const starts = startsOf(clusterOf, count);
  const [next, shares] = [starts.slice(), new Float64Array(n)];
  let largest = 0;
  for (let place = 0; place < n; place++) {
    const cluster = clusterOf[place];
    const size = starts[cluster + 1] - starts[cluster];
    places[next[cluster]++] = place;
    shares[place] = 1 / size;
    if (size > largest) largest = size;
  }
  return { count, starts, places, largest, cellOf, shares };
}

/** Takes from each row the mean of its cluster, in place. */
export function centerInClusters(sample: Sample, { count, starts, places }: ClusterRows): Sample {
  const { values, k } = sample;
  for (let c = 0; c < count; c++) {
    const [from, to] = [starts[c], starts[c + 1]];
    for (let j = 0; j < k; j++) {
      let total = 0;
      for (let at = from; at < to; at++) total += values[places[at] * k + j];
      const mean = total / (to - from);
      for (let at = from; at < to; at++) values[places[at] * k + j] -= mean;
    }
  }
  return sample;
}

/** The regression in which the responses and the design have both lost their cluster means. */
export class WithinRegression implements Regression {
  private readonly plain: CellRegression;
  /** Every step of a fit uses them again. */
  private buffers?: { z: Sample; distances: Float64Array };
  private readonly weights: Float64Array;

  constructor(
    readonly cells: Cells,
    readonly design: DesignMatrix,
    private readonly clusters: ClusterRows,
    /** D′D of the centred design, where it is known. */
    private readonly evenSquares?: Float64Array,
  ) {
    this.weights = new Float64Array(cells.rows.n);
    this.plain = new CellRegression(cells, design);
  }

  residuals(fit: Fit, factors?: Float64Array, out?: Sample): Sample {
    const z = centerInClusters(this.plain.residuals(fit, undefined, out), this.clusters);
    const { values, n, k } = z;
    if (factors) for (let i = 0; i < n; i++) for (let j = 0; j < k; j++) values[i * k + j] *= factors[i];
    return z;
  }

  distances(fit: Fit): Float64Array {
    return this.measured(fit).distances.slice();
  }

  sums(fit: Fit, weigh?: Weigher): ResidualSums {
    const sums = this.sumsGiven(new Float64Array(), fit, weigh);
    return { ...sums, squares: (weigh ? undefined : this.evenSquares) ?? this.squares(this.weights) };
  }

  /** Centring is a projection, so D less its cluster means has with Wz the products that D has with Wz less its own. */
  sumsGiven(squares: Float64Array, fit: Fit, weigh?: Weigher): ResidualSums {
    const { weights } = this;
    const { z, distances } = this.measured(fit);
    const { values, n, k } = z;
    if (weigh) weigh(weights, distances, 0, n);
    else weights.fill(1);
    const scatter = new Float64Array(k * k);
    for (let a = k - 1; a >= 0; a--) {
      for (let b = 0; b <= a; b++) {
        let total = 0;
        for (let i = 0; i < n; i++) total += weights[i] * values[i * k + a] * values[i * k + b];
        scatter[a * k + b] = total;
      }
      for (let i = 0; i < n; i++) values[i * k + a] *= weights[i];
    }
    const products = new Float64Array(this.design.columns.length * k);
    designProducts(this.cells, this.design, centerInClusters(z, this.clusters), products);
    return { total: longSum(weights), squares, products, scatter };
  }

  /** With d̄ the mean of a cluster's rows of D, it expands Σw(d − d̄)(d − d̄)′, so that no row of D is made dense. */
  private squares(weights: Float64Array): Float64Array {
    const { rows } = this.cells;
    const { columns, active } = this.design;
    const { count, starts, places, cellOf } = this.clusters;
    const p = columns.length;
    const features = Int32Array.from(columns, ({ feature }) => feature);
    const squares = new Float64Array(p * p);
    // Of one cluster: Σd and Σwd, and the columns that are active in it.
    const [plain, weighted, row] = [p, p, p].map((size) => new Float64Array(size));
    const [touched, touchedBy] = [new Int32Array(p), new Int32Array(p).fill(-1)];
    const addCluster = (c: number): void => {
      let weight = 0;
      let used = 0;
      for (let at = starts[c]; at < starts[c + 1]; at++) {
        const i = places[at];
        const w = weights[i];
        const own = active[cellOf[i]];
        weight += w;
        for (let h = 0; h < own.length; h++) {
          const a = own[h];
          const d = (row[h] = features[a] === CONSTANT ? 1 : rows.values[i * rows.k + features[a]]);
          if (touchedBy[a] !== c) {
            touchedBy[(touched[used++] = a)] = c;
            plain[a] = weighted[a] = 0;
          }
          plain[a] += d;
          weighted[a] += w * d;
          for (let g = 0; g <= h; g++) squares[a * p + own[g]] += w * d * row[g];
        }
      }
      const share = 1 / (starts[c + 1] - starts[c]);
      for (let h = 0; h < used; h++) {
        const a = touched[h];
        const mean = plain[a] * share;
        const excess = (weighted[a] - weight * mean) * share;
        for (let g = 0; g <= h; g++) {
          const b = touched[g];
          squares[a > b ? a * p + b : b * p + a] -= excess * plain[b] + mean * weighted[b];
        }
      }
    };
    for (let c = 0; p > 0 && c < count; c++) addCluster(c);
    return squares;
  }

  private measured(fit: Fit): { z: Sample; distances: Float64Array } {
    const [{ n }, { k }] = [this.cells.rows, this.cells];
    const z = this.residuals(fit, undefined, this.buffers?.z);
    this.buffers ??= { z, distances: new Float64Array(n) };
    const { distances } = this.buffers;
    for (let i = 0; i < n; i++) {
      let square = 0;
      for (let j = 0; j < k; j++) square += z.values[i * k + j] * z.values[i * k + j];
      distances[i] = Math.sqrt(square);
    }
    return this.buffers;
  }
}
