import { studentCritical } from '../../numeric/distributions';
import { columnsOf, type Sample } from '../../numeric/sample';
import { divideByRoot } from '../../numeric/triangular';
import { added, dot, sum, times, unitVector, zeros, type Vector } from '../../numeric/vector';
import type { Estimate } from '../../../questions/shared/figure';
import { cellSize, thinnedCells, type Cells } from './cells';
import { STUDENT_DF } from './fit';
import type { Layout } from './layout';
import type { Model } from './model';
import { residualDistances, residualRows, type Fit } from './residuals';
import type { MethodFit } from './term-test';

/** Enough rows to pin a standard error within 1%. */
const VARIANCE_ROWS = 20000;

/** An estimate with its interval, for each tested column. */
export type Estimates = Required<Estimate>[];
/** Some factors, each set to one of its levels. */
export type Setting = Map<number, number>;

/** What one fitted model says of its terms. */
export interface AdjustedEstimates {
  /** The centre that the rows would have in this setting, with their other factors and covariates as they are. */
  center(setting: Setting): Estimates;
  difference(setting: Setting, from: Setting): Estimates;
  /** For each unit of a covariate. */
  slope(covariate: number): Estimates;
}

export function adjustedEstimates({ cells }: Layout, model: Model, fit: MethodFit, alpha: number): AdjustedEstimates {
  const { k } = cells;
  const p = model.columns.length;
  const errors = residualErrors(cells, fit, p);
  const critical = studentCritical(alpha, cells.rows.n - p);
  /** c′β ± t·σ·√(c′(D′D)⁻¹c) */
  const estimate = (contrast: Vector, origin = zeros(k)): Estimates => {
    const solved = Float64Array.from(contrast);
    divideByRoot(solved, model.root, p);
    return times(k, (j) => {
      const value = origin[j] + sum(times(p, (column) => contrast[column] * fit.coefficients[column * k + j]));
      const reach = critical * errors[j] * Math.sqrt(dot(solved, solved));
      return { estimate: value, low: value - reach, high: value + reach };
    });
  };
  const meanRow = (setting: Setting): number[] => meanDesignRow(cells, model, setting);
  return {
    center: (setting) => estimate(meanRow(setting), cells.origin),
    difference: (setting, from) => estimate(added(meanRow(setting), meanRow(from), -1)),
    slope: (covariate) => {
      const column = model.columns.findIndex(({ term }) => term.covariate === covariate);
      return estimate(unitVector(p, column).map((entry) => entry / cells.covariateScales[covariate]));
    },
  };
}

/** The mean row of the design when every row is given the setting. The covariates have mean 0. */
function meanDesignRow(cells: Cells, { columns }: Model, setting: Setting): number[] {
  return columns.map(({ term, levels }) => {
    if (term.covariate !== undefined) return 0;
    let rows = 0;
    cells.levels.forEach((own, cell) => {
      if (term.factors.every((f, at) => (setting.get(f) ?? own[f]) === levels[at])) rows += cellSize(cells, cell);
    });
    return rows / cells.rows.n;
  });
}

/** The residuals in the columns' own units, in the order of the cells, each times its factor. */
export function plainResiduals(cells: Cells, fit: Fit, factors?: Float64Array): Sample {
  const identity = fit.whitener.map((_, at) => Number(at % (cells.k + 1) === 0));
  return residualRows(cells, { ...fit, whitener: identity }, factors);
}

/**
 * The σ of each column. For the robust fit, σ² = mean (we)²/a², where a = mean(w − 2w²d²/(k(k + 3))) is the slope
 * of its estimating equation. With w = 1 that is the σ of least squares.
 */
function residualErrors(cells: Cells, fit: MethodFit, parameters: number): number[] {
  const { k } = cells;
  const part = cells.rows.n > VARIANCE_ROWS ? thinnedCells(cells, VARIANCE_ROWS) : cells;
  const squares = residualDistances(part, fit).map((d) => d * d);
  const weights = squares.map((square) => (fit.robust ? (k + STUDENT_DF) / (STUDENT_DF + square) : 1));
  const slopes = weights.map((w, i) => (fit.robust ? w - (2 * w * w * squares[i]) / (k * (k + STUDENT_DF)) : 1));
  const slope = sum(slopes) / part.rows.n;
  // A robust fit also spends its parameters on the weights, which makes few rows look tighter still.
  const freeRows = part.rows.n * (1 - parameters / cells.rows.n) ** (fit.robust ? 2 : 1);
  return columnsOf(plainResiduals(part, fit, weights)).map(
    (column) => Math.sqrt(dot(column, column) / freeRows) / slope,
  );
}
