import { Matrix } from 'ml-matrix';
import type { Frame } from '../../numeric/frame';
import { residualMoments, writeResidualDistances, writeResiduals, type Weigher } from '../../numeric/residual-passes';
import { emptySample, sliceRows, type Sample } from '../../numeric/sample';
import { zeros } from '../../numeric/vector';
import { thinnedCells, type Cells } from './cells';
import { CONSTANT, type DesignMatrix } from './design-matrix';

/** The whitened residual of a row is z = whitener·(y − coefficients′d). */
export interface Fit {
  /** k numbers for each column of the design. Columns past its end have no effect. */
  coefficients: Float64Array;
  /** k × k and lower triangular. */
  whitener: Float64Array;
}

/** Sums over the rows with weights W. Matrices are row-major, and symmetric ones have their lower triangle. */
export interface ResidualSums {
  /** Σw */
  total: number;
  /** D′WD */
  squares: Float64Array;
  /** D′WZ */
  products: Float64Array;
  /** Z′WZ */
  scatter: Float64Array;
}

/** Responses on a design. Rows are in the order of the cells. */
export interface Regression {
  cells: Cells;
  design: DesignMatrix;
  sums(fit: Fit, weigh?: Weigher): ResidualSums;
  /** The same with D′WD as given, where that takes most of a pass. */
  sumsGiven?(squares: Float64Array, fit: Fit, weigh?: Weigher): ResidualSums;
  /** ‖z‖ for each row. */
  distances(fit: Fit): Float64Array;
  /** z for each row, times its factor. */
  residuals(fit: Fit, factors?: Float64Array): Sample;
  /** The same on about `most` rows. */
  thinned?(most: number): Regression;
}

export class CellRegression implements Regression {
  constructor(
    readonly cells: Cells,
    readonly design: DesignMatrix,
  ) {}

  /** With `factors`, each z is first multiplied by its own. */
  sums(fit: Fit, weigh?: Weigher, factors?: Float64Array): ResidualSums {
    const { q, k } = this.cells;
    const { columns, active } = this.design;
    const p = columns.length;
    const [squares, products, scatter] = [p * p, p * k, k * k].map((size) => new Float64Array(size));
    let total = 0;
    this.eachCell(fit, (rows, frame, from, cell) => {
      const own: Weigher | undefined = weigh && ((weights, z, first, count) => weigh(weights, z, from + first, count));
      const moments = residualMoments(rows, frame, k, own, factors?.subarray(from, from + rows.n));
      /** Σw·u·v, where u and v are places in a row, or `CONSTANT` for 1. */
      const moment = (u: number, v: number): number => {
        const [high, low] = u > v ? [u, v] : [v, u];
        if (low !== CONSTANT) return moments.products[high * rows.k + low];
        return high === CONSTANT ? moments.total : moments.sum[high];
      };
      total += moments.total;
      for (const a of active[cell]) {
        for (const b of active[cell]) if (b <= a) squares[a * p + b] += moment(columns[a].feature, columns[b].feature);
        for (let j = 0; j < k; j++) products[a * k + j] += moment(columns[a].feature, q + j);
      }
      for (let a = 0; a < k; a++) for (let b = 0; b <= a; b++) scatter[a * k + b] += moment(q + a, q + b);
    });
    return { total, squares, products, scatter };
  }

  distances(fit: Fit): Float64Array {
    const out = new Float64Array(this.cells.rows.n);
    this.eachCell(fit, (rows, frame, from) => writeResidualDistances(rows, frame, this.cells.k, out.subarray(from)));
    return out;
  }

  residuals(fit: Fit, factors?: Float64Array, out = emptySample(this.cells.rows.n, this.cells.k)): Sample {
    this.eachCell(fit, (rows, frame, from) =>
      writeResiduals(rows, frame, sliceRows(out, from, from + rows.n), factors?.subarray(from, from + rows.n)),
    );
    return out;
  }

  thinned(most: number): Regression {
    return new CellRegression(thinnedCells(this.cells, most), this.design);
  }

  /** Visits each cell with the frame that leaves its features as they are, and turns its responses into z. */
  private eachCell(
    { coefficients, whitener }: Fit,
    visit: (rows: Sample, frame: Frame, from: number, cell: number) => void,
  ): void {
    const { rows, q, k, starts } = this.cells;
    const joint = Matrix.eye(q + k);
    for (let a = 0; a < k; a++) for (let b = 0; b <= a; b++) joint.set(q + a, q + b, whitener[a * k + b]);
    this.design.active.forEach((active, cell) => {
      const center = zeros(q + k);
      for (let a = 0; a < k; a++) for (let h = 0; h < q; h++) joint.set(q + a, h, 0);
      for (const column of active) {
        if (column * k >= coefficients.length) break;
        const { feature } = this.design.columns[column];
        for (let a = 0; a < k; a++) {
          if (feature === CONSTANT) center[q + a] += coefficients[column * k + a];
          else {
            let slope = 0;
            for (let b = 0; b <= a; b++) slope += whitener[a * k + b] * coefficients[column * k + b];
            joint.set(q + a, feature, joint.get(q + a, feature) - slope);
          }
        }
      }
      visit(sliceRows(rows, starts[cell], starts[cell + 1]), { center, whitener: joint }, starts[cell], cell);
    });
  }
}

/** The same fit, with residuals in the columns' own units. */
export function unwhitened({ coefficients, whitener }: Fit): Fit {
  const k = Math.sqrt(whitener.length);
  return { coefficients, whitener: whitener.map((_, at) => Number(at % (k + 1) === 0)) };
}
