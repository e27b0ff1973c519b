import type { Finding, Fix } from '../../../common/note';

/** What a finding can do to a result, from the worst to the mildest. */
export const HARMS = {
  'wrong-question': 'The test may answer another question than the one you meant.',
  'wrong-answer': 'The verdict may be wrong, however small the p-value is.',
  dependence: 'The rows count for less than their number, so the p-value may be far off.',
  inexact: 'The p-value may be somewhat off, which cannot account for a very small one.',
  none: 'It is information, and never a warning.',
} as const;

export type Harm = keyof typeof HARMS;

/** Sentences that are the same each time, or are made from the finding. */
type Words<Found> = string | ((finding: Found) => string | undefined);

/** All that is said of one kind of finding. A note's text is its fact, its advice and its advice on keys. */
export interface NoteEntry<Found> {
  /** The note's code in a result, where several findings share one. It is otherwise the finding's own. */
  code?: string;
  /** When the note appears, in a sentence for the reference. */
  meaning: string;
  harm: Harm;
  /** It can only bring about a rejection, so it does no harm to any other verdict. */
  onlyFalseAlarms?: boolean;
  /** What was found and why it matters. A paper may quote it, so it tells nobody what to do. */
  fact: Words<Found>;
  /** What to do or ask about it. It names no key. */
  advice?: Words<Found>;
  /** Which key to set. The panel leaves it out, as it has the remedies. */
  keyAdvice?: Words<Found>;
  remedies?(finding: Found): Fix[];
  /** For a cause of `inconclusive`: the sentence that stands in place of the verdict. */
  verdict?: Words<Found>;
  /** What was left out, as an item of a list. */
  leftOut?: Words<Found>;
}

/** An entry for each code of a union of findings. The compiler refuses a code that has none. */
export type NoteEntries<Found extends Finding> = { [Code in Found['code']]: NoteEntry<Found & { code: Code }> };

/** Entries of any findings. */
export type NoteRegistry = Record<string, NoteEntry<never>>;
