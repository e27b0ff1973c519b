import type { Json } from '../../common/note';
import type { CastColumn } from '../data/roles';
import type { DataKeys, DataNeeds, Dataset, Overview } from '../data/types';

/** A question that suits a file, and the analysis that answers it. */
export interface Suggestion {
  /** In the file's own words, such as "Does weight differ by Diet?". */
  question: string;
  /** How it would be answered, in a few words, such as "Compares 4 groups". */
  detail: string;
  /** `test` and every key that it needs, but not `file`. */
  analysis: { test: string } & Record<string, Json>;
}

/** One file, read through a session's cache. */
export interface FileAccess {
  load(keys: DataKeys, needs: DataNeeds): Promise<Dataset>;
  /** Its columns and their roles, also where no dataset can be made of it. */
  overview(): Promise<Overview | undefined>;
  /** The same columns with their values, once a load or an overview has surveyed them. */
  columns(): CastColumn[] | undefined;
}
