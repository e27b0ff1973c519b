import type { Note } from '../../common/note';
import type { Decimal, Format } from '../format';
import type { Origin } from '../origin';
import type { Splitter, TextRecord } from '../text/records';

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
  /** How many start as mostly numbers. */
  numericColumns: number;
  /** The columns up to the last that has a name or is usually filled. */
  filledWidth: number;
  /** The first line that can be data, and the lines above it but for the header. */
  bodyLine: number;
  above: { line: number; reason: string }[];
  notes: Note[];
}
