import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';
import { formatFix } from '../format';
import { cellWords } from '../origin';
import type { ErrorCells, Table } from '../table';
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

export function errorCellError({ layout, columns }: Table, { column: j, text }: ErrorCells, line: number): InputError {
  const { format = {}, origin } = layout ?? {};
  const column = columns[j].name;
  const where = `in column ${quoted(column)} ${cellWords(origin, line, j)}`;
  if (text === NO_RESULT) {
    const remedy = 'Open the workbook in a spreadsheet program, let it calculate, and save it.';
    return new InputError(`The formula ${where} has no saved result. ${remedy}`, { line, column, cell: text });
  }
  const fixes = [formatFix(`Treat ${quoted(text)} as missing`, format, { missing: [...(format.missing ?? []), text] })];
  const remedy = 'Correct it, or treat it as missing. Set format.missing to leave its row out.';
  return new InputError(`The cell ${where} holds the error ${text}. ${remedy}`, { line, column, cell: text, fixes });
}

/** Refuses the first error cell in some rows of the `used` columns, where it would pass for a label or a gap. */
export function refuseErrorCells(table: Table, rows: Iterable<number>, used: readonly number[]): void {
  const suspects = table.errorCells?.filter(({ column }) => used.includes(column)) ?? [];
  if (suspects.length === 0) return;
  const isUsed = new Uint8Array(table.lines[table.rows - 1] + 1);
  for (const row of rows) isUsed[table.lines[row]] = 1;
  const [first] = suspects
    .map((cells) => ({ cells, line: cells.lines.find((line) => isUsed[line]) ?? Infinity }))
    .sort((a, b) => a.line - b.line || a.cells.column - b.cells.column);
  if (first.line < Infinity) throw errorCellError(table, first.cells, first.line);
}

/** The columns with so many errors that they do not look like measurements, though they may well be. */
export function columnsOfErrors({ errorCells = [], rows }: Table): number[] {
  const counts = new Map<number, number>();
  for (const { column, lines } of errorCells) counts.set(column, (counts.get(column) ?? 0) + lines.length);
  return [...counts].filter(([, count]) => count >= rows / 2).map(([column]) => column);
}
