import { fLaw } from '../../calibration/law';
import type { NullModel, Observation } from '../../calibration/observation';
import { EstimatorFailure, Refusal } from '../../numeric/failure';
import { placesIn } from '../../numeric/labels';
import { lazy } from '../../numeric/memo';
import type { Sample } from '../../numeric/sample';
import { divideByRoot, factorInPlace, subtractSquares } from '../../numeric/triangular';
import { indexOfMax, longDot, times } from '../../numeric/vector';
import type { Score } from '../../scores/score';
import { shareOfTrace } from '../effect-size';
import { withResponses } from './cells';
import { centerInClusters } from './clusters';
import { exactFit, fixedWeights, roughFit, scoreFactors } from './fit';
import type { NestedModels, LinearModel, Stratum } from './linear-model';
import { CellRegression } from './regression';
import { MOST_UNREPLICATED, termSandwich } from './sandwich';
import { namedTerm, type Term } from './terms';
import type { ModelFault } from './values';

/** The least that tr V can be, against its mean under the null, and still be more than rounding error. */
const LEAST_VARIANCE = 1e-12;
/** Less of the whitened scores than this is no effect, but rounding error. */
const UNANIMOUS_SIGNAL = 1e-9;

/** For a test that has only its law. */
export const NO_REPLICATES = { resampled: noReplicates('resampled'), simulated: noReplicates('simulated') };

/** The statistic is F = ‖S‖²/tr V, and its law is F(f, fν). */
export interface ClusteredTest extends Observation {
  /** The term's name, or "all". */
  term: string;
  /** From 0 to 1: the share of the variation that the term accounts for, of what the other terms leave. */
  effectSize: number;
  /** Whether the term is tested within clusters. */
  within: boolean;
  /** False where the residuals that were scored are those of least squares. */
  robust: boolean;
  /** The share of the term's variance that is missed, because one cluster alone decides a part of it. */
  unreplicated: number;
  /** Every cluster shows exactly the same effect, so the p-value is only the chance that so many agree. */
  unanimous: boolean;
}

/** A term is tested within clusters where it varies inside half of those with several rows, and adds something there. */
export function stratumOf(model: LinearModel, term: Term): Stratum {
  if (!model.spec.clusters) return 'rows';
  const isWithin = (): boolean => model.comparison(term, 'within').df > 0 && variesWithin(model, term);
  return model.keep(JSON.stringify(['within', term]), isWithin) ? 'within' : 'between';
}

function variesWithin(model: LinearModel, term: Term): boolean {
  const [{ count, starts, places, cellOf }, { levels }] = [model.clusters(), model.cells];
  const [{ factors }, covariates] = [model.spec, model.spec.covariates?.sample];
  const rowAt = lazy(() => placesIn(model.cells.places));
  const ofCell = levels.map((own) => term.factors.reduce((code, f) => code * factors[f].names.length + own[f], 0));
  const differs = (a: number, b: number): boolean =>
    ofCell[cellOf[a]] !== ofCell[cellOf[b]] ||
    (term.covariates.length > 0 &&
      term.covariates.some(
        (x) => covariates?.values[rowAt()[a] * covariates.k + x] !== covariates?.values[rowAt()[b] * covariates.k + x],
      ));
  let [several, varying] = [0, 0];
  for (let c = 0; c < count && 2 * varying < several + count - c; c++) {
    let at = starts[c] + 1;
    if (at < starts[c + 1]) several++;
    while (at < starts[c + 1] && !differs(places[at], places[starts[c]])) at++;
    if (at < starts[c + 1]) varying++;
  }
  return varying > 0 && 2 * varying >= several;
}

/**
 * The test of a term when clusters are independent, and the rows of one may depend on each other in any way. It joins
 * the scores of the residuals to the bias-reduced sandwich, in the statistic of Brunner, Dette and Munk (1997).
 * Without a score it takes the values themselves, and without a term it tests all of them together.
 */
export function clusteredTest(model: LinearModel, term: Term | undefined, score?: Score): ClusteredTest {
  const stratum = term ? stratumOf(model, term) : model.spec.clusters ? 'between' : 'rows';
  if (stratum === 'within') refuseFixedInClusters(model);
  const comparison = model.comparison(term, stratum);
  const { whole, first, df: d } = comparison;
  const { scores, robust } = scoresOf(model, comparison, stratum, score);
  const { k } = scores;
  const coordinates = whitenInPlace(model, comparison, stratum, scores);
  const tested = coordinates.subarray(first * k, (first + d) * k);
  const signal = longDot(tested, tested);
  const { variance, freedom } = termSandwich(model, { basis: whole, stratum, first, count: d }, scores, coordinates);

  const unreplicated = Math.max(0, 1 - freedom.trace / d);
  if (unreplicated > MOST_UNREPLICATED) throw tooFewClusters(model, term);
  const nu = freedom.trace ** 2 / (d * freedom.squaredNorm);
  // Where every cluster shows exactly the same effect, V is rounding error and its shape means nothing.
  const least = (LEAST_VARIANCE * d * k) / scores.n;
  const raw = variance.trace > least ? variance.trace ** 2 / variance.squaredNorm : 1;
  const f = nu <= raw ? d * k : Math.min(d * k, Math.max(1, ((nu + 1) * raw - 2) / (nu - raw)));
  const law = fLaw(f, f * nu, (statistic) => statistic);
  const unanimous = variance.trace <= least && signal > UNANIMOUS_SIGNAL;
  // As in the sign test, ν + 1 clusters all fall on one side once in 2^ν times.
  const floor = unanimous ? 2 ** -nu : 0;
  return {
    term: term?.name ?? 'all',
    statistic: signal / Math.max(variance.trace, least),
    law: { ...law, pValue: (statistic) => Math.max(floor, law.pValue(statistic)), isFitted: true },
    unanimous,
    nulls: NO_REPLICATES,
    effectSize: shareOfTrace(signal, Math.min(k, d)),
    within: stratum === 'within',
    robust,
    unreplicated,
  };
}

