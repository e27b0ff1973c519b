import { termsNamed, weightsNamed, type ModelKeys } from '../../inference/model/keys';
import { LinearModel } from '../../inference/model/linear-model';
import { factorProducts, mainTerms } from '../../inference/model/terms';
import { lazy } from '../../numeric/memo';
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
  /** One for each term of the model. */
  terms: (() => ModelTermTest)[];
  /** All the terms against the intercept. */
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

/** With `sandwich`, rows without clusters are each a cluster of their own. */
export function analysisOf(data: TestData, keys: EffectsKeys, sandwich = false): EffectsAnalysis {
  const model = modelOf(data, keys);
  const score = keys.method === 'rank' ? scoreNamed(keys.score as string, 'location', data.sample.k) : undefined;
  const method = { score, sandwich: sandwich || model.spec.clusters !== undefined };
  return model.keep(JSON.stringify(['tests', score && keys.score, method.sandwich]), () => {
    const terms = model.terms.map((term) => lazy(() => testTerm(model, term, method)));
    return {
      model,
      method,
      terms,
      overall: terms.length === 1 ? terms[0] : lazy(() => testTerm(model, undefined, method)),
    };
  });
}
