import { quoted } from '../common/words';

/** Where a table came from, when its cells cannot be shown as the text of its file. */
export interface Origin {
  /** What held the table. Absent for plain text that was transposed. */
  container?: 'xlsx' | 'parquet' | 'sav' | 'dta' | 'xpt' | 'r' | 'gzip' | 'zstd' | 'zip';
  /** The sheet that was read, and the names of all the sheets. In an R or SAS file, these are its tables. */
  sheet?: string;
  sheets?: string[];
  /** How many empty columns of the sheet lie to the left of the table. */
  firstColumn?: number;
  /** The table's lines are the file's columns. This gives the file's line for each column of the table. */
  transposedLines?: number[];
}

/** Whether the file has numbered rows, where text has lines. */
export function isRowNumbered(origin: Origin | undefined): boolean {
  return origin?.container !== undefined && !['gzip', 'zstd', 'zip'].includes(origin.container);
}

/** A spreadsheet's name for a cell, such as B7. Both count from 1. */
export function addressOf(row: number, column: number): string {
  let letters = '';
  for (let rest = column; rest > 0; rest = Math.floor((rest - 1) / 26)) {
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  }
  return letters + row;
}

/** Where the cell of column `j` (from 0) lies, in the file's own terms: `on line 7`, or `at B7 of sheet "Data"`. */
export function cellWords(origin: Origin | undefined, line: number, j: number): string {
  const { container, sheet, firstColumn = 0, transposedLines } = origin ?? {};
  const [row, column] = transposedLines ? [transposedLines[j], line] : [line, j + 1];
  if (container === 'xlsx' && sheet !== undefined)
    return `at ${addressOf(row, firstColumn + column)} of sheet ${quoted(sheet)}`;
  if (transposedLines) return `at cell ${column} of line ${row}`;
  return isRowNumbered(origin) ? `in row ${row}` : `on line ${row}`;
}
