import { attempt } from '../../numeric/failure';
import { computeTest } from '../framework/compute-test';
import { guardedTest, type GuardedTest } from '../framework/safeguard';
import type { ComputedTest, TestData, CommonKeys, Significance } from '../framework/test';
import { pValueLike, termResults, type TermTest } from '../shared/terms';
import { termsOf, type SubjectTerm } from './terms';
import type { RepeatedEstimates, TermRole, RepeatedFinding } from './values';

export interface TestedTerms {
  /** The change, the groups and their interaction; or the change alone. A term that has no test is left out. */
  terms: RepeatedEstimates['terms'];
  roles: TermRole[];
  findings: RepeatedFinding[];
}

/** A term's test, as the safeguards left it. */
export interface GuardedTerm {
  computed: ComputedTest;
  safeguards: readonly string[];
}

/** Each earlier term goes through its own safeguards, and gets a p-value of the same kind as the last. */
export function testTerms(
  data: TestData,
  keys: CommonKeys,
  last: GuardedTerm,
  significance: Significance,
): TestedTerms {
  const all = termsOf(data);
  const findings: RepeatedFinding[] = [];
  const earlier = all.slice(0, -1).flatMap((term) => {
    const outcome = attempt(() => guarded(term, data, keys));
    if (!outcome) {
      findings.push({ code: 'untestable-term', term: term.name });
      return [];
    }
    for (const { name, reason } of outcome.acting)
      if (!last.safeguards.includes(name)) findings.push({ ...(reason as RepeatedFinding), term: term.name });
    return { term, computed: outcome.trusted, safeguards: outcome.acting.map(({ name }) => name) };
  });
  const tested = [...earlier, { term: all[all.length - 1], ...last }];
  const tests = tested.map(({ term, computed }): TermTest => ({
    ...computed,
    term: term.name,
    effectSize: computed.effectSize?.() ?? 0,
  }));
  const pValues = tests.map((test, t) => (t < earlier.length ? pValueLike(significance, test) : significance.pValue));
  return {
    terms: termResults(tests, pValues).map((result, t) => ({ ...result, safeguard: tested[t].safeguards[0] ?? null })),
    roles: tested.map(({ term }) => term.role),
    findings,
  };
}

function guarded({ test }: SubjectTerm, data: TestData, keys: CommonKeys): Omit<GuardedTest, 'paper'> {
  return keys.safeguard === false
    ? { trusted: computeTest(test, data, keys), acting: [] }
    : guardedTest(test, data, keys);
}
