import { lookedUp, placesIn, sizesOf, sortedByCode } from '../../numeric/labels';
import type { Weigher } from '../../numeric/residual-passes';
import { scaleRows, type Labels, type Sample } from '../../numeric/sample';
import { cellsByPlace, type Cells, type SortedRows } from './cells';
import { runKernel, type KernelInputs } from './cluster-kernel';
import type { DesignMatrix } from './design-matrix';
import type { Fit, Regression, ResidualSums } from './regression';

/** The rows of each cluster, by their places among the rows sorted by cell. */
export interface ClusterRows {
  count: number;
  /** Cluster c has `places[starts[c]]` up to `places[starts[c + 1]]`, in ascending order. */
  starts: Int32Array;
  places: Int32Array;
  /** The most rows in one cluster. */
  largest: number;
  /** By place: the cell and the cluster of each row, and 1 over the size of that cluster. */
  cellOf: Int32Array;
  clusterOf: Int32Array;
  shares: Float64Array;
}

/** Without `labels`, each row is a cluster of its own. */
export function clusterRows(cells: SortedRows, labels?: Labels): ClusterRows {
  const { n } = cells.rows;
  const cellOf = cellsByPlace(cells);
  if (!labels) {
    const starts = new Int32Array(n + 1);
    for (let place = 0; place <= n; place++) starts[place] = place;
    const places = starts.subarray(0, n);
    return { count: n, starts, places, largest: 1, cellOf, clusterOf: places, shares: new Float64Array(n).fill(1) };
  }
  const [count, rowAt] = [labels.names.length, placesIn(cells.places)];
  const clusterOf = lookedUp(labels.codes, rowAt, rowAt);
  const { order: places, starts } = sortedByCode(clusterOf, count);
  const sizes = sizesOf(clusterOf, count);
  const largest = sizes.reduce((a, b) => Math.max(a, b));
  return { count, starts, places, largest, cellOf, clusterOf, shares: sharesOf(clusterOf, sizes) };
}

function sharesOf(clusterOf: Int32Array, sizes: Int32Array): Float64Array {
  const shares = new Float64Array(clusterOf.length);
  for (let place = 0; place < shares.length; place++) shares[place] = 1 / sizes[clusterOf[place]];
  return shares;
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

/** What every job of the kernel reads. */
export function designInputs(
  { rows, k }: Cells,
  { columns, active }: DesignMatrix,
  { count, starts, places, cellOf }: ClusterRows,
): KernelInputs {
  const activeStarts = new Int32Array(active.length + 1);
  active.forEach(({ length }, cell) => (activeStarts[cell + 1] = activeStarts[cell] + length));
  const features = Int32Array.from(columns, ({ feature }) => feature);
  return {
    fixed: { rows: rows.values, starts, places, cellOf },
    given: {
      clusters: count,
      width: rows.k,
      k,
      p: columns.length,
      features,
      cells: active.length,
      activeStarts,
      active: Int32Array.from(active.flat()),
    },
  };
}

/** The regression in which the responses and the design have both lost their cluster means. */
export class WithinRegression implements Regression {
  private readonly inputs: KernelInputs;
  private readonly scratch: Record<'byCell' | 'byCluster', number>;
  /** Every step of a fit uses them again. */
  private readonly buffers: { z: Float64Array; weights: Float64Array };

  constructor(
    readonly cells: Cells,
    readonly design: DesignMatrix,
    clusters: ClusterRows,
    /** D′D of the centred design, where it is known. */
    private readonly evenSquares?: Float64Array,
  ) {
    const { fixed, given } = designInputs(cells, design, clusters);
    this.inputs = { fixed: { ...fixed, clusterOf: clusters.clusterOf }, given };
    this.scratch = { byCell: design.active.length * cells.k, byCluster: clusters.count * cells.k };
    this.buffers = { z: new Float64Array(cells.rows.n * cells.k), weights: new Float64Array(cells.rows.n) };
  }

  residuals(fit: Fit, factors?: Float64Array): Sample {
    const residuals = { values: this.measured(fit)('values').slice(), n: this.cells.rows.n, k: this.cells.k };
    return factors ? scaleRows(residuals, factors) : residuals;
  }

  distances(fit: Fit): Float64Array {
    return this.measured(fit)('distances').slice();
  }

  sums(fit: Fit, weigh?: Weigher): ResidualSums {
    return this.sumsGiven(weigh ? undefined : this.evenSquares, fit, weigh);
  }

  sumsGiven(squares: Float64Array | undefined, fit: Fit, weigh?: Weigher): ResidualSums {
    const [{ z, weights }, { fixed, given }, { k }, p] = [
      this.buffers,
      this.inputs,
      this.cells,
      this.design.columns.length,
    ];
    const measured = this.measured(fit);
    z.set(measured('values'));
    if (weigh) weigh(weights, measured('distances'), 0, weights.length);
    else weights.fill(1);
    const scratch = { ...this.scratch, plain: p, weighted: p, touched: p, touchedBy: p };
    const area = runKernel(
      squares ? ['sumResiduals'] : ['sumResiduals', 'sumSquares'],
      { fixed, given: { ...given, values: z, weights } },
      { ...scratch, totalWeight: 1, squares: p * p, products: p * k, scatter: k * k },
    );
    return {
      total: area('totalWeight')[0],
      squares: squares ?? area('squares').slice(),
      products: area('products').slice(),
      scatter: area('scatter').slice(),
    };
  }

  private measured({ coefficients, whitener }: Fit): (area: 'values' | 'distances') => Float64Array {
    const [{ fixed, given }, { rows, k }] = [this.inputs, this.cells];
    return runKernel(['findResiduals'], { fixed, given: { ...given, coefficients, whitener } }, this.scratch, {
      values: rows.n * k,
      distances: rows.n,
    });
  }
}
