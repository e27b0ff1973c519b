import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';
import { mayNameStatistic, namesSummary } from '../cells/summary-words';
import { formatFix } from '../format';
import { distinctNames } from '../layout/names';
import type { Layout } from '../layout/types';
import { cellWords } from '../origin';
import type { ErrorCells, PreviewRow, Table } from '../table';
import { NO_RESULT, type SheetCell } from './sheet-reader';

/** Gathers the cells of a sheet that hold an error. Its lines and columns are those of the sheet. */
export class ErrorFinder {
  private readonly errors = new Map<string, ErrorCells>();
  /** For each column, the rows of its formulas for as long as all their results are 0. */
  private readonly zeros = new Map<number, number[] | undefined>();

  /** XlsxWriter saves 0 as the result of every formula, in a workbook that is `uncalculated`. */
  constructor(private readonly uncalculated: boolean) {}

  see({ row, column, kind, text, isFormula }: SheetCell): void {
    if (kind === 'error') {
      const key = `${column} ${text}`;
      if (!this.errors.has(key)) this.errors.set(key, { column, text, lines: [] });
      this.errors.get(key)?.lines.push(row);
    } else if (isFormula && this.uncalculated) {
      if (text !== '0') this.zeros.set(column, undefined);
      else if (!this.zeros.has(column)) this.zeros.set(column, []);
      this.zeros.get(column)?.push(row);
    }
  }

  found(): ErrorCells[] {
    const unsaved = [...this.zeros].flatMap(([column, lines]) => (lines ? [{ column, text: NO_RESULT, lines }] : []));
    return [...this.errors.values(), ...unsaved];
  }
}

export function errorCellError(layout: Layout, { column: j, text }: ErrorCells, line: number): InputError {
  const { format, origin, headers } = layout;
  const column = distinctNames(headers)[j];
  const where = `in column ${quoted(column)} ${cellWords(origin, line, j)}`;
  if (text === NO_RESULT) {
    const remedy = 'Open the workbook in a spreadsheet program, let it calculate, and save it.';
    return new InputError(`The formula ${where} has no saved result. ${remedy}`, { line, column, cell: text });
  }
  const fixes = [formatFix(`Treat ${quoted(text)} as missing`, format, { missing: [...(format.missing ?? []), text] })];
  const keyAdvice = 'Set format.missing to leave its row out.';
  return new InputError(`The cell ${where} holds the error ${text}. Correct it, or treat it as missing.`, {
    line,
    column,
    cell: text,
    fixes,
    keyAdvice,
  });
}

/** Whether a line that was skipped for having no number is a row of data whose numbers are all errors. */
export function isSpoiltRow({ cells }: PreviewRow): boolean {
  const labels = cells.filter((text) => text !== '' && !text.startsWith('#'));
  return labels.length > 0 && !labels.some((text) => namesSummary(text) || mayNameStatistic(text));
}

/** Refuses the first error cell in some rows of the `used` columns, where it would pass for a label or a gap. */
export function refuseErrorCells(table: Table, rowSets: Iterable<number>[], used: readonly number[]): void {
  const { layout, lines, errorCells = [], spoiltLines = [] } = table;
  const suspects = errorCells.filter(({ column }) => used.includes(column));
  if (!layout || suspects.length === 0) return;
  const isUsed = new Uint8Array(lines[table.rows - 1] + 2);
  for (const rows of rowSets) for (const row of rows) isUsed[lines[row]] = 1;
  for (const line of spoiltLines) isUsed[line] = isUsed[line < lines[0] ? line + 1 : line - 1];
  const [first] = suspects
    .map((cells) => ({ cells, line: cells.lines.find((line) => isUsed[line]) ?? Infinity }))
    .sort((a, b) => a.line - b.line || a.cells.column - b.cells.column);
  if (first.line < Infinity) throw errorCellError(layout, first.cells, first.line);
}

/** The columns with so many errors that they do not look like measurements, though they may well be. */
export function columnsOfErrors({ errorCells = [], rows }: Table): number[] {
  const counts = new Map<number, number>();
  for (const { column, lines } of errorCells) counts.set(column, (counts.get(column) ?? 0) + lines.length);
  return [...counts].filter(([, count]) => count >= rows / 2).map(([column]) => column);
}
