import { lazy, Memo } from '../../numeric/memo';
import type { CommonKeys, TestData } from '../framework/test';
import type { TermTest } from '../shared/terms';
import { layoutOf, type Layout } from './layout';
import type { Model } from './model';
import type { Comparison } from './statistic';
import { fitFor, testTerm, type MethodFit } from './term-test';

export interface EffectsKeys extends CommonKeys {
  interactions: boolean;
}

/** The tests of one sample. Each is made when it is first asked for. */
export interface Analysis {
  layout: Layout;
  fit(model: Model): MethodFit;
  overall(): TermTest;
  /** One for each term of the layout. */
  terms: (() => TermTest)[];
}

export function analysisOf(data: TestData, keys: EffectsKeys): Analysis {
  const { layout, fits } = data.fits.get(`effects ${keys.interactions}`, () => ({
    layout: layoutOf(data, keys.interactions),
    fits: new Memo(),
  }));
  const fit = (model: Model): MethodFit => {
    const name = JSON.stringify([keys.method, ...new Set(model.columns.map(({ term }) => term.name))]);
    return fits.get(name, () => fitFor(keys.method, layout.cells, model));
  };
  const test = (name: string, comparison: Comparison): TermTest =>
    testTerm(name, layout.cells, comparison, fit(comparison.reduced), keys);
  const terms = layout.terms.map(({ name }, t) => lazy(() => test(name, layout.comparisons[t])));
  return { layout, fit, terms, overall: terms.length === 1 ? terms[0] : lazy(() => test('all', layout.overall)) };
}
