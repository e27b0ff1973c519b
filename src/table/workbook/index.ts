import { InputError } from '../../common/input-error';
import type { Monitor } from '../../common/monitor';
import type { Note } from '../../common/note';
import { listed, plural, quoted } from '../../common/words';
import type { Origin } from '../origin';
import type { ZipArchive } from '../packed/zip';
import type { FileTable } from '../read';
import type { ErrorCells } from '../table';
import type { FileKeys, TableFile } from '../table-file';
import { openText } from '../text-file';
import { chooseSheet } from './choose-sheet';
import { errorCellError, ErrorFinder } from './error-cells';
import { SheetReader, type SheetCell } from './sheet-reader';
import { SheetText } from './sheet-text';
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

/** Says which of the table's rows and columns the sheet hides. */
function hiddenNotes({ lines, columns, layout }: FileTable, { hiddenRows, hiddenColumns }: SheetReader): Note[] {
  const { firstColumn = 0, transposedLines } = layout.origin ?? {};
  const hidesColumn = (offset: number): boolean => hiddenColumns[firstColumn + offset] === 1;
  const rows = lines.filter((line) => (transposedLines ? hidesColumn(line - 1) : hiddenRows.has(line)));
  const names = columns
    .filter(
      ({ kind }, j) => kind !== 'empty' && (transposedLines ? hiddenRows.has(transposedLines[j]) : hidesColumn(j)),
    )
    .map(({ name }) => quoted(name));
  const notes: Note[] = [];
  if (rows.length > 0) {
    const hidden = plural(rows.length, `hidden ${transposedLines ? 'column' : 'row'}`);
    const text = `${hidden} of the sheet ${rows.length === 1 ? 'was' : 'were'} read with the rest: ${listed(Array.from(rows, String), 'and', 5)}. A filter in the workbook does not apply here.`;
    notes.push({ kind: 'warning', code: 'hidden-rows', text });
  }
  if (names.length > 0) {
    const text = `Hidden in the sheet, but read with the rest: ${listed(names, 'and', 6)}.`;
    notes.push({ kind: 'info', code: 'hidden-columns', text });
  }
  return notes;
}

/** Adds to each reading of a sheet's text what only the workbook knows. */
function withSheetFacts(file: TableFile, reader: SheetReader, errors: ErrorCells[]): TableFile {
  const { origin = {}, format, headers, bodyLine } = file.layout;
  const errorCells = inTable(errors, origin).filter(
    ({ column, text }) => column >= 0 && column < headers.length && !format.missing?.includes(text),
  );
  return {
    ...file,
    async read(earlier, wanted, monitor) {
      const table = await file.read(earlier, wanted, monitor);
      const inBody = (line: number): boolean => line >= bodyLine;
      // Where every number is an error, that is the cause of whatever would go wrong next.
      const cause =
        table.columns.every(({ kind }) => kind !== 'number') && errorCells.find(({ lines }) => lines.some(inBody));
      if (cause) throw errorCellError(table, cause, cause.lines.find(inBody) ?? bodyLine);
      return { ...table, errorCells, notes: [...table.notes, ...hiddenNotes(table, reader)] };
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
  const take = (cell: SheetCell): void => {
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
  return withSheetFacts(file, reader, errors.found());
}
