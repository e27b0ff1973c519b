import type { Place } from '../../common/input-error';
import { quoted } from '../../common/words';
import type { Table } from '../../table/table';

/** A cell's place, in words and for the editor. Inline data have rows but no lines. */
export function cellPlace(
  table: Table,
  row: number,
  j: number,
  line = table.lines[row],
): { words: string; place: Place } {
  const column = table.columns[j].name;
  return table.layout
    ? { words: `column ${quoted(column)} on line ${line}`, place: { line, column } }
    : { words: `${column} of row ${row + 1}`, place: { key: 'data', column } };
}

/** For each of `columns`, its place in a row of the table's values. */
export function slotsOf({ wanted }: Table, columns: readonly number[]): number[] {
  return columns.map((j) => wanted.numbers.indexOf(j));
}
