import { termsNamed, weightsNamed } from '../../inference/model/keys';
import { LinearModel } from '../../inference/model/linear-model';
import { factorProducts, mainTerms } from '../../inference/model/terms';
import { visitsOf, type Visits } from '../framework/design';
import type { TestData } from '../framework/test';
import type { RepeatedKeys } from './summary';

/** One factor within subjects, at most one between them, and nothing else. */
export function isPlain({ within, between, covariates }: Visits, { terms }: RepeatedKeys): boolean {
  return within.length === 1 && between.length <= 1 && !covariates && !terms;
}

export function visitModel(visits: Visits, keys: RepeatedKeys): LinearModel {
  const { sample, subjects, within, between, covariates } = visits;
  const variables = { factors: [...between, ...within], covariates };
  weightsNamed(variables.factors, keys.weights);
  const mains = mainTerms(variables);
  const asked = keys.terms
    ? { terms: termsNamed(variables, keys.terms) }
    : { terms: isPlain(visits, keys) ? mains.toReversed() : mains, optional: factorProducts(variables) };
  return new LinearModel({ responses: sample, ...variables, ...asked, clusters: subjects });
}

export function keptVisits(data: TestData): Visits {
  return data.fits.get('visits', () => visitsOf(data));
}

export function keptModel(data: TestData, keys: RepeatedKeys): LinearModel {
  return data.fits.get(`visit model ${JSON.stringify(keys.terms)}`, () => visitModel(keptVisits(data), keys));
}

/** The one measure of a file with a column for each occasion has no name of its own. */
export function measureColumns({ measures }: Pick<Visits, 'measures'>): string[] {
  return measures.map((measure) => measure || 'value');
}
