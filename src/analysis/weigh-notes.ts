import type { Note } from '../common/note';

/** Faults that distort a p-value by a bounded amount, and so cannot account for an extreme one. */
const BOUNDED_FAULTS = ['skewed', 'ties', 'not-elliptical', 'heavy-tails', 'unequal-spreads', 'small-sample'];
const DEPENDENCE = 'serial-dependence';
/** A p-value that nothing bounded explains, one that is safe from a modest error, and one far from any level. */
const [OVERWHELMING, STRONG, HOPELESS] = [1e-100, 1e-4, 0.999];

/** From the wrong question, through the wrong rows, to a p-value that is somewhat off. Other codes go between. */
const WORST = [
  ...['far-center', 'guessed-occasions', 'no-time', 'paired-rows', 'repeated-subjects', 'stacked-columns'],
  ...['repeated-dates', 'trivial-share', 'trend', 'dominant-scale', 'sentinel'],
];
const MILDEST = [DEPENDENCE, 'unequal-spreads', 'heavy-tails', 'close-eigenvalues', 'skewed', 'not-elliptical', 'ties'];

export interface Strength {
  /** The large-sample p-value, which has no floor. */
  pValue: number;
  /** The same, had the rows been only as many as their dependence leaves them worth. */
  discounted: () => number;
  n: number;
  rejected: boolean;
}

function cannotChange(code: string, { pValue, discounted, n, rejected }: Strength, notes: Note[]): boolean {
  if (!rejected) return code === 'no-time' || (BOUNDED_FAULTS.includes(code) && pValue > HOPELESS);
  // A column that lies wholly on one side of zero does so however its rows depend on each other.
  if (code === DEPENDENCE) return notes.some((note) => note.code === 'far-center') || discounted() < STRONG;
  // A fault's bias grows with the rows, so the evidence must be strong for each row as well as in all.
  return BOUNDED_FAULTS.includes(code) && (pValue < OVERWHELMING || pValue < Math.min(STRONG, Math.exp(-0.1 * n)));
}

function harmOf({ kind, code }: Note): number {
  if (kind === 'info') return -Infinity;
  return WORST.includes(code) ? WORST.length - WORST.indexOf(code) : -1 - MILDEST.indexOf(code);
}

/**
 * A warning means that the verdict may be wrong: this turns the others into information, and puts the most harmful
 * first. `standing` are the codes that the test has judged for itself.
 */
export function weighNotes(notes: Note[], strength: Strength, standing: string[] = []): Note[] {
  const why = strength.rejected
    ? 'Here the evidence is too strong for that to change the verdict.'
    : 'Here that does not change the verdict.';
  const weighed = notes.map((note): Note => {
    if (note.kind === 'info' || standing.includes(note.code) || !cannotChange(note.code, strength, notes)) return note;
    return { ...note, kind: 'info', text: `${note.text} ${why}` };
  });
  return weighed.toSorted((a, b) => Number(harmOf(b) > harmOf(a)) - Number(harmOf(b) < harmOf(a)));
}
