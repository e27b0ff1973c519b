import type { Finding } from '../../common/note';
import type { Labels, Sample } from '../../engine/numeric/sample';
import type { Attendance, Design } from '../../engine/tests/framework/design';
import type { Format, Range } from '../../table/format';
import type { Origin } from '../../table/origin';
import type { Wish } from './conditions';

/** A header name, or a position from 1. */
export type ColumnRef = string | number;
export type { Format, Range };
export type { Conditions, Operator, Wish } from './conditions';

/** The keys of an analysis that choose its numbers. */
export interface DataKeys {
  columns?: ColumnRef[];
  exclude?: ColumnRef[];
  minus?: ColumnRef[];
  contrasts?: boolean;
  rows?: Range;
  /** Keep only the rows that start on these lines of the file: a selection with gaps. */
  lines?: Range[];
  /** Leave out the rows that start on these lines. */
  omit?: (number | Range)[];
  where?: Record<string, Wish>;
  /** For a column, its labels in order. */
  levels?: Record<string, (string | number)[]>;
  /** The analysis runs once for each level of this column. */
  split?: ColumnRef;
  /** Each column holds the values of one group. */
  stack?: boolean;
  /** The column that orders a series, or "file". */
  order?: ColumnRef;
  /** How to read a date such as 03/04/2024. */
  dates?: 'day-first' | 'month-first' | 'year-first';
  gaps?: 'error' | 'skip';
  transform?: 'none' | 'log' | 'difference' | 'log-return';
  /** A workbook's sheet, by name or by position from 1. */
  sheet?: string | number;
  format?: Format;
}

/** A test's key for a column of labels, and the column or columns that it names. Without `column`, the roles decide. */
export interface ColumnKey {
  key: string;
  column?: ColumnRef | ColumnRef[];
  optional?: boolean;
  several?: boolean;
}

/** The same, for a list of columns. */
export interface ColumnsKey {
  key: string;
  columns?: ColumnRef[];
}

/** The columns that a test needs beside those that it tests. */
export interface DesignNeeds {
  /** The groups. */
  labels?: ColumnKey;
  subject?: ColumnKey;
  occasions?: ColumnKey;
  cluster?: ColumnKey;
  factors?: ColumnsKey;
  covariates?: ColumnsKey;
  against?: ColumnsKey;
}

/** What a test needs of its data. */
export interface DataNeeds extends DesignNeeds {
  /** A gap between the first and last complete rows is an error. */
  series: boolean;
  /** The test takes up to `limits.diagonalColumns` columns. */
  wide?: boolean;
  /** The fewest columns that it can test. */
  leastColumns?: number;
  relatesColumns?: boolean;
  /** The labels that colour its plots. They have no part in the test, so a row may lack one. */
  color?: ColumnKey;
  /** Skips the checks of the cells and the layout, for a test without diagnostics. */
  unchecked?: boolean;
}

/** What a column is for. Only measurements are tested unasked. An empty column counts as constant. */
export type RoleName = 'measurement' | 'label' | 'id' | 'time' | 'constant';

export interface ColumnRole {
  name: string;
  role: RoleName;
  /** A few words to follow the name in brackets, such as "two values" or "50 subjects, each on several rows". */
  reason: string;
}

/** What the roles say of the file as a whole, by the names of its columns. */
export interface Structure {
  /** The labels that may group the rows, the likeliest first. */
  groupings: string[];
  /** A row for each visit of a subject. `by` are the labels that stay the same within a subject. */
  visits?: { subject: string; within: string; by: string[] };
  /** Ids that stand on several rows, where the subjects share no occasions. */
  subject?: string;
  /** Measurements that look like one measure on several occasions, such as "before" and "after". */
  occasions?: string[];
  /** Measurements whose names cross two factors, such as "drug_1" to "placebo_3", and names for those factors. */
  crossedOccasions?: { columns: string[]; within: string[] };
  /** The column that puts the rows in order of time, each row at a time of its own. */
  time?: string;
  /** The column that names each row. */
  rowNames?: string;
  /** Each column looks like the values of one group. */
  stacked?: boolean;
}

