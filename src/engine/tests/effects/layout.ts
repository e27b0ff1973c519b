import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import { count, plural } from '../../../common/words';
import { TooFewRows } from '../../numeric/failure';
import type { Labels } from '../../numeric/sample';
import { sum } from '../../numeric/vector';
import type { TestData } from '../framework/test';
import { sortByCell, type SortedRows } from './cells';
import { confounded } from './confounding';
import { roughFit } from './fit';
import { modelOf, type Model, type Term } from './model';
import { residualSums } from './residuals';
import type { Comparison } from './statistic';

/** The terms that these rows can test, and the designs that test them. It does not depend on the responses. */
export interface Layout {
  cells: SortedRows;
  factors: Labels[];
  /** The factors, the covariates, and then the pairs of factors. */
  terms: Term[];
  /** One for each term. */
  comparisons: Comparison[];
  /** All the terms against the intercept. */
  overall: Comparison;
  /** Interactions that were asked for, and that the rows cannot test. */
  untested: Term[];
  modelWith(terms: Term[]): Model;
}

export function layoutOf({ sample, design }: TestData, interactions: boolean): Layout {
  const { factors = [], covariates } = design ?? {};
  const mains: Term[] = [
    ...factors.map(({ column }, f) => ({ name: column, factors: [f] })),
    ...(covariates?.columns ?? []).map((name, covariate) => ({ name, factors: [], covariate })),
  ];
  if (mains.length === 0) throw new InputError('This test needs a factor or a covariate.', { key: 'factors' });
  const levelCounts = factors.map(({ names }) => names.length);
  const dfOf = (terms: Term[]): number => sum(terms.map((term) => nominalDf(term, factors)));
  if (dfOf(mains) > limits.designColumns.most) {
    const message = `The factors and covariates have ${count(dfOf(mains))} degrees of freedom, and the limit is ${limits.designColumns.most}. Leave out a factor with many levels.`;
    throw new InputError(message, { key: 'factors' });
  }

  const cells = sortByCell(sample, factors, covariates?.sample);
  const sums = residualSums(cells, roughFit(cells));
  const modelWith = (terms: Term[]): Model => modelOf(cells, sums, levelCounts, terms);
  const compareAll = (terms: Term[]): Comparison[] => terms.map((term) => compare(term, terms, modelWith));
  const leavesRows = ({ whole }: Comparison): boolean => sample.n >= whole.columns.length + sample.k;
  const finished = (terms: Term[], comparisons: Comparison[], untested: Term[]): Layout => {
    const whole = modelWith(terms);
    const overall = { reduced: modelWith([]), whole, df: whole.columns.length - 1 };
    return { cells, factors, terms, comparisons, overall, untested, modelWith };
  };

  const additive = compareAll(mains);
  if (!leavesRows(additive[0])) {
    const least = count(additive[0].whole.columns.length + sample.k);
    throw new TooFewRows(
      `testing ${plural(sample.k, 'column')} on these terms needs at least ${least} complete rows, and there are ${count(sample.n)}`,
    );
  }
  const lost = mains.findLast((_, t) => additive[t].df === 0);
  if (lost) throw confounded(lost, mains, modelWith);

  const pairs = interactions ? pairsOf(factors) : [];
  const all = [...mains, ...pairs];
  if (pairs.length === 0 || dfOf(all) > limits.designColumns.most) return finished(mains, additive, pairs);
  const crossed = compareAll(all);
  const testable = all.filter((_, t) => crossed[t].df > 0);
  if (!leavesRows(crossed[0]) || mains.some((term) => !testable.includes(term)))
    return finished(mains, additive, pairs);
  if (testable.length === all.length) return finished(all, crossed, []);
  const untested = pairs.filter((term) => !testable.includes(term));
  return finished(testable, compareAll(testable), untested);
}

/** The degrees of freedom of a term when every combination of levels has rows. */
export function nominalDf(term: Term, factors: Labels[]): number {
  return term.factors.reduce((df, f) => df * (factors[f].names.length - 1), 1);
}

function pairsOf(factors: Labels[]): Term[] {
  return factors.flatMap((first, a) =>
    factors.slice(a + 1).map(({ column }, b) => ({ name: `${first.column}:${column}`, factors: [a, a + b + 1] })),
  );
}

function compare(term: Term, terms: Term[], modelWith: Layout['modelWith']): Comparison {
  const others = terms.filter((other) => other !== term);
  const containing = others.filter(({ factors }) => term.factors.length === 1 && factors.includes(term.factors[0]));
  const kept = others.filter((other) => !containing.includes(other));
  const whole = modelWith([...kept, term, ...containing]);
  return { reduced: modelWith(kept), whole, df: whole.columns.filter((column) => column.term === term).length };
}
