import { asksForReplicates } from '../../inference/model/clustered-test';
import { scoreFactors } from '../../inference/model/fit';
import { type LinearModel } from '../../inference/model/linear-model';
import { leveragesOn } from '../../inference/model/sandwich';
import { orderOf, type Term } from '../../inference/model/terms';
import { attempt, Refusal } from '../../numeric/failure';
import { longDot, longSum } from '../../numeric/vector';
import { scoreNamed } from '../../scores/score';
import { SCREENED_ROWS } from '../diagnostics/screening';
import type { Safeguard, TestData } from '../framework/test';
import { analysisOf, type EffectsKeys } from './analysis';
import type { EffectsFinding } from './values';

/** With fewer rows for each column of the design, its residuals say too little of the spread. */
const ROWS_PER_COLUMN = 5;
/** Where fewer rows than this decide a term, their spread cannot be judged. */
const LEAST_DECIDING_ROWS = 4;
/** Unequal spreads that scale a statistic by less than this move a level of 5% by under two points. */
const HARMLESS_INFLATION = 1.12;
/** One that shrinks it by more than this costs real power. */
const HARMFUL_DEFLATION = 0.8;
/** The z of an inflation that is evidence by itself, and the z that is enough where a finding hangs on it. */
const [PLAIN, SUGGESTIVE] = [2.9, 1.5];

/** With this few degrees of freedom left, ranks can miss an effect of any size. */
const FEW_RESIDUAL_DF = 12;
/** The classical p-value of a plain effect, and the p-value above which the rank test has as good as missed it. */
const [PLAIN_EFFECT, MISSED] = [0.002, 0.03];

/** The mean of a term's statistic over what it would be with one spread, and how many standard errors that is from 1. */
interface Inflation {
  inflation: number;
  z: number;
}

/** A term's statistic has the mean Σhᵢvᵢ, where row i has the leverage hᵢ on the term and its score the variance vᵢ. */
function inflationsOf(model: LinearModel): Inflation[] {
  const [{ n }, { k }] = [model.cells.rows, model.cells];
  const hasRoom = (terms: Term[]): boolean => n >= ROWS_PER_COLUMN * model.basis(terms).columns.length;
  const fitted = [model.terms, model.terms.filter((term) => orderOf(term) === 1)].find(hasRoom);
  if (!fitted) return [];
  const basis = model.basis(fitted);
  const own = leveragesOn(model, basis, 0, basis.columns.length);
  // A row that pulls the fit toward itself would look tight.
  const distances = model
    .regression(basis)
    .distances(model.fit(fitted, true))
    .map((distance, i) => distance / Math.sqrt(Math.max(0.1, 1 - own[i])));
  const variances = scoreFactors(distances, scoreNamed('vdw', 'location', k), 'ranked').map(
    (factor, i) => (factor * distances[i]) ** 2,
  );
  const mean = longSum(variances) / n;
  const noise = longDot(variances, variances) / n - mean * mean;
  return model.terms.map((term) => {
    const { whole, first, df } = model.comparison(term);
    const leverages = leveragesOn(model, whole, first, df);
    if (df * df < LEAST_DECIDING_ROWS * longDot(leverages, leverages)) return { inflation: 1, z: 0 };
    const weights = leverages.map((leverage) => leverage / df - 1 / n);
    const excess = longDot(weights, variances);
    return { inflation: 1 + excess / mean, z: excess / Math.sqrt(noise * longDot(weights, weights)) };
  });
}

/** The term whose usual test unequal spreads distort most, if they matter to any. */
export function distortedTerm(data: TestData, keys: EffectsKeys): { term: string; inflation: number } | undefined {
  const { model, terms } = analysisOf(data, keys);
  if (model.spec.clusters) return undefined;
  const inflations = model.keep(
    'inflations',
    () => attempt(() => inflationsOf(model.thinned(SCREENED_ROWS)), Refusal) ?? [],
  );
  const distorted = inflations.flatMap(({ inflation, z }, t) => {
    const eager = inflation > HARMLESS_INFLATION && z > SUGGESTIVE;
    if (!eager && !(inflation < HARMFUL_DEFLATION && z < -PLAIN)) return [];
    const paper = terms[t]();
    // No inflation of this size accounts for such an effect, which spares a large file the variant.
    if (paper.law.pValue(paper.statistic / (3 * Math.max(1, inflation))) < 1e-6) return [];
    const variant = attempt(analysisOf(data, keys, 'unequal-spreads').terms[t], Refusal);
    if (!variant) return [];
    const [before, after] = [paper, variant].map(({ law, statistic }) => law.pValue(statistic));
    // A small cell shows its spread poorly. So faint evidence is enough where the usual test finds an effect that the
    // variant does not put beyond doubt: that is how a false finding looks, and it is rare in clean samples.
    const matters =
      Math.abs(z) > PLAIN ? Math.max(before, after) >= 0.001 : before < 0.06 && after > Math.max(0.02, 1.5 * before);
    return matters ? { term: model.terms[t].name, inflation } : [];
  });
  return distorted.sort((a, b) => b.inflation - a.inflation)[0];
}

export const unequalSpreads: Safeguard<EffectsKeys, EffectsFinding> = {
  name: 'unequal-spreads',
  ofTerms: true,
  trigger: (data, keys) => {
    const distorted = keys.method === 'rank' && !asksForReplicates(keys.pValue) ? distortedTerm(data, keys) : undefined;
    const testable = (): boolean =>
      analysisOf(data, keys, 'unequal-spreads').terms.every((test) => attempt(test, Refusal));
    return distorted && testable() ? { code: 'term-spreads', ...distorted, acted: true } : undefined;
  },
};

/** The classical p-value of the clearest term and column, where the rows are so few that ranks can miss any effect. */
export function fewRowsPValue(data: TestData, keys: EffectsKeys): number | undefined {
  const { model, method } = analysisOf(data, keys);
  const { n, k } = data.sample;
  if (!method.score || method.sandwich || n - model.basis(model.terms).columns.length > FEW_RESIDUAL_DF + k)
    return undefined;
  const test = attempt(analysisOf(data, keys, 'far-null').overall, Refusal);
  return test?.law.pValue(test.statistic);
}

export const farNull: Safeguard<EffectsKeys, EffectsFinding> = {
  name: 'far-null',
  trigger: (data, keys, { law, statistic }) => {
    const missed = !asksForReplicates(keys.pValue) && law.pValue(statistic) > MISSED;
    return missed && (fewRowsPValue(data, keys) ?? 1) < PLAIN_EFFECT ? { code: 'huge-effect' } : undefined;
  },
};
