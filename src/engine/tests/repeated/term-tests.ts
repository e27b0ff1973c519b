import type { Note } from '../../../common/note';
import { quoted } from '../../../common/words';
import { EstimatorFailure, settle } from '../../numeric/failure';
import { computeTest } from '../framework/compute-test';
import type { CommonKeys, ComputedTest, Significance, TestData } from '../framework/test';
import { guardedTest, type ActingSafeguard } from '../framework/safeguard';
import { isDiagonal } from '../shared/diagonal-safeguard';
import { pValueLike, termResults, type TermResult, type TermTest } from '../shared/terms';
import { termsOf, type Term } from './terms';

export interface TestedTerms {
  /** The change, the groups and their interaction; or the change alone. A term that has no test is left out. */
  terms: (TermResult & { safeguard: string | null })[];
  notes: Note[];
}

/** The result's own term, as the safeguards left it. */
export interface LastTerm {
  computed: ComputedTest;
  safeguards: readonly string[];
}

/** Each earlier term goes through its own safeguards, and gets a p-value of the same kind as the last. */
export function testTerms(data: TestData, keys: CommonKeys, last: LastTerm, evidence: Significance): TestedTerms {
  const all = termsOf(data);
  const notes: Note[] = [];
  const earlier = all.slice(0, -1).flatMap((term) => {
    const outcome = settle(() => guarded(term, data, keys));
    if (outcome instanceof EstimatorFailure) {
      const text = `The term ${quoted(term.name)} cannot be tested on these data, as when every subject has the same mean. The verdict leaves it out.`;
      notes.push({ kind: 'warning', code: 'untested-term', text });
      return [];
    }
    const fresh = outcome.acting.filter(({ name }) => !last.safeguards.includes(name));
    notes.push(
      ...fresh.map(({ name, reason }): Note => ({
        kind: 'info',
        code: name,
        text: `For ${quoted(term.name)}: ${reason}`,
      })),
    );
    return { term, computed: outcome.computed, safeguards: outcome.acting.map(({ name }) => name) };
  });
  const tested = [...earlier, { term: all[all.length - 1], ...last }];
  const tests = tested.map(({ term, computed, safeguards }): TermTest => {
    const groupCount = term === all[0] ? undefined : data.labels?.names.length;
    return { ...computed, term: term.name, effectSize: shareOf(computed, isDiagonal(keys, safeguards), groupCount) };
  });
  const pValues = tests.map((test, t) => (t < earlier.length ? pValueLike(evidence, test) : evidence.pValue));
  const terms = termResults(tests, pValues).map((result, t) => ({
    ...result,
    safeguard: tested[t].safeguards[0] ?? null,
  }));
  return { terms, notes };
}

function guarded(
  { test }: Term,
  data: TestData,
  keys: CommonKeys,
): { computed: ComputedTest; acting: ActingSafeguard[] } {
  if (keys.safeguard === false) return { computed: computeTest(test, data, keys), acting: [] };
  const { trusted, acting } = guardedTest(test, data, keys);
  return { computed: trusted, acting };
}

/** A statistic as a share of the most that it could be: partial η², of the scores for a rank test. */
function shareOf({ statistic, symbol, n, law }: ComputedTest, diagonal: boolean, groupCount = 2): number {
  if (symbol === 'T²') return statistic / (statistic + n - 1);
  if (symbol === 'F' && Array.isArray(law.df)) return statistic / (statistic + law.df[1] / law.df[0]);
  const width = [law.df ?? 1].flat()[0] / (groupCount - 1);
  const directions = diagonal ? width : Math.min(width, groupCount - 1);
  return Math.min(1, statistic / (directions * (symbol === 'V' ? 1 : n)));
}