/** The test with the smallest p-value. Its law now gives that p-value adjusted for them all, as Holm's method does. */
export function smallestAdjusted<Test extends Observation>(tests: Test[]): Test {
  const best = tests[indexOfMax(tests.map(({ law, statistic }) => -law.pValue(statistic)))];
  return {
    ...best,
    law: { ...best.law, pValue: (statistic) => Math.min(1, tests.length * best.law.pValue(statistic)) },
  };
}

/** Whether the key `pValue` asks for replicates, which the clustered test does not have. */
export function asksForReplicates(pValue = 'auto'): boolean {
  return pValue === 'resampled' || pValue === 'simulated';
}

export function refuseReplicates(pValue = 'auto'): void {
  if (asksForReplicates(pValue)) throw new Refusal<ModelFault>({ code: 'resampled-clusters', pValue });
}

/** No budget pays for it, so `auto` takes the law. */
function noReplicates(pValue: string): NullModel {
  const prepare = (): never => {
    throw new Refusal<ModelFault>({ code: 'resampled-clusters', pValue });
  };
  return { draws: 'resamples', cost: Infinity, prepare };
}

/** A column that describes the cluster itself has nothing to show within it. */
function refuseFixedInClusters(model: LinearModel): void {
  const [{ count, starts, places }, { rows, q, k }] = [model.clusters(), model.cells];
  const varies = (j: number): boolean => {
    const valueAt = (at: number): number => rows.values[places[at] * rows.k + q + j];
    for (let c = 0; c < count; c++)
      for (let at = starts[c] + 1; at < starts[c + 1]; at++) if (valueAt(at) !== valueAt(starts[c])) return true;
    return false;
  };
  const fixed = times(k, Number).filter((j) => !varies(j));
  const cluster = model.spec.clusters?.column ?? '';
  if (fixed.length > 0) throw new EstimatorFailure<ModelFault>({ code: 'fixed-in-clusters', cluster }, fixed);
}

function tooFewClusters({ spec, clusters }: LinearModel, term?: Term): EstimatorFailure {
  const lone = (term?.factors ?? []).flatMap((f) => {
    const { names, codes } = spec.factors[f];
    const units = names.map(() => new Set<number>());
    codes.forEach((level, i) => units[level].size < 2 && units[level].add(spec.clusters?.codes[i] ?? i));
    return names.filter((_, level) => units[level].size === 1);
  });
  const named = { term: term && namedTerm(spec, term), cluster: spec.clusters?.column };
  return new EstimatorFailure<ModelFault>({ code: 'few-clusters', ...named, count: clusters().count, lone });
}

/** T: the scores of the responses on D₀, or their residuals. */
function scoresOf(
  model: LinearModel,
  { reduced }: NestedModels,
  stratum: Stratum,
  score?: Score,
): { scores: Sample; robust: boolean } {
  const fitted = stratum === 'within' ? stratum : 'rows';
  const regression = model.regression(model.basis(reduced, fitted), fitted);
  const fit = model.fit(reduced, score !== undefined, fitted);
  const scores = regression.residuals(fit, score && scoreFactors(regression.distances(fit), score, 'left out'));
  return { scores: stratum === 'within' ? centerInClusters(scores, model.clusters()) : scores, robust: fit.robust };
}

/** Whitens T so that E, which is wT less its fit on D₀, has E′E = I. It gives Z′wT. */
function whitenInPlace(
  model: LinearModel,
  { whole, first }: NestedModels,
  stratum: Stratum,
  scores: Sample,
): Float64Array {
  const [{ k }, p] = [scores, whole.columns.length];
  // Scores that have lost their cluster means have the same products with D as with D less its own.
  const regression = new CellRegression(withResponses(model.cells, scores), whole);
  const weigh = stratum === 'between' ? fixedWeights(model.clusters().shares) : undefined;
  const { products, scatter } = regression.sums(roughFit(regression), weigh);
  divideByRoot(products, whole.root, p);
  subtractSquares(scatter, k, products, 0, first);
  if (factorInPlace(scatter, k).length > 0) throw exactFit([]);
  for (const values of [products, scores.values]) whitenRows(values, scatter, k);
  return products;
}

function whitenRows(values: Float64Array, root: Float64Array, k: number): void {
  for (let at = 0; at < values.length; at += k) {
    for (let a = 0; a < k; a++) {
      for (let b = 0; b < a; b++) values[at + a] -= root[a * k + b] * values[at + b];
      values[at + a] /= root[a * k + a];
    }
  }
}
