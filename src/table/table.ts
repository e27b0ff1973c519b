import type { ReadingFinding } from './findings';
import type { Cell, CellReader } from './cells/cell';
import type { Declared, Layout } from './layout/types';

export type { Declared };

/** A cell and its place, for a message. */
export interface PlacedCell {
  text: string;
  line: number;
  character: number;
}

/** What the whole of a column showed, whether or not its cells were kept. */
export interface Column {
  name: string;
  /** The text above it, which may be blank or repeated. */
  header: string;
  /** Under a header of several rows: the name that the main row alone gives it, by which it can also be chosen. */
  alias?: string;
  kind: 'number' | 'id' | 'date' | 'text' | 'empty';
  /** Its distinct values, if it has 2 to 20 and they repeat. */
  labels?: string[];
  declared?: Declared;
  /** Its numbers are lengths of time in seconds, from cells such as 0:42:10. */
  isDuration?: boolean;
  reader: CellReader;
  /** How many cells have a form for which `test` holds, and the first of them. */
  count(test: (form: number) => boolean): number;
  example(test: (form: number) => boolean): PlacedCell | undefined;
  /** Its distinct cells as they are written, in order of appearance; `complete` unless there were too many. */
  cells: Cell[];
  complete: boolean;
}

/** The columns whose cells a reading keeps, by position from 0. */
export interface Wanted {
  numbers: number[];
  /** Each with the values that must be told apart even in a column that has too many to keep. */
  labels: Map<number, string[]>;
  /** Those of `labels` that name subjects or clusters, and so may have very many different cells. */
  units?: number[];
  /** No other column matters, so a file that is stored by column may describe the others from their first rows. */
  alone?: boolean;
  /** The reading may stop after about this many rows. */
  mostRows?: number;
}

/** The cells of a workbook's column that hold one error, such as #DIV/0!. */
export interface ErrorCells {
  column: number;
  text: string;
  lines: number[];
}

export interface SkippedLine {
  line: number;
  reason: string;
}

export interface PreviewRow {
  line: number;
  cells: string[];
}

export interface Table {
  /** Absent for rows given inline. */
  layout?: Layout;
  columns: Column[];
  rows: number;
  /** The line on which each row starts. */
  lines: Uint32Array;
  wanted: Wanted;
  /** The columns of `wanted.numbers`, row-major: NaN where a cell is missing, `STRAY` where it is no number. */
  values: Float64Array;
  /** Whether all of `values` are finite. */
  finite: boolean;
  /** For each column of `wanted.labels`, each row's index into its `cells`, or -1. */
  codes: Map<number, Int32Array>;
  /** The first of the stray cells, by their index in `values`. */
  strays: Map<number, PlacedCell>;
  /** Present for a workbook. Those that `format.missing` names are left out. */
  errorCells?: ErrorCells[];
  /** The lines next to the first and last row that would be rows but for their error cells. */
  spoiltLines?: number[];
  /** The lines that a workbook hides. */
  hiddenLines?: Set<number>;
  /** The rows that have another number of cells than the table, with that number. */
  uneven: Map<number, number>;
  /** The first of the skipped lines, and the count of all. */
  skipped: SkippedLine[];
  skippedCount: number;
  preview: PreviewRow[];
  notes: ReadingFinding[];
}

/** The reason for skipping a line of bare delimiters. */
export const EMPTY_CELLS = 'empty cells';

/** How many skipped or dropped lines a result lists. */
export const LISTED_LINES = 100;

/** How much of a cell a preview shows. */
export const PREVIEW_CHARACTERS = 200;
