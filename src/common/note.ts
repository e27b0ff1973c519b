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

/** Something found in the data, as plain values. Its entry in the registry of notes has the words. */
export interface Finding {
  code: string;
  /** It cannot change this verdict, so it is told as information and not as a warning. */
  harmless?: boolean;
  /** Its finder has weighed it against the p-value, so a very small one does not turn it into information. */
  weighed?: boolean;
}

/** A note with its text in the forms that each reader needs. A note stored by an earlier release has only its text. */
export interface ToldNote extends Note {
  /** What was found, with no advice: for the reader of a paper. */
  fact?: string;
  /** The text without its advice on keys: for the panel, which has controls in their place. */
  plain?: string;
  /** What was left out, as an item of a list. */
  leftOut?: string;
}
