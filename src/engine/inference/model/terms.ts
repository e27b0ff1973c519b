import type { Labels } from '../../numeric/sample';
import { times } from '../../numeric/vector';
import type { NamedTerm } from './values';

/** A product of factors and covariates, by their indices. */
export interface Term {
  /** Their names, joined by ":". */
  name: string;
  factors: number[];
  covariates: number[];
  /** Only what a curve adds to the straight line of the term's one covariate. */
  bend?: boolean;
}

/** What the terms of a model are made of. */
export interface Variables {
  factors: Labels[];
  covariates?: { columns: string[] };
}

export const INTERCEPT: Term = { name: '', factors: [], covariates: [] };

export function orderOf({ factors, covariates }: Term): number {
  return factors.length + covariates.length;
}

/** Whether `outer` has every factor and covariate of `inner`. A bend stands apart from all other terms. */
export function contains(outer: Term, inner: Term): boolean {
  if (outer.bend || inner.bend) return outer === inner;
  return (
    inner.factors.every((f) => outer.factors.includes(f)) && inner.covariates.every((x) => outer.covariates.includes(x))
  );
}

export function hasTerm(terms: Term[], term: Term): boolean {
  return terms.some((other) => contains(other, term) && contains(term, other));
}

export function productTerm(variables: Variables, factors: number[], covariates: number[] = []): Term {
  const names = [
    ...factors.map((f) => variables.factors[f].column),
    ...covariates.map((x) => variables.covariates?.columns[x]),
  ];
  return { name: names.join(':'), factors, covariates };
}

export function namedTerm(variables: Variables, { name, factors, covariates }: Term): NamedTerm {
  return {
    name,
    factors: factors.map((f) => variables.factors[f].column),
    covariates: covariates.map((x) => variables.covariates?.columns[x] ?? ''),
  };
}

/** Each factor and each covariate alone. */
export function mainTerms(variables: Variables): Term[] {
  return [
    ...variables.factors.map((_, f) => productTerm(variables, [f])),
    ...(variables.covariates?.columns ?? []).map((_, x) => productTerm(variables, [], [x])),
  ];
}

/** The products of two to `most` factors, those of fewer first. */
export function factorProducts(variables: Variables, most = Infinity): Term[] {
  const count = variables.factors.length;
  const products: number[][] = [];
  let sets = times(count, (f) => [f]);
  for (let order = 2; order <= Math.min(most, count); order++) {
    sets = sets.flatMap((set) => times(count, (f) => [...set, f]).slice(set[set.length - 1] + 1));
    products.push(...sets);
  }
  return products.map((factors) => productTerm(variables, factors));
}

/** Every way to take one item from each list, with the last list changing fastest. */
export function combinations<T>(lists: T[][]): T[][] {
  return lists.reduce<T[][]>((sets, list) => sets.flatMap((set) => list.map((item) => [...set, item])), [[]]);
}
