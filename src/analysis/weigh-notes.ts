import type { Note } from '../common/note';

/** Faults that distort a p-value by a bounded amount, and so cannot account for an overwhelming one. */
const BOUNDED_FAULTS = ['skewed', 'ties', 'not-elliptical', 'heavy-tails', 'unequal-spreads', 'small-sample'];
/** Dependence can shrink the evidence of many rows to that of a few, so only a far smaller p-value is safe from it. */
const DEPENDENCE = 'serial-dependence';
const OVERWHELMING = 1e-100;

/** From the wrong question, through the wrong rows, to a p-value that is somewhat off. Other codes go between. */
const WORST = ['far-center', 'paired-rows', 'stacked-columns', 'trivial-share', 'trend', 'dominant-scale', 'sentinel'];
const MILDEST = [DEPENDENCE, 'unequal-spreads', 'heavy-tails', 'close-eigenvalues', 'skewed', 'not-elliptical', 'ties'];

export interface Strength {
  /** The large-sample p-value, which has no floor. */
  pValue: number;
  n: number;
  rejected: boolean;
}

/** A fault's bias grows with the rows, so the evidence must be strong for each row as well as in all. */
function cannotChange(code: string, { pValue, n, rejected }: Strength): boolean {
  if (!rejected) return false;
  if (code === DEPENDENCE) return pValue < OVERWHELMING;
  return BOUNDED_FAULTS.includes(code) && (pValue < OVERWHELMING || pValue < Math.min(1e-4, Math.exp(-0.1 * n)));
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
  const weighed = notes.map((note): Note => {
    if (note.kind === 'info' || standing.includes(note.code) || !cannotChange(note.code, strength)) return note;
    return {
      ...note,
      kind: 'info',
      text: `${note.text} Here the evidence is too strong for that to change the verdict.`,
    };
  });
  return weighed.toSorted((a, b) => Number(harmOf(b) > harmOf(a)) - Number(harmOf(b) < harmOf(a)));
}
