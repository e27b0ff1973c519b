import { InputError } from '../../common/input-error';
import type { Monitor } from '../../common/monitor';
import { quoted } from '../../common/words';
import { distinctNames } from '../layout/names';
import type { Origin } from '../origin';
import type { ZipArchive } from '../packed/zip';
import type { ErrorCells, Table } from '../table';
import type { FileKeys, TableFile } from '../table-file';
import { openText } from '../text-file';
import { chooseSheet } from './choose-sheet';
import { errorCellError, ErrorFinder, isSpoiltRow } from './error-cells';
import { hiddenColumnNotes, hiddenParts } from './hidden';
import { SheetReader, type SheetCell } from './sheet-reader';
import { SheetText } from './sheet-text';
import { TotalsRows } from './totals';
import { readWorkbook } from './workbook';
import { readXml } from './xml';

export { isOfficeDocument } from './workbook';

/** Error cells by the lines and columns of the table, from those of the sheet. */
function inTable(errors: ErrorCells[], { firstColumn = 0, transposedLines }: Origin): ErrorCells[] {
  if (!transposedLines) return errors.map((cells) => ({ ...cells, column: cells.column - firstColumn }));
  const columns = new Map(transposedLines.map((row, j) => [row, j]));
  return errors.flatMap(({ column, text, lines: rows }) =>
    rows.map((row) => ({ column: columns.get(row) ?? -1, text, lines: [column - firstColumn + 1] })),
  );
}

/** The rows of totals were left out of the sheet's text, so that they were at most skipped as empty. */
function withTotalsSkipped(
  { skipped, skippedCount, lines, layout }: Table,
  totalsLines: number[],
): Pick<Table, 'skipped' | 'skippedCount'> {
  const [first, last] = layout?.format.block ?? [1, Infinity];
  const totals = totalsLines.filter((line) => line >= first && line <= last && !lines.includes(line));
  const others = skipped.filter(({ line }) => !totals.includes(line));
  const all = [...others, ...totals.map((line) => ({ line, reason: "the table's row of totals" }))];
  return { skipped: all.sort((a, b) => a.line - b.line), skippedCount: skippedCount + all.length - skipped.length };
}

/** Adds to each reading of a sheet's text what only the workbook knows. */
function withSheetFacts(file: TableFile, reader: SheetReader, errors: ErrorCells[], totalsLines: number[]): TableFile {
  const { layout } = file;
  const { origin = {}, format, headers, bodyLine } = layout;
  const hidden = hiddenParts(reader, origin);
  const errorCells = inTable(errors, origin)
    .map((cells) => ({ ...cells, lines: cells.lines.filter((line) => line >= bodyLine) }))
    .filter(({ column, text, lines }) => column in headers && lines.length > 0 && !format.missing?.includes(text));

  async function spoiltLinesOf({ lines, rows }: Table, monitor: Monitor): Promise<number[]> {
    const spoilt: number[] = [];
    for (const line of [lines[0] - 1, lines[rows - 1] + 1]) {
      if (!errorCells.some((cells) => cells.lines.includes(line))) continue;
      if ((await file.rowsAround(line, 0, monitor)).some(isSpoiltRow)) spoilt.push(line);
    }
    return spoilt;
  }

  return {
    ...file,
    async read(earlier, wanted, monitor) {
      const table = await file.read(earlier, wanted, monitor);
      // Where every number is an error, that is the cause of whatever would go wrong next.
      if (errorCells.length > 0 && table.columns.every(({ kind }) => kind !== 'number')) {
        throw errorCellError(layout, errorCells[0], errorCells[0].lines[0]);
      }
      const spoiltLines = await spoiltLinesOf(table, monitor);
      const notes = [...table.notes, ...hiddenColumnNotes(table, hidden.columns)];
      return {
        ...table,
        ...withTotalsSkipped(table, totalsLines),
        errorCells,
        spoiltLines,
        hiddenLines: hidden.lines,
        notes,
      };
    },
    explained(error) {
      const { line = 0, column, cell } = error.place;
      const names = distinctNames(headers);
      const cause = errorCells.find((cells) => cells.text === cell && names[cells.column] === column);
      return cause ? errorCellError(layout, cause, line) : file.explained(error);
    },
  };
}

/** Opens the table on one sheet of a workbook. */
export async function openWorkbook(archive: ZipArchive, keys: FileKeys, monitor: Monitor): Promise<TableFile> {
  const { format = {} } = keys;
  const workbook = await readWorkbook(archive, monitor);
  const { sheet, notes: choiceNotes } = await chooseSheet(workbook, keys.sheet, monitor);
  const sheetText = new SheetText(archive.source);
  const errors = new ErrorFinder(workbook.uncalculated);
  const totals = format.tidy === false ? undefined : await TotalsRows.of(workbook, sheet, monitor);
  const take = (cell: SheetCell): void => {
    if (totals?.holdsBack(cell)) return;
    sheetText.add(cell);
    errors.see(cell);
  };
  const reader = new SheetReader(workbook, take, (progress) => {
    monitor.progress('Reading the sheet', progress);
    return false;
  });
  await readXml(archive, sheet.path, reader, monitor);
  if (sheetText.isEmpty) {
    const message = `Sheet ${quoted(sheet.name)} of ${quoted(archive.source.name)} is empty: there are no data rows.`;
    throw new InputError(message, { key: keys.sheet === undefined ? 'file' : 'sheet' });
  }
  const { text, notes } = sheetText.finish(reader.merges, format, monitor);
  const { firstColumn } = sheetText;
  const sheets = workbook.sheets.map(({ name }) => name);
  const origin: Origin = { container: 'xlsx', sheet: sheet.name, sheets, ...(firstColumn > 0 && { firstColumn }) };
  const file = await openText({ text, origin, notes: [...choiceNotes, ...notes] }, format, monitor);
  return withSheetFacts(file, reader, errors.found(), format.transpose ? [] : [...(totals?.met ?? [])]);
}
