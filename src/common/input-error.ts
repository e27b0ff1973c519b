import type { Fix } from './note';

/** Where bad input lies, and what would mend it. */
export interface Place {
  /** The analysis key at fault. */
  key?: string;
  /** The line of the file, from 1, as an editor numbers it. */
  line?: number;
  /** The name of the column. */
  column?: string;
  /** The offset of the cell in its line, from 0, in UTF-16 units. */
  character?: number;
  /** The text of the cell. */
  cell?: string;
  /** Present for a choice that only the user can make. The panel asks it, with `fixes` as the answers. */
  question?: string;
  fixes?: Fix[];
  /** A last sentence on which key to set. The panel leaves it out, as it has controls in place of keys. */
  keyAdvice?: string;
}

/** A piece of a message: words, or the name of a key, which the panel shows by its label. */
export type Phrase = string | { key: string };

/** An `InputError` as plain data, to cross a thread or a message port. */
export interface Problem extends Place {
  message: string;
  /** The message in pieces, without its advice on keys. */
  phrases?: Phrase[];
}

export function joinPhrases(phrases: Phrase[], nameOf = (key: string): string => key): string {
  return phrases.map((phrase) => (typeof phrase === 'string' ? phrase : `"${nameOf(phrase.key)}"`)).join('');
}

/** The one error for bad input. Any other exception, but for `Cancelled`, is a bug. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  /** To pass an error on with another place, give these and not its message. */
  readonly phrases: Phrase[];

  constructor(
    cause: string | Phrase[],
    readonly place: Place = {},
  ) {
    const phrases = typeof cause === 'string' ? [cause] : cause;
    super(joinPhrases(phrases) + (place.keyAdvice ? ` ${place.keyAdvice}` : ''));
    this.phrases = phrases;
  }
}

export function problemOf({ message, phrases, place }: InputError): Problem {
  return { message, phrases, ...place };
}
