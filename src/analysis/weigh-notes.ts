import type { Finding, ToldNote } from '../common/note';
import { entryOf, tellNote } from '../questions/shared/notes';
import { HARMS, type NoteEntry, type NoteRegistry } from '../questions/shared/notes/entry';
import type { Result } from './types';

/** A p-value that no inexactness explains, one that is safe from a modest error, and one far from any level. */
const [OVERWHELMING, STRONG, HOPELESS] = [1e-100, 1e-4, 0.999];

/** Among warnings of one harm, these come last and in this order. */
const ORDER = [
  ...['far-center', 'guessed-occasions', 'no-time', 'paired-rows', 'repeated-subjects', 'stacked-columns'],
  ...['repeated-dates', 'trivial-share', 'trend', 'dominant-scale', 'sentinel'],
  ...['unequal-spreads', 'heavy-tails', 'close-eigenvalues', 'skewed', 'not-elliptical', 'ties'],
];

export interface Strength {
  /** The large-sample p-value, which has no floor. */
  pValue: number;
  /** The same, had the rows been only as many as their dependence leaves them worth. */
  discounted: () => number;
  n: number;
  verdict: Result['verdict'];
}

function cannotChange(
  { harm, onlyFalseAlarms = false }: NoteEntry<Finding>,
  { pValue, discounted, n, verdict }: Strength,
  findings: Finding[],
): boolean {
  // An inconclusive verdict does not rest on the p-value, so a small error in that cannot change it.
  if (verdict !== 'reject')
    return onlyFalseAlarms || (harm === 'inexact' && (verdict === 'inconclusive' || pValue > HOPELESS));
  // A column that lies wholly on one side of zero does so however its rows depend on each other.
  if (harm === 'dependence') return findings.some(({ code }) => code === 'far-center') || discounted() < STRONG;
  // A fault's bias grows with the rows, so the evidence must be strong for each row as well as in all.
  return harm === 'inexact' && (pValue < OVERWHELMING || pValue < Math.min(STRONG, Math.exp(-0.1 * n)));
}

/**
 * The findings as notes, the most harmful first. A warning means that the verdict may be wrong, so one that cannot
 * change it becomes information.
 */
export function weighedNotes(findings: Finding[], strength: Strength, own: NoteRegistry): ToldNote[] {
  const why =
    strength.verdict === 'reject'
      ? 'Here the evidence is too strong for that to change the verdict.'
      : 'Here that does not change the verdict.';
  const harms = Object.keys(HARMS);
  const ranked = findings.map((finding) => {
    const entry = entryOf(finding, own);
    const warns = entry.harm !== 'none' && !finding.harmless;
    const outweighed = warns && !finding.weighed && cannotChange(entry, strength, findings);
    const note = outweighed ? tellNote({ ...finding, harmless: true }, own, why) : tellNote(finding, own);
    return note.kind === 'warning'
      ? { note, harm: harms.indexOf(entry.harm), place: ORDER.indexOf(note.code) }
      : { note, harm: harms.length, place: 0 };
  });
  return ranked.sort((a, b) => a.harm - b.harm || a.place - b.place).map(({ note }) => note);
}