export interface ColumnSummary extends ColumnRole {
  kind: 'number' | 'id' | 'date' | 'text' | 'empty';
  /** Its distinct values in order, if it has 2 to 20 and they repeat: it can filter or group the rows. */
  labels?: string[];
  /** What the file says of it, such as the question that it answers. */
  description?: string;
}

/** How a file was read and what was left out: the `reading` of a result. */
export interface Reading {
  /** Absent for inline `data`. */
  format?: { encoding: string; delimiter: string; decimal: string; header: boolean; sheet?: string };
  /** Data rows in the file. */
  rows: number;
  /** Rows left out for a missing value or label. */
  droppedRows: number;
  /** The first 100 of each. */
  droppedLines: number[];
  skippedLines: { line: number; reason: string }[];
  skippedLineCount: number;
  unusedColumns: { name: string; reason: string }[];
  /** The role of each of the first 1,000 columns. */
  roles: ColumnRole[];
  /** The rows that `omit` left out: the first 100, each with its name if rows have names. */
  omitted?: { line: number; label?: string }[];
  omittedRows?: number;
  /** The column by which the rows were put in order, if they were not in that order already. */
  sortedBy?: string;
  /** For each column and operator of `where` that has a date: the day that it was taken to mean. */
  understood?: Record<string, Record<string, string>>;
  /** Where subjects lack occasions: who was measured when, with the first 1,000 absences. */
  attendance?: Attendance;
}

/** What the form and the hovers need to know of a file. Its size does not grow with the rows. */
export interface Overview {
  format?: Reading['format'];
  columns: ColumnSummary[];
  structure: Structure;
  /** Present where the cells are not text that an editor could show. */
  origin?: Origin;
  /** The sheets of a workbook. */
  sheets?: string[];
  /** The line of the header, and where each name lies in it, in UTF-16 units from 0. */
  header?: { line: number; spans: [start: number, end: number][] };
  /** The first few data rows, as text. */
  preview: { line: number; cells: string[] }[];
}

/** The levels of the column that `split` names. */
export interface Parts {
  column: string;
  labels: string[];
  /** The lines of the rows that have no value there, and so belong to no part. */
  unlabelledLines: number[];
}

export interface Sources {
  columns: string[];
  minus: string[];
  /** The test's own keys that name columns, such as `by` and `factors`, as given or as the roles filled them in. */
  keys?: Record<string, string | string[]>;
}

/** The numbers that a test sees. All are finite. */
export interface Dataset {
  sample: Sample;
  /** The name of each column of `sample`, such as "after − before" or "contrast 1". */
  columns: string[];
  /** For the names of the columns that `transform` changed: names that say so, such as "log(weight)". */
  transformedNames: Map<string, string>;
  /** The file's columns behind them, by their names in `overview`. */
  sources: Sources;
  /** Where a row of `sample` (from 0) came from: its data row and its line, both from 1, and its name if it has one. */
  locate(index: number): { row: number; line: number; label?: string };
  /** What colours each row in a plot, where the test has a key for that. */
  colors?: Labels;
  labels?: Labels;
  design?: Design;
  /** With `minus`: the two sides of column j of `sample`, after the transform, as [subtracted, tested]. */
  pairs?(j: number): { names: [before: string, after: string]; sample: Sample };
  /** A column, other than a time or a row number, by which the file is sorted or blocked. Neighbours are then alike. */
  arrangedBy?: string;
  reading: Reading;
  overview: Overview;
  notes: Finding[];
  /** The columns of labels that say what each row of `sample` is: its name or unit, its groups and its occasion. */
  rowLabels(): Labels[];
  /** Where `sample` has a row for each subject: the same data with a row for each visit, as `visitsOf` gives them. */
  byVisit?(): Dataset;
}

/** A selection or cursor in an editor: lines from 1, characters from 0 in UTF-16 units. */
export interface TextSpan {
  start: { line: number; character: number };
  end: { line: number; character: number };
}
