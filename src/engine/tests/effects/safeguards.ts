import { asksForReplicates } from '../../inference/model/clustered-test';
import { attempt, Refusal } from '../../numeric/failure';
import { HARMLESS_INFLATION, keptInflations, PLAIN } from '../diagnostics/inflation';
import type { Safeguard, TestData } from '../framework/test';
import { analysisOf, type EffectsKeys } from './analysis';
import type { EffectsFinding } from './values';

/** Unequal spreads that shrink a statistic by more than this cost real power. */
const HARMFUL_DEFLATION = 0.8;
/** The z of an inflation that is enough where a finding hangs on it. */
const SUGGESTIVE = 1.5;

/** With this few degrees of freedom left, ranks can miss an effect of any size. */
const FEW_RESIDUAL_DF = 12;
/** The classical p-value of a plain effect, and the p-value above which the rank test has as good as missed it. */
const [PLAIN_EFFECT, MISSED] = [0.002, 0.03];

/** The term whose usual test unequal spreads distort most, if they matter to any. */
export function distortedTerm(data: TestData, keys: EffectsKeys): { term: string; inflation: number } | undefined {
  const { model, terms } = analysisOf(data, keys);
  if (model.spec.clusters) return undefined;
  const distorted = keptInflations(model).flatMap(({ inflation, z }, t) => {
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
