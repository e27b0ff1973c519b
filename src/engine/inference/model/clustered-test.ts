import { fLaw } from '../../calibration/law';
import type { NullModel, Observation } from '../../calibration/observation';
import { EstimatorFailure, Refusal } from '../../numeric/failure';
import type { Labels, Sample } from '../../numeric/sample';
import {
  addCrossSquares,
  crossProduct,
  product,
  rowProducts,
  squaredNorm,
  symmetricSquaredNorm,
} from '../../numeric/small-products';
import { divideByRoot, factorInPlace, subtractSquares } from '../../numeric/triangular';
import { indexOfMax, sum } from '../../numeric/vector';
import type { Score } from '../../scores/score';
import { shareOfTrace } from '../effect-size';
import { withResponses } from './cells';
import { centerInClusters } from './clusters';
import { exactFit, fixedWeights, roughFit, scoreFactors } from './fit';
import type { NestedModels, LinearModel, ModelSpec, Stratum } from './linear-model';
import { CellRegression } from './regression';
import { eachPattern, MOST_UNREPLICATED, rowsOfCluster, Satterthwaite } from './sandwich';
import { namedTerm, type Term } from './terms';
import type { ModelFault } from './values';

/** The least that tr V can be, against its mean under the null, and still be more than rounding error. */
const LEAST_VARIANCE = 1e-12;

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
}

/** A term is tested within clusters where it varies inside half of those with several rows, and adds something there. */
export function stratumOf(model: LinearModel, term: Term): Stratum {
  const { clusters } = model.spec;
  if (!clusters) return 'rows';
  const isWithin = (): boolean => variesWithin(model.spec, clusters, term) && model.comparison(term, 'within').df > 0;
  return model.keep(JSON.stringify(['within', term]), isWithin) ? 'within' : 'between';
}

function variesWithin({ factors, covariates }: ModelSpec, clusters: Labels, term: Term): boolean {
  const { codes } = clusters;
  const firstRow = new Int32Array(clusters.names.length).fill(-1);
  const [several, varying] = [0, 1].map(() => new Uint8Array(firstRow.length));
  for (let i = 0; i < codes.length; i++) {
    if (firstRow[codes[i]] < 0) firstRow[codes[i]] = i;
    else several[codes[i]] = 1;
  }
  const mark = (values: Int32Array | Float64Array, width: number, offset: number): void => {
    for (let i = 0; i < codes.length; i++)
      if (values[i * width + offset] !== values[firstRow[codes[i]] * width + offset]) varying[codes[i]] = 1;
  };
  for (const f of term.factors) mark(factors[f].codes, 1, 0);
  if (covariates) for (const x of term.covariates) mark(covariates.sample.values, covariates.sample.k, x);
  return sum(varying) > 0 && 2 * sum(varying) >= sum(several);
}

/**
 * The test of a term when clusters are independent, and the rows of one may depend on each other in any way. It joins
 * the scores of the residuals to the bias-reduced sandwich, in the statistic of Brunner, Dette and Munk (1997).
 * Without a score it takes the values themselves, and without a term it tests all of them together.
 */
export function clusteredTest(model: LinearModel, term: Term | undefined, score?: Score): ClusteredTest {
  const stratum = term ? stratumOf(model, term) : model.spec.clusters ? 'between' : 'rows';
  const comparison = model.comparison(term, stratum);
  const { whole, first, df: d } = comparison;
  const { scores, robust } = scoresOf(model, comparison, stratum, score);
  const { k } = scores;
  const coordinates = whitenInPlace(model, comparison, stratum, scores);
  const signal = squaredNorm({ values: coordinates.values.subarray(first * k), n: d, k });

  const { count, largest } = model.clusters();
  const [own, fitted, part] = [largest * k, largest * k, d * k].map((size) => new Float64Array(size));
  const [freedom, variance] = [new Satterthwaite(whole.columns.length, d), new OuterProducts(count, d * k)];
  eachPattern(model, { basis: whole, stratum, first, count: d }, ({ z, adjusted, clusters }) => {
    freedom.add(z, adjusted, clusters.length);
    product(z, coordinates, fitted);
    for (let at = 0; at < clusters.length; at++) {
      const residuals = rowsOfCluster(model, stratum, scores, clusters[at], own);
      for (let i = 0; i < z.n * k; i++) own[i] -= fitted[i];
      variance.add(crossProduct(adjusted, residuals, part).values);
    }
  });

  const unreplicated = Math.max(0, 1 - freedom.trace / d);
  if (unreplicated > MOST_UNREPLICATED) throw tooFewClusters(model, term);
  const nu = freedom.trace ** 2 / (d * freedom.squaredNorm);
  // Where every cluster shows exactly the same effect, V is rounding error and its shape means nothing.
  const least = (LEAST_VARIANCE * d * k) / scores.n;
  const raw = variance.trace > least ? variance.trace ** 2 / variance.squaredNorm() : 1;
  const f = nu <= raw ? d * k : Math.min(d * k, Math.max(1, ((nu + 1) * raw - 2) / (nu - raw)));
  return {
    term: term?.name ?? 'all',
    statistic: signal / Math.max(variance.trace, least),
    law: fLaw(f, f * nu, (statistic) => statistic),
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
function whitenInPlace(model: LinearModel, { whole, first }: NestedModels, stratum: Stratum, scores: Sample): Sample {
  const [{ k }, p] = [scores, whole.columns.length];
  // Scores that have lost their cluster means have the same products with D as with D less its own.
  const regression = new CellRegression(withResponses(model.cells, scores), whole);
  const weigh = stratum === 'between' ? fixedWeights(model.clusters().shares) : undefined;
  const { products, scatter } = regression.sums(roughFit(regression), weigh);
  divideByRoot(products, whole.root, p);
  subtractSquares(scatter, k, products, 0, first);
  if (factorInPlace(scatter, k).length > 0) throw exactFit([]);
  for (const values of [products, scores.values]) {
    for (let at = 0; at < values.length; at += k) {
      for (let a = 0; a < k; a++) {
        for (let b = 0; b < a; b++) values[at + a] -= scatter[a * k + b] * values[at + b];
        values[at + a] /= scatter[a * k + a];
      }
    }
  }
  return { values: products, n: p, k };
}

/** The trace and the squared norm of V = ΣUU′. With fewer vectors than entries in each, it keeps them and not V. */
class OuterProducts {
  trace = 0;
  private readonly kept: Float64Array;
  private added = 0;

  constructor(
    private readonly count: number,
    private readonly size: number,
  ) {
    this.kept = new Float64Array(Math.min(count, size) * size);
  }

  add(values: Float64Array): void {
    const vector = { values, n: 1, k: this.size };
    this.trace += squaredNorm(vector);
    if (this.count < this.size) this.kept.set(values, this.size * this.added++);
    else addCrossSquares(this.kept, vector);
  }

  squaredNorm(): number {
    const { kept, count, size } = this;
    if (count >= size) return symmetricSquaredNorm(kept, size);
    return squaredNorm(rowProducts({ values: kept, n: count, k: size }, new Float64Array(count * count)));
  }
}
