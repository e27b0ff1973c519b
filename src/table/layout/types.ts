import type { ReadingFinding } from '../findings';
import type { Decimal, Format } from '../format';
import type { Origin } from '../origin';
import type { Splitter, TextRecord } from '../text/records';

/** What a file says of a column beyond its cells, as SPSS, Stata, SAS, R and pandas do. */
export interface Declared {
  /** The variable's label, such as the question that it answers. */
  description?: string;
  /** The labels of a factor or of coded values, in their order. Such a column holds text, even if it looks like numbers. */
  levels?: string[];
  /** The number that the file stores for each of `levels`, where its author chose them. */
  codes?: number[];
  /** The levels are declared to be ordinal. */
  ordered?: boolean;
  /** In a column that stays numbers: the values in use that have a label, such as the ends of a scale. */
  labelledValues?: [value: number, label: string][];
  /** Its cells are stored as text, so 1 and 01 differ. */
  isText?: boolean;
}

/** How a file is laid out, as its first lines show it. */
export interface Layout {
  format: Format;
  /** Absent where the table is the file's own text. */
  origin?: Origin;
  encoding: string;
  splitter: Splitter;
  /** The decimal mark of every column, if it is set or known. */
  decimal?: Decimal;
  header?: TextRecord;
  /** The text above each column, or '' for none. */
  headers: string[];
  /** Where `headers` joins several rows: the text of the main row alone. */
  mainHeaders?: string[];
  /** The columns whose labels are written once per block, from left to right. */
  merged: number[];
  /** For each column, whether it starts as mostly text. */
  textual: boolean[];
  /** For each column, whether it holds lengths of time, which are read as seconds. */
  durations: boolean[];
  /** For each column, what its file says of it. */
  declared: (Declared | undefined)[];
  /** How many start as mostly numbers. */
  numericColumns: number;
  /** The columns up to the last that has a name or is usually filled. */
  filledWidth: number;
  /** The first line that can be data, and the lines above it but for the header. */
  bodyLine: number;
  above: { line: number; reason: string }[];
  notes: ReadingFinding[];
}
