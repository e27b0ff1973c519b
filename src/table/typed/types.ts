import type { ReadingFinding } from '../findings';
import type { Origin } from '../origin';
import type { ByteSource } from '../source';
import type { Declared } from '../layout/types';

/** Numbers with NaN for a missing value, or texts with '' for one. */
export type Values = Float64Array | string[];

/** A column of single values. */
export interface TypedColumn {
  header: string;
  isNumber: boolean;
  /** It holds the names or the index of a data frame's rows. */
  isIndex?: boolean;
  /** Its numbers are lengths of time in seconds. */
  isDuration?: boolean;
  declared?: Declared;
}

/** Some values of a column, and the place among them of the next row. */
export interface ValuePage {
  values: Values;
  at: number;
}

/** Consecutive rows, of which `row` is the first, from 0. Each column that was asked for has them in one page. */
export interface Stretch {
  pages: readonly ValuePage[];
  row: number;
  rows: number;
}

/** A file that declares its columns and their types, so that it has no layout to detect. */
export interface TypedFile {
  source: ByteSource;
  /** What kind of file it is, such as "a Parquet file". */
  kind: string;
  origin: Origin;
  encoding: string;
  columns: TypedColumn[];
  rows: number;
  notes: ReadingFinding[];
  /** Goes through the rows from `first` to just before `end`, both from 0. */
  visit(columns: readonly number[], first: number, end: number, take: (stretch: Stretch) => void): Promise<void>;
}
