import type { ReadingFinding } from '../findings';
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

export function hiddenColumnNotes({ columns }: Table, hidden: Set<number>): ReadingFinding[] {
  const names = columns.filter(({ kind }, j) => hidden.has(j) && kind !== 'empty').map(({ name }) => name);
  return names.length > 0 ? [{ code: 'hidden-columns', columns: names }] : [];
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
export function hiddenRowNotes(
  table: Table,
  rows: Iterable<number>,
  omit: readonly (number | Range)[] = [],
): ReadingFinding[] {
  const { hiddenLines, lines, layout } = table;
  if (!hiddenLines?.size) return [];
  const hidden = Array.from(rows, (row) => lines[row]).filter((line) => hiddenLines.has(line));
  if (hidden.length === 0) return [];
  const ranges = rangesOf(hidden).map((range) => (range[0] === range[1] ? range[0] : range));
  const isTransposed = layout?.origin?.transposedLines !== undefined;
  return [
    {
      code: 'hidden-rows',
      lines: hidden,
      isTransposed,
      ...(ranges.length <= MOST_OMITTED_RANGES && { omit: [...omit, ...ranges] }),
    },
  ];
}
