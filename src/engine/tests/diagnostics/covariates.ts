// Checks of what a model assumes of its covariates: that each acts along a straight line, with one slope for all.

import { unlessRefused, type LinearModel } from '../../inference/model/linear-model';
import { hasTerm, namedTerm, productTerm, type Term } from '../../inference/model/terms';
import { changedTerm, type ModelFinding } from '../shared/model-findings';
import { termPValue, type TermMethod } from '../shared/test-term';
import { SCREENED_ROWS } from './screening';

/** The chance, over all covariates, of a bend that is told of however little it changes. */
const PLAIN_BEND = 0.005;
/** A fainter bend is told of only where it changes a conclusion. */
const FAINT_BEND = 0.05;
const UNEQUAL_SLOPES = 0.02;
/** Past this many checks of a kind, they are made by least squares, which takes a tenth of the passes. */
const MOST_ROBUST_CHECKS = 8;
const MOST_SLOPE_CHECKS = 40;

/** The p-value of each term when it alone is added to the model; 1 where it cannot be. */
function addedPValues(model: LinearModel, added: Term[], method: TermMethod): number[] {
  const screened = added.length > 0 ? unlessRefused(() => model.thinned(SCREENED_ROWS)) : undefined;
  const how = added.length > MOST_ROBUST_CHECKS ? { ...method, score: undefined } : method;
  return added.map(
    (term) =>
      unlessRefused(() => screened && termPValue(screened.with({ terms: [...model.terms, term] }), term, how)) ?? 1,
  );
}

function straightCovariates({ terms, spec }: LinearModel): number[] {
  const alone = terms.flatMap(({ factors, covariates }) =>
    factors.length === 0 && covariates.length === 1 ? covariates : [],
  );
  return alone.filter((x) => !spec.curved?.includes(x));
}

/**
 * A line through a curve leaves a pattern, which any factor that differs in the covariate then seems to explain.
 * It gives the finding for the terms' p-values, with `changed` where allowing for the curve reverses one of them.
 */
export function curvedCovariates(
  model: LinearModel,
  method: TermMethod,
): (pValues: number[], alpha: number) => ModelFinding | undefined {
  const { spec } = model;
  const candidates = straightCovariates(model).filter((x) => model.covariates[x].knots().length > 2);
  const bends = candidates.map((x): Term => ({ ...productTerm(spec, [], [x]), bend: true }));
  const chances = addedPValues(model, bends, method).map((pValue) => pValue * bends.length);
  const plain = chances.some((chance) => chance < PLAIN_BEND);
  const bent = candidates.filter((_, at) => chances[at] < FAINT_BEND);
  if (bent.length === 0 || (!plain && spec.responses.n > SCREENED_ROWS)) return () => undefined;
  const others = unlessRefused(() => {
    const curved = model.with({ curved: [...(spec.curved ?? []), ...bent] });
    return curved.terms.map((term) => termPValue(curved, term, method));
  });
  const names = (some: number[]): string[] => namedTerm(spec, productTerm(spec, [], some)).covariates;
  return (pValues, alpha) => {
    const changed = others && changedTerm(model, pValues, others, alpha);
    if (!plain && !changed) return undefined;
    return { code: 'curved-covariate', covariates: names(bent), curves: names(spec.curved ?? []), changed };
  };
}

/** The factor and the covariate whose slopes differ most plainly, where the model gives all levels one slope. */
export function unequalSlopes(model: LinearModel, method: TermMethod): ModelFinding | undefined {
  const { spec, terms } = model;
  const products = terms
    .filter(({ factors, covariates }) => factors.length === 1 && covariates.length === 0)
    .flatMap(({ factors }) => straightCovariates(model).map((x) => productTerm(spec, factors, [x])))
    .filter((product) => !hasTerm(terms, product))
    .slice(0, MOST_SLOPE_CHECKS);
  const pValues = addedPValues(model, products, method);
  const pValue = Math.min(...pValues);
  if (!(pValue * products.length < UNEQUAL_SLOPES)) return undefined;
  const product = namedTerm(spec, products[pValues.indexOf(pValue)]);
  return { code: 'unequal-slopes', product, terms: terms.map((term) => namedTerm(spec, term)), pValue };
}
