import type { Note } from '../../common/note';
import type { Labels, Sample } from '../../engine/numeric/sample';
import type { Format, Range } from '../../table/format';

/** A header name, or a position from 1. */
export type ColumnRef = string | number;
export type { Format, Range };

/** The keys of an analysis that choose its numbers. */
export interface DataKeys {
  columns?: ColumnRef[];
  minus?: ColumnRef[];
  contrasts?: boolean;
  rows?: Range;
  /** Keep only the rows that start on these lines of the file: a selection with gaps. */
  lines?: Range[];
  where?: Record<string, string | number | boolean | (string | number | boolean)[]>;
  transform?: 'none' | 'log' | 'difference' | 'log-return';
  format?: Format;
}

/** What a test needs of its data. */
export interface DataNeeds {
  /** A gap between the first and last complete rows is an error. */
  series: boolean;
  /** The test takes up to `limits.diagonalColumns` columns. */
  wide?: boolean;
  /** Present when rows need a label. Without `column`, the file's only label column is taken. */
  labels?: { key: string; column?: ColumnRef };
}

export interface ColumnSummary {
  name: string;
  kind: 'number' | 'id' | 'date' | 'text' | 'empty';
  /** Its distinct values, if it has 2 to 20 and they repeat: it can filter or group the rows. */
  labels?: string[];
}

/** How a file was read and what was left out: the `reading` of a result. */
export interface Reading {
  /** Absent for inline `data`. */
  format?: { encoding: string; delimiter: string; decimal: string; header: boolean };
  /** Data rows in the file. */
  rows: number;
  /** Rows left out for a missing value or label. */
  droppedRows: number;
  /** The first 100 of each. */
  droppedLines: number[];
  skippedLines: { line: number; reason: string }[];
  skippedLineCount: number;
  unusedColumns: { name: string; reason: string }[];
}

/** What the form and the hovers need to know of a file. Its size does not grow with the rows. */
export interface Overview {
  format?: Reading['format'];
  columns: ColumnSummary[];
  /** The line of the header, and where each name lies in it, in UTF-16 units from 0. */
  header?: { line: number; spans: [start: number, end: number][] };
  /** The first few data rows, as text. */
  preview: { line: number; cells: string[] }[];
}

/** The numbers that a test sees. All are finite. */
export interface Dataset {
  sample: Sample;
  /** The name of each column of `sample`, such as "after − before" or "contrast 1". */
  columns: string[];
  /** The file's columns behind them, by their names in `overview`. */
  sources: { columns: string[]; minus: string[] };
  /** Where a row of `sample` (from 0) came from: its data row and its line, both from 1. */
  locate(index: number): { row: number; line: number };
  labels?: Labels;
  reading: Reading;
  overview: Overview;
  notes: Note[];
}

/** A selection or cursor in an editor: lines from 1, characters from 0 in UTF-16 units. */
export interface TextSpan {
  start: { line: number; character: number };
  end: { line: number; character: number };
}
