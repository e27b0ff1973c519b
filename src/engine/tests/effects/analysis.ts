import { NO_REPLICATES, smallestAdjusted } from '../../inference/model/clustered-test';
import { termsNamed, weightsNamed, type ModelKeys } from '../../inference/model/keys';
import { LinearModel } from '../../inference/model/linear-model';
import { factorProducts, mainTerms, type Term } from '../../inference/model/terms';
import { lazy } from '../../numeric/memo';
import { columnsOf } from '../../numeric/sample';
import { scoreNamed } from '../../scores/score';
import type { CommonKeys, TestData } from '../framework/test';
import { testTerm, type ModelTermTest, type TermMethod } from '../shared/test-term';

export interface EffectsKeys extends CommonKeys, ModelKeys {
  interactions: boolean;
  covariates?: (string | number)[];
  curves?: (string | number)[];
}

/** The tests of one sample by one method. Each is made when it is first asked for. */
export interface EffectsAnalysis {
  model: LinearModel;
  method: TermMethod;
  /** Each term is tested in its best column, under the `far-null` safeguard. */
  byColumn: boolean;
  symbol: 'F' | 'Q' | 'V';
  /** One for each term of the model. */
  terms: (() => ModelTermTest)[];
  /** All the terms against the intercept; or, with clusters or by column, the clearest term adjusted for them all. */
  overall(): ModelTermTest;
}

export function modelOf({ sample, design, fits }: TestData, keys: EffectsKeys): LinearModel {
  const { factors = [], covariates, clusters } = design ?? {};
  const { terms, interactions, curves = [] } = keys;
  // The design has the covariates in this order.
  const listed = [...new Set([...(keys.covariates ?? []), ...curves])];
  const curved = curves.map((curve) => listed.indexOf(curve));
  weightsNamed(factors, keys.weights);
  return fits.get(JSON.stringify(['effects', terms ?? interactions, curved]), () => {
    const variables = { factors, covariates };
    const asked = terms
      ? { terms: termsNamed(variables, terms) }
      : { terms: mainTerms(variables), optional: interactions ? factorProducts(variables, 2) : [] };
    return new LinearModel({ responses: sample, ...variables, ...asked, curved, clusters });
  });
}

export function analysisOf(data: TestData, keys: EffectsKeys, safeguard?: string): EffectsAnalysis {
  const model = modelOf(data, keys);
  const byColumn = safeguard === 'far-null';
  const ranked = keys.method === 'rank' && !byColumn;
  const method = {
    score: ranked ? scoreNamed(keys.score as string, 'location', data.sample.k) : undefined,
    sandwich: safeguard === 'unequal-spreads' || model.spec.clusters !== undefined,
  };
  return model.keep(JSON.stringify(['tests', ranked && keys.score, method.sandwich, byColumn]), () => {
    const terms = model.terms.map((term) =>
      lazy(() => (byColumn ? bestColumnTest(model, term) : testTerm(model, term, method))),
    );
    const overall = lazy(() => {
      if (terms.length === 1) return terms[0]();
      return byColumn || model.spec.clusters
        ? smallestAdjusted(terms.map((test) => test()))
        : testTerm(model, undefined, method);
    });
    return { model, method, byColumn, terms, overall, symbol: method.sandwich ? 'F' : ranked ? 'Q' : 'V' };
  });
}

/** The classical test of a term in the one column where it is clearest, adjusted for their number. */
function bestColumnTest(model: LinearModel, term: Term): ModelTermTest {
  const { responses } = model.spec;
  const alone = model.keep('columns', () =>
    columnsOf(responses).map((values) => model.with({ responses: { values, n: responses.n, k: 1 } })),
  );
  return { ...smallestAdjusted(alone.map((each) => testTerm(each, term, {}))), nulls: NO_REPLICATES };
}
