import { namedTerm } from '../../inference/model/terms';
import type { TermResult } from '../../inference/model/values';
import { attempt, Refusal } from '../../numeric/failure';
import type { AssumedOfRows } from '../diagnostics/assumptions';
import type { LogKeys } from '../diagnostics/screening';
import type { TestData, CommonKeys, Significance } from '../framework/test';
import { clusteredAnalysis } from '../shared/clustered';
import { fewRowsPerColumn } from '../shared/diagonal-safeguard';
import { warningOrDoubt } from '../shared/findings';
import type { ChangeSummary, RepeatedKeys } from './summary';
import type { TestedTerms } from './term-tests';
import type { TermRole, Change, RepeatedFinding } from './values';
import { contrastView } from './views';
import { visitModel } from './visit-model';

/** Where the joint tests find no change, and one change shows an effect after adjusting for all of them. */
export function loneChange(
  { design, by, changes }: ChangeSummary,
  found: Set<TermRole>,
  betweenGroups: (Change & { pValue: number }) | undefined,
  alpha: number,
): { doubt?: RepeatedFinding; findings: RepeatedFinding[] } {
  if (found.has(by ? 'interaction' : 'change')) return { findings: [] };
  const within = !found.has('change') && changes.length > 1;
  const [plainest] = [
    ...(within ? changes.map((change) => ({ change, pValue: change.pValue })) : []),
    ...(betweenGroups ? [{ change: betweenGroups, pValue: betweenGroups.pValue, by: by?.column }] : []),
  ].sort((a, b) => a.pValue - b.pValue);
  return warningOrDoubt(plainest && { code: 'one-change' as const, design, ...plainest }, alpha);
}

/**
 * With groups, the result's own p-value is that of the interaction. Where it finds nothing and another term does,
 * "no evidence" would be false of the analysis, and "reject" false of that p-value.
 */
export function otherTerm(terms: TermResult[], alpha: number): RepeatedFinding | undefined {
  const found = terms.filter(({ pValue }) => pValue <= alpha);
  return found.length > 0 && !found.includes(terms[terms.length - 1]) ? { code: 'other-term', found } : undefined;
}

/** With few subjects for each occasion, most of the evidence is spent on estimating correlations. */
export function fewSubjectsFindings(
  data: TestData,
  { method, alpha }: CommonKeys,
  { terms, roles }: Omit<TestedTerms, 'findings'>,
): RepeatedFinding[] {
  const { sample } = contrastView(data);
  const missed = terms.some(
    ({ pValue, safeguard }, t) => roles[t] !== 'level' && pValue > alpha && safeguard !== 'diagonal',
  );
  return method === 'rank' && missed && fewRowsPerColumn(sample)
    ? [{ code: 'few-subjects', n: sample.n, changes: sample.k }]
    : [];
}

/** `mayBeSkew` says that a change was found which no median bears out. */
export function assumedOfChanges({ method }: CommonKeys, mayBeSkew: boolean, logs?: LogKeys): AssumedOfRows {
  return {
    skewed: {
      consequence: mayBeSkew ? 'uneven-changes' : 'leans',
      harmless: !mayBeSkew,
      weighed: true,
      logs,
      ofChanges: true,
    },
    ties: { consequence: 'less-information', harmless: true, ofChanges: true },
    moments: method === 'classical' ? { order: 3, consequence: 'drive-means', ofChanges: true } : undefined,
  };
}

/** Where the test finds nothing, and a factor whose levels were averaged changes what the others do. */
export function hiddenFactor(
  { design, fits }: TestData,
  keys: RepeatedKeys,
  { rejected }: Significance,
): RepeatedFinding | undefined {
  const visits = design?.unaveraged;
  if (!visits || rejected) return undefined;
  const model = attempt(
    () => fits.get('unaveraged model', () => visitModel(visits, { ...keys, terms: undefined })),
    Refusal,
  );
  const analysis = model && attempt(() => clusteredAnalysis(model, keys, keys.method !== 'classical'), Refusal);
  if (!model || !analysis) return undefined;
  const hidden = model.spec.factors.length - 1;
  const products = model.terms.flatMap((term, t) =>
    term.factors.length > 1 && term.factors.includes(hidden)
      ? { term: namedTerm(model.spec, term), pValue: analysis.tests[t].law.pValue(analysis.tests[t].statistic) }
      : [],
  );
  const [plainest] = products
    .filter(({ pValue }) => pValue * products.length <= keys.alpha)
    .sort((a, b) => a.pValue - b.pValue);
  const within = visits.within.map(({ column }) => column);
  return plainest && { code: 'hidden-interaction', product: plainest.term, pValue: plainest.pValue, within };
}
