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
}

/** An `InputError` as plain data, to cross a thread or a message port. */
export interface Problem extends Place {
  message: string;
}

/** The one error for bad input. Any other exception, but for `Cancelled`, is a bug. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(
    message: string,
    readonly place: Place = {},
  ) {
    super(message);
  }
}

export function problemOf({ message, place }: InputError): Problem {
  return { message, ...place };
}
