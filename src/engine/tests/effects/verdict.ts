import { capitalised, count, listed, quoted, rounded } from '../../../common/words';
import type { Doubt } from '../framework/test';
import type { TermResult } from '../shared/terms';
import type { Layout } from './layout';
import type { Term } from './model';

const MOST_NAMED = 6;

/** A term with its result. */
export type Finding = Term & TermResult;

/** "a" depends, or: together, "a" and "b" depend. A joint test does not say that each column does. */
function subjectOf(columns: string[]): { subject: string; depends: string } {
  if (columns.length === 1) return { subject: quoted(columns[0]), depends: 'depends' };
  const names = columns.length > 3 ? `the ${count(columns.length)} columns` : listed(columns.map(quoted));
  return { subject: `${names}, taken together,`, depends: 'depend' };
}

function inWords({ name, factors }: Term, layout: Layout): string {
  if (factors.length < 2) return quoted(name);
  return `the interaction of ${factors.map((f) => quoted(layout.factors[f].column)).join(' with ')}`;
}

function named(terms: Term[], layout: Layout, word = 'and'): string {
  return listed(
    terms.map((term) => inWords(term, layout)),
    word,
    MOST_NAMED,
  );
}

/** What the terms that reject say, as it would stand in mid-sentence. */
function findingsInWords(found: Finding[], layout: Layout, columns: string[]): string {
  const { subject, depends } = subjectOf(columns);
  const mains = found.filter(({ factors }) => factors.length < 2);
  const pairs = found.filter(({ factors }) => factors.length === 2);
  if (pairs.length !== 1) return `${subject} ${depends} on ${named(found, layout)}`;
  const [first, second] = pairs[0].factors.map((f) => quoted(layout.factors[f].column));
  if (mains.length === 0) return `${subject} ${depends} on the combination of ${first} and ${second}`;
  return `${subject} ${depends} on ${named(mains, layout)}, and the effect of ${first} depends on ${second}`;
}

/**
 * The test of all terms together guards against a chance finding among many, and then each term is judged at the
 * level. Where that test finds nothing, a term counts only if it survives Holm's adjustment.
 */
export function verdictsOf(
  findings: Finding[],
  layout: Layout,
  columns: string[],
  alpha: number,
  rejected: boolean,
): { verdicts: [string, string]; doubt?: Doubt } {
  const { subject, depends } = subjectOf(columns);
  const mains = findings.filter(({ factors }) => factors.length < 2);
  const found = findings.filter(({ pValue }) => pValue <= alpha);
  const verdicts: [string, string] = [
    found.length > 0
      ? `${capitalised(findingsInWords(found, layout, columns))}.`
      : `${capitalised(subject)} ${depends} on ${named(mains, layout, 'or')}, but no one term stands out once the others are allowed for.`,
    `There is no ${found.length > 0 ? 'clear ' : ''}evidence that ${subject} ${depends} on ${named(mains, layout, 'or')}.`,
  ];
  const firm = found.filter(({ adjustedPValue }) => adjustedPValue <= alpha);
  if (rejected || firm.length === 0) return { verdicts };
  const text = `The test of all ${findings.length} terms together spreads its power over them, and misses what the test of ${named(firm, layout)} finds, even after adjusting for their number. Read the table of terms.`;
  return {
    verdicts,
    doubt: {
      verdict: `${capitalised(findingsInWords(firm, layout, columns))}, though the terms together show no clear effect.`,
      warning: { kind: 'warning', code: 'other-term', text },
    },
  };
}

/** Sentences on the terms that are doubtful, and on those that were not found. */
export function reservations(findings: Finding[], layout: Layout, alpha: number): string[] {
  const weak = findings.filter(({ pValue, adjustedPValue }) => pValue <= alpha && adjustedPValue > alpha);
  const absent = findings.filter(({ pValue }) => pValue > alpha);
  const level = weak.length === 1 ? ` (p = ${rounded(weak[0].pValue, 2)})` : '';
  // A factor that takes part in an interaction has an effect, even if that averages out.
  const interacting = findings.flatMap(({ factors, pValue }) =>
    factors.length === 2 && pValue <= alpha ? factors : [],
  );
  const idle = absent.filter(({ factors }) => factors.length !== 1 || !interacting.includes(factors[0]));
  return [
    weak.length > 0 &&
      `The evidence for ${named(weak, layout)}${level} is weak: among ${findings.length} terms, chance often gives as much.`,
    idle.length > 0 &&
      absent.length < findings.length &&
      `There is no evidence of an effect of ${named(idle, layout, 'or')}.`,
  ].filter((sentence) => sentence !== false);
}
