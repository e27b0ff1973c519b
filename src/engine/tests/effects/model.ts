import { factorInPlace } from '../../numeric/triangular';
import { times } from '../../numeric/vector';
import type { Cells } from './cells';

/** A factor, a pair of factors, or a covariate, by their indices. */
export interface Term {
  name: string;
  factors: number[];
  covariate?: number;
}

/** A column of a design: a covariate, or else 1 in the cells where each of `term.factors` has its level here. */
export interface DesignColumn {
  term: Term;
  levels: number[];
}

export interface Model {
  /** The intercept, and then the terms' columns in their order, less those that earlier ones determine. */
  columns: DesignColumn[];
  /** For each cell, the columns that are 1 in it, in ascending order. */
  ones: number[][];
  /** The column of each covariate in the model. */
  slopes: { column: number; covariate: number }[];
  /** The Cholesky root of D′D. */
  root: Float64Array;
}

/** Weighted sums over the rows, from which D′WD follows for any design. Matrices are row-major. */
export interface DesignSums {
  /** Σw in each cell. */
  weights: Float64Array;
  /** Σwx in each cell. */
  x: Float64Array;
  /** Σwxx′ */
  xx: Float64Array;
}

/** Weighted sums of k numbers z to a row, from which D′WZ follows. */
export interface ResponseSums {
  /** Σwz in each cell. */
  z: Float64Array;
  /** Σwxz′ */
  xz: Float64Array;
}

/** A column with less than this share of its sum of squares outside the earlier ones is determined by them. */
const ALIASED = 1e-10;
const intercept: Term = { name: '', factors: [] };

/** The design of these terms. `levelCounts` has the number of levels of each factor; the first level has no column. */
export function modelOf(cells: Cells, sums: DesignSums, levelCounts: number[], terms: Term[]): Model {
  const candidates = [intercept, ...terms].flatMap((term) =>
    term.factors
      .reduce<number[][]>((sets, f) => sets.flatMap((set) => times(levelCounts[f] - 1, (l) => [...set, l + 1])), [[]])
      .map((levels) => ({ term, levels })),
  );
  const factored = (columns: DesignColumn[]): [Model, number[]] => {
    const placed = placeColumns(cells, columns);
    const root = designSquares(placed, sums, cells.q);
    return [{ ...placed, root }, factorInPlace(root, columns.length, ALIASED)];
  };
  const [model, dependent] = factored(candidates);
  return dependent.length === 0 ? model : factored(candidates.filter((_, c) => !dependent.includes(c)))[0];
}

/** Whether a column that is no covariate is 1 in a cell with these levels. */
export function isOne({ term, levels }: DesignColumn, cellLevels: number[]): boolean {
  return term.covariate === undefined && term.factors.every((f, at) => cellLevels[f] === levels[at]);
}

function placeColumns(cells: Cells, columns: DesignColumn[]): Omit<Model, 'root'> {
  const indices = columns.map((_, c) => c);
  return {
    columns,
    ones: cells.levels.map((levels) => indices.filter((c) => isOne(columns[c], levels))),
    slopes: columns.flatMap(({ term: { covariate } }, column) =>
      covariate === undefined ? [] : { column, covariate },
    ),
  };
}

/** The lower triangle of D′WD. */
export function designSquares(
  { columns, ones, slopes }: Omit<Model, 'root'>,
  sums: DesignSums,
  q: number,
): Float64Array {
  const p = columns.length;
  const squares = new Float64Array(p * p);
  ones.forEach((active, cell) => {
    for (const a of active) {
      for (const b of active) if (b <= a) squares[a * p + b] += sums.weights[cell];
      for (const { column, covariate } of slopes)
        squares[Math.max(a, column) * p + Math.min(a, column)] += sums.x[cell * q + covariate];
    }
  });
  for (const a of slopes) {
    for (const b of slopes)
      if (b.column <= a.column) squares[a.column * p + b.column] = sums.xx[a.covariate * q + b.covariate];
  }
  return squares;
}

/** D′WZ, written into `out`, which has k numbers for each column of the design. */
export function designProducts(
  { ones, slopes }: Model,
  { z, xz }: ResponseSums,
  k: number,
  out: Float64Array,
): Float64Array {
  out.fill(0);
  for (let cell = 0; cell < ones.length; cell++) {
    for (const column of ones[cell]) for (let j = 0; j < k; j++) out[column * k + j] += z[cell * k + j];
  }
  for (const { column, covariate } of slopes) for (let j = 0; j < k; j++) out[column * k + j] = xz[covariate * k + j];
  return out;
}
