import type { Note } from '../../common/note';
import { listed, plural, quoted } from '../../common/words';
import type { Range } from '../format';
import type { Origin } from '../origin';
import type { Table } from '../table';
import type { SheetReader } from './sheet-reader';

/** A longer list would make an analysis unreadable. */
const MOST_OMITTED_RANGES = 500;

/** The lines and the columns of the table that its sheet hides. */
export function hiddenParts(
  { hiddenRows, hiddenColumns }: SheetReader,
  { firstColumn = 0, transposedLines }: Origin,
): { lines: Set<number>; columns: Set<number> } {
  const offsets = [...hiddenColumns.keys()].filter((column) => hiddenColumns[column]).map((at) => at - firstColumn);
  if (!transposedLines) return { lines: hiddenRows, columns: new Set(offsets) };
  const columns = [...transposedLines.keys()].filter((j) => hiddenRows.has(transposedLines[j]));
  return { lines: new Set(offsets.map((offset) => offset + 1)), columns: new Set(columns) };
}

export function hiddenColumnNotes({ columns }: Table, hidden: Set<number>): Note[] {
  const names = columns.filter(({ kind }, j) => hidden.has(j) && kind !== 'empty').map(({ name }) => quoted(name));
  const text = `Hidden in the sheet, but read with the rest: ${listed(names, 'and', 6)}.`;
  return names.length > 0 ? [{ kind: 'info', code: 'hidden-columns', text }] : [];
}

function rangesOf(lines: readonly number[]): Range[] {
  const ranges: Range[] = [];
  for (const line of lines) {
    const last = ranges.at(-1);
    if (last?.[1] === line - 1) last[1] = line;
    else ranges.push([line, line]);
  }
  return ranges;
}

/** Warns of the hidden rows among those in use, as whoever filtered a sheet may expect a test of what it shows. */
export function hiddenRowNotes(table: Table, rows: Iterable<number>, omit: readonly (number | Range)[] = []): Note[] {
  const { hiddenLines, lines, layout } = table;
  if (!hiddenLines?.size) return [];
  const hidden = Array.from(rows, (row) => lines[row]).filter((line) => hiddenLines.has(line));
  if (hidden.length === 0) return [];
  const things = plural(hidden.length, layout?.origin?.transposedLines ? 'hidden column' : 'hidden row');
  const text =
    `${things} of the sheet ${hidden.length === 1 ? 'was' : 'were'} read with the rest: ` +
    `${listed(hidden.map(String), 'and', 5)}. A filter in the workbook does not apply here.`;
  const ranges = rangesOf(hidden).map(([first, last]) => (first === last ? first : [first, last]));
  const fixes = [{ label: 'Use only what the sheet shows', set: { omit: [...omit, ...ranges] } }];
  return [{ kind: 'warning', code: 'hidden-rows', text, ...(ranges.length <= MOST_OMITTED_RANGES && { fixes }) }];
}
