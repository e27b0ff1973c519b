import type { ReadingFinding } from '../findings';
import type { Values } from '../typed/types';

/** What the reader of a statistical package's file gives: its variables as they are stored, and what it says of them. */

/** What the numbers of a variable count. */
export type TimeScale =
  /** A moment: so many units of `unitSeconds` after `epoch`, which is in seconds since 1970. */
  | { kind: 'moment'; epoch: number; unitSeconds: number; zone?: string }
  /** Parts of a year since the start of 1960. */
  | { kind: 'period'; perYear: 2 | 4 | 12 | 52 }
  /** Seconds. A `clock` may be either a time of day or a duration. */
  | { kind: 'clock' | 'duration' };

export interface Variable {
  name: string;
  description?: string;
  isNumber: boolean;
  /** The rows from `first` to just before `end`, in a new array. */
  read(first: number, end: number): Values;
  /** The value labels, by their codes. */
  labels?: Map<number | string, string>;
  /** The codes only number the labels, as those of a factor do. */
  isFactor?: boolean;
  ordered?: boolean;
  /** The values that are declared to be missing. */
  missing?: { values: (number | string)[]; range?: [low: number, high: number] };
  time?: TimeScale;
  isIndex?: boolean;
}

export interface StoredTable {
  name: string;
  rows: number;
  variables: Variable[];
  /** About how many bytes a row takes, which decides how many are read at a time. */
  rowBytes: number;
  encoding: string;
  notes: ReadingFinding[];
}

/** What a reader needs beside the bytes. */
export interface ReaderContext {
  name: string;
  /** `format.encoding`, which outranks what the file declares. */
  encoding?: string;
  /** Refuses the file if it unpacks to so many bytes that it is past a limit. */
  allow(bytes: number): void;
}

/** A reader throws a `RangeError` where the file is truncated or damaged. */
export type PackageReader = (bytes: Buffer, context: ReaderContext) => Promise<StoredTable[]>;

export const EPOCH_1960 = -315_619_200;
