import type { Json } from '../../common/note';

/** A question that suits a file, and the analysis that answers it. */
export interface Suggestion {
  /** In the file's own words, such as "Does weight differ by Diet?". */
  question: string;
  /** How it would be answered, in a few words, such as "Compares 4 groups". */
  detail: string;
  /** `test` and every key that it needs, but not `file`. */
  analysis: { test: string } & Record<string, Json>;
}
