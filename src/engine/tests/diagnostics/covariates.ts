// Checks of what a model assumes of its covariates: that each acts along a straight line, with one slope for all.

import { type LinearModel } from '../../inference/model/linear-model';
import { hasTerm, namedTerm, productTerm, type Term } from '../../inference/model/terms';
import { attempt, Refusal } from '../../numeric/failure';
import { changedTerm, type ModelCheck, type ModelFinding } from '../shared/model-findings';
import { termPValue, type TermMethod } from '../shared/test-term';
import { SCREENED_ROWS } from './screening';

/** The chance, over all covariates, of a bend that is told of however little it changes. */
const PLAIN_BEND = 0.005;
/** A fainter bend is told of only where it changes a conclusion. */
const FAINT_BEND = 0.05;
const UNEQUAL_SLOPES = 0.02;
/** Past this many checks of a kind, they are made by least squares, which takes a tenth of the passes. */
const MOST_ROBUST_CHECKS = 8;
/** With fewer rows, the sandwich has too little power to confirm a check. */
const SANDWICH_ROWS = 300;
const MOST_SLOPE_CHECKS = 40;

/** The p-value of each term when it alone is added to the model; 1 where it cannot be. */
function addedPValues(model: LinearModel, added: Term[], method: TermMethod): number[] {
  const screened = added.length > 0 ? attempt(() => model.thinned(SCREENED_ROWS), Refusal) : undefined;
  const how = added.length > MOST_ROBUST_CHECKS ? { ...method, score: undefined } : method;
  const pValueOf = (larger: LinearModel, term: Term): number => {
    const pValue = termPValue(larger, term, how);
    // A spread that grows along the covariate passes for a bend, unless the sandwich agrees.
    const confirms = pValue < FAINT_BEND && !how.sandwich && larger.cells.rows.n >= SANDWICH_ROWS;
    return confirms ? Math.max(pValue, termPValue(larger, term, { ...how, sandwich: true })) : pValue;
  };
  return added.map(
    (term) => attempt(() => screened && pValueOf(screened.with({ terms: [...model.terms, term] }), term), Refusal) ?? 1,
  );
}

function straightCovariates({ terms, spec }: LinearModel): number[] {
  const alone = terms.flatMap(({ factors, covariates }) =>
    factors.length === 0 && covariates.length === 1 ? covariates : [],
  );
  return alone.filter((x) => !spec.curved?.includes(x));
}

/** The factor and the covariate whose slopes differ most plainly, where the model gives all levels one slope. */
function unequalSlopes(model: LinearModel, method: TermMethod): Term | undefined {
  const { spec, terms } = model;
  const products = terms
    .filter(({ factors, covariates }) => factors.length === 1 && covariates.length === 0)
    .flatMap(({ factors }) => straightCovariates(model).map((x) => productTerm(spec, factors, [x])))
    .filter((product) => !hasTerm(terms, product))
    .slice(0, MOST_SLOPE_CHECKS);
  const pValues = addedPValues(model, products, method);
  const least = Math.min(...pValues);
  return least * products.length < UNEQUAL_SLOPES ? products[pValues.indexOf(least)] : undefined;
}

/**
 * A line through a curve leaves a pattern, which any factor that differs in the covariate then seems to explain.
 * It gives the findings for the terms' p-values, with `changed` where allowing for a curve reverses one of them.
 */
export function covariateChecks(model: LinearModel, method: TermMethod): ModelCheck {
  const { spec, terms } = model;
  const candidates = straightCovariates(model).filter((x) => model.covariates[x].knots().length > 2);
  const bends = candidates.map((x): Term => ({ ...productTerm(spec, [], [x]), bend: true }));
  const chances = addedPValues(model, bends, method).map((pValue) => pValue * bends.length);
  const bent = bends.filter((_, at) => chances[at] < (spec.responses.n > SCREENED_ROWS ? PLAIN_BEND : FAINT_BEND));
  const covariates = bent.flatMap((bend) => bend.covariates);
  const others = attempt(() => {
    const curved = bent.length > 0 ? model.with({ curved: [...(spec.curved ?? []), ...covariates] }) : undefined;
    return curved?.terms.map((term) => termPValue(curved, term, method));
  }, Refusal);

  // A curve can pass for unequal slopes, and unequal slopes for a curve, so each must hold beside the other.
  const product = unequalSlopes(model, method);
  const beside = (allowed: Term[], tested: Term[]): number =>
    Math.min(
      ...(attempt(() => addedPValues(model.with({ terms: [...terms, ...allowed] }), tested, method), Refusal) ?? [0]),
    );
  const plain = Math.min(...chances) < PLAIN_BEND;
  const slopesDiffer = product && (!plain || beside(bent, [product]) < FAINT_BEND);
  const isCurved = plain && (!slopesDiffer || beside([product], bent) * bends.length < PLAIN_BEND);

  const names = (some: number[] = []): string[] => namedTerm(spec, productTerm(spec, [], some)).covariates;
  const slopes: ModelFinding[] = slopesDiffer
    ? [{ code: 'unequal-slopes', product: namedTerm(spec, product), terms: terms.map((term) => namedTerm(spec, term)) }]
    : [];
  return (pValues, alpha) => {
    const changed = others && changedTerm(model, pValues, others, alpha);
    if (!isCurved && !changed) return slopes;
    return [
      { code: 'curved-covariate', covariates: names(covariates), curves: names(spec.curved), changed },
      ...slopes,
    ];
  };
}
