export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** A change to the analysis that answers a note or an error. */
export interface Fix {
  label: string;
  /** Keys to set. `null` removes a key; a new `test` also removes the old test's own keys. */
  set: Record<string, Json>;
  /** A key whose value only the user can give. */
  focus?: string;
}

/** Something that the reader of a result should know. */
export interface Note {
  kind: 'info' | 'warning';
  code: string;
  text: string;
  fixes?: Fix[];
}
