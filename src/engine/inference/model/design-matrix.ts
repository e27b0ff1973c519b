import type { Labels } from '../../numeric/sample';
import { factorInPlace } from '../../numeric/triangular';
import { times } from '../../numeric/vector';
import type { Cells } from './cells';
import type { Covariate, Feature, Transform } from './covariates';
import { combinations, hasTerm, INTERCEPT, type Term } from './terms';

/** The feature of a column that has no covariate. */
export const CONSTANT = -1;
/** A column with less than this share of its sum of squares outside the earlier ones is determined by them. */
const ALIASED = 1e-10;

/** A column of a design: a feature in the cells where each of `term.factors` has its level here, and 0 elsewhere. */
export interface DesignColumn {
  term: Term;
  levels: number[];
  feature: number;
}

/** A design D, stored by what each cell's rows share. */
export interface DesignMatrix {
  columns: DesignColumn[];
  /** For each cell, the columns that are not 0 in it, in ascending order. */
  active: number[][];
}

/** A design whose columns are independent. */
export interface Basis extends DesignMatrix {
  /** The place of each column among all those of the model. */
  indices: number[];
  /** The Cholesky root L of D′D, so that Z = D(L′)⁻¹ has orthonormal columns. */
  root: Float64Array;
}

/** The levels and the transforms whose products are the columns of a term. */
export interface Coding {
  levels: number[][];
  transforms: Transform[][];
}

/**
 * Where the model also has the term less one factor, that factor's first level needs no column. Where it has the term
 * less one covariate, that covariate may be centred. Neither changes what the model spans.
 */
export function codingOf(
  term: Term,
  terms: Term[],
  { factors, covariates, curved }: { factors: Labels[]; covariates: Covariate[]; curved: number[] },
): Coding {
  const hasWithout = (part: 'factors' | 'covariates', index: number): boolean =>
    hasTerm([INTERCEPT, ...terms], { ...term, [part]: term[part].filter((other) => other !== index) });
  return {
    levels: term.factors.map((f) => times(factors[f].names.length, Number).slice(hasWithout('factors', f) ? 1 : 0)),
    transforms: term.covariates.map((x) => {
      const { centered, uncentered, bends } = covariates[x];
      if (term.bend) return bends();
      return [hasWithout('covariates', x) ? centered : uncentered, ...(curved.includes(x) ? bends() : [])];
    }),
  };
}

/** The degrees of freedom of a term when every combination of levels has rows. */
export function columnCount({ levels, transforms }: Coding): number {
  return [...levels, ...transforms].reduce((count, { length }) => count * length, 1);
}

/** The intercept and the columns of the terms, with the features that they use. */
export function columnsFor(terms: Term[], codings: Coding[]): { columns: DesignColumn[]; features: Feature[] } {
  const features: Feature[] = [];
  const places = new Map<string, number>([['', CONSTANT]]);
  const placeOf = (feature: Feature): number => {
    const id = feature.map((transform) => transform.id).join();
    if (!places.has(id)) places.set(id, features.push(feature) - 1);
    return places.get(id) as number;
  };
  const columns = terms.flatMap((term, t) => {
    const own = combinations(codings[t].transforms).map(placeOf);
    return combinations(codings[t].levels).flatMap((levels) => own.map((feature) => ({ term, levels, feature })));
  });
  return { columns: [{ term: INTERCEPT, levels: [], feature: CONSTANT }, ...columns], features };
}

export function designMatrix({ levels: cells }: Cells, columns: DesignColumn[]): DesignMatrix {
  const indices = times(columns.length, Number);
  const isActive = ({ term, levels }: DesignColumn, cell: number[]): boolean =>
    term.factors.every((f, at) => cell[f] === levels[at]);
  return { columns, active: cells.map((cell) => indices.filter((c) => isActive(columns[c], cell))) };
}

/** The columns of a model, with their products under one weighting of the rows. */
export interface Gram {
  columns: DesignColumn[];
  /** The lower triangle of D′D. */
  squares: Float64Array;
  /** The squared length by which each column's rank is judged. */
  lengths: number[];
}

/** The lower triangle of D′D for some of the columns. */
export function squaresOf({ squares, columns }: Gram, indices: number[]): Float64Array {
  const size = indices.length;
  const own = new Float64Array(size * size);
  indices.forEach((a, i) => {
    for (let j = 0; j <= i; j++)
      own[i * size + j] = squares[Math.max(a, indices[j]) * columns.length + Math.min(a, indices[j])];
  });
  return own;
}

/** The Cholesky root of some columns' products, and the positions among them of those that earlier ones determine. */
export function factored(gram: Gram, indices: number[]): { root: Float64Array; dependent: number[] } {
  const [root, lengths] = [squaresOf(gram, indices), indices.map((c) => gram.lengths[c])];
  return { root, dependent: factorInPlace(root, indices.length, ALIASED, lengths) };
}

export function columnIndices({ columns }: Gram, terms: Term[]): number[] {
  return terms.flatMap((term) => columns.flatMap((column, c) => (column.term === term ? c : [])));
}

/** The columns of these terms in their order, less those that earlier ones determine. */
export function basisOf(cells: Cells, gram: Gram, terms: Term[]): Basis {
  const candidates = columnIndices(gram, terms);
  const { root, dependent } = factored(gram, candidates);
  const indices = candidates.filter((_, at) => !dependent.includes(at));
  const columns = indices.map((c) => gram.columns[c]);
  return { ...designMatrix(cells, columns), indices, root: dependent.length > 0 ? factored(gram, indices).root : root };
}

/** Writes D′Z into `out`, where row i of the design meets row `order[i]` of Z, or else row i. */
export function designProducts(
  { rows, q, starts }: Cells,
  { columns, active }: DesignMatrix,
  { values, k }: { values: Float64Array; k: number },
  out: Float64Array,
  order?: Int32Array,
): Float64Array {
  const [features, width] = [rows.values, rows.k];
  out.fill(0);
  for (let cell = 0; cell < active.length; cell++) {
    const [first, end, own] = [starts[cell], starts[cell + 1], active[cell]];
    for (let feature = CONSTANT; feature < q; feature++) {
      for (let j = 0; j < k; j++) {
        let total = 0;
        if (!order)
          for (let i = first; i < end; i++)
            total += (feature === CONSTANT ? 1 : features[i * width + feature]) * values[i * k + j];
        else if (feature === CONSTANT) for (let i = first; i < end; i++) total += values[order[i] * k + j];
        else for (let i = first; i < end; i++) total += features[i * width + feature] * values[order[i] * k + j];
        for (const column of own) if (columns[column].feature === feature) out[column * k + j] += total;
      }
    }
  }
  return out;
}
