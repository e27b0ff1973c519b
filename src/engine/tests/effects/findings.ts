import type { Polar } from '../../estimators/polar';
import { type LinearModel } from '../../inference/model/linear-model';
import { namedTerm } from '../../inference/model/terms';
import type { LevelDifference, TermResult } from '../../inference/model/values';
import { pickRows, spacedIndices, type Sample } from '../../numeric/sample';
import { checkAssumptions, type AssumedOfRows, type AssumptionFinding } from '../diagnostics/assumptions';
import { logKeys, SCREENED_ROWS } from '../diagnostics/screening';
import { findUnequalSpreads } from '../diagnostics/spreads';
import type { TestData } from '../framework/test';
import { loneDifference } from '../shared/clustered';
import type { CenterFinding, UnequalSpreads } from '../shared/findings';
import { rareOutcomes, type ModelFinding } from '../shared/model-findings';
import { analysisOf, type EffectsAnalysis, type EffectsKeys } from './analysis';
import { distortedTerm, fewRowsPValue } from './safeguards';
import type { EffectsFinding } from './values';

/** Intervals that pool the rows' spread are too short under heavy tails, so their evidence must be this strong. */
const PLAIN_DIFFERENCE = 1e-4;

/** Where the result does not reject: a term that is plain all the same. */
export function missedTerm(
  data: TestData,
  keys: EffectsKeys,
  { model }: EffectsAnalysis,
  results: TermResult[],
): EffectsFinding | undefined {
  const terms = model.terms.map((term) => namedTerm(model.spec, term));
  const firm = terms.filter((_, t) => results[t].adjustedPValue <= keys.alpha);
  if (firm.length > 0) return { code: 'other-term', terms: firm, count: terms.length };
  const pValue = fewRowsPValue(data, keys) ?? 1;
  if (pValue > keys.alpha) return undefined;
  const { term } = analysisOf(data, keys, 'far-null').overall();
  return { code: 'few-rows-for-ranks', term: terms[terms.findIndex(({ name }) => name === term)], pValue };
}

/** A factor that no term finds, though two of its levels plainly differ: the scores of one far level are bounded. */
export function missedDifference(
  { model, method }: EffectsAnalysis,
  differences: LevelDifference[],
  pValues: number[],
  alpha: number,
): { doubt?: CenterFinding; findings: CenterFinding[] } {
  const found = model.terms.flatMap((term, t) => (pValues[t] <= alpha ? namedTerm(model.spec, term).factors : []));
  const level = method.sandwich ? alpha : Math.min(alpha, PLAIN_DIFFERENCE);
  const missed = differences.filter(({ factor }) => !found.includes(factor));
  const isPlain = missed.some(({ pValue }) => pValue <= level);
  return loneDifference(method, isPlain ? missed : [], { rejected: false }, alpha);
}

/** The first factor, or pair of factors, whose levels differ in spread. `sorted` has the residuals by cell. */
export function cellSpreads(
  { spec, terms, cells }: LinearModel,
  sorted: Sample,
  columns: string[],
): UnequalSpreads | undefined {
  const screened = spacedIndices(sorted.n, SCREENED_ROWS);
  for (const { factors, covariates } of terms) {
    if (covariates.length > 0) continue;
    const members = new Map<string, number[]>();
    for (const i of screened) {
      const label = factors.map((f) => spec.factors[f].names[spec.factors[f].codes[i]]).join(', ');
      if (!members.get(label)?.push(cells.places[i])) members.set(label, [cells.places[i]]);
    }
    const parts = [...members.values()].map((rows) => pickRows(sorted, rows));
    const found = findUnequalSpreads(parts, [...members.keys()], columns);
    if (found) return found;
  }
  return undefined;
}

export function spreadFindings(
  data: TestData,
  keys: EffectsKeys,
  { model, method }: EffectsAnalysis,
  spreads?: UnequalSpreads,
): (EffectsFinding | ModelFinding)[] {
  const ofCells: EffectsFinding[] = spreads
    ? [{ ...spreads, code: 'cell-spreads', logs: logKeys(data.sample, keys), pooled: !method.score, harmless: true }]
    : [];
  if (method.sandwich) return [...rareOutcomes(model, data.columns), ...ofCells];
  // With safeguards switched off, the result says by itself what they would have done.
  const distorted = method.score && keys.safeguard === false ? undefined : distortedTerm(data, keys);
  return distorted ? [{ code: 'term-spreads', ...distorted, acted: false, weighed: true }, ...ofCells] : ofCells;
}

/** `sorted` has the residuals by cell. */
export function residualFindings(
  { sample, columns }: TestData,
  keys: EffectsKeys,
  { cells, terms, spec, columns: design }: LinearModel,
  sorted: Sample,
  fitted: () => Polar,
): AssumptionFinding[] {
  const from = Math.max(0, (sample.n - SCREENED_ROWS) >> 1);
  const places = cells.places.subarray(from, from + SCREENED_ROWS);
  const stretch = pickRows(sorted, places);
  const groups = places.map((place) => cells.starts.findLastIndex((start) => start <= place));
  // Strong evidence for one term says nothing of how safe the others are.
  const weighed = terms.length > 1;
  // In a file sorted by cell, fitting tiny cells would itself tie neighbours together.
  const judgesOrder = !spec.clusters && sample.n >= 8 * design.length;
  const assumed: AssumedOfRows = {
    skewed: { consequence: 'shifts-fitted-centers', harmless: true, logs: logKeys(sample, keys) },
    ties: { consequence: 'rough-intervals', harmless: true },
    serial: judgesOrder ? { consequence: 'dependent-residuals', weighed, groups } : undefined,
    moments: keys.method === 'rank' ? undefined : { consequence: 'drive-means', order: 3, weighed },
  };
  return checkAssumptions(stretch, columns, fitted, assumed, sample);
}
