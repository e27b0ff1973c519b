import type { Place } from '../../common/input-error';
import { listed, quoted } from '../../common/words';
import { cellWords } from '../../table/origin';
import type { Table, Wanted } from '../../table/table';

/** A cell's place, in words and for the editor. Inline data have rows but no lines. */
export function cellPlace(
  table: Table,
  row: number,
  j: number,
  line = table.lines[row],
): { words: string; place: Place } {
  const column = table.columns[j].name;
  return table.layout
    ? { words: `column ${quoted(column)} ${cellWords(table.layout.origin, line, j)}`, place: { line, column } }
    : { words: `${column} of row ${row + 1}`, place: { key: 'data', column } };
}

const slotMaps = new WeakMap<Wanted, Map<number, number>>();

/** For each of `columns`, its place in a row of the table's values, or -1. */
export function slotsOf({ wanted }: Table, columns: readonly number[]): number[] {
  const slots = slotMaps.get(wanted) ?? new Map(wanted.numbers.map((j, slot) => [j, slot]));
  slotMaps.set(wanted, slots);
  return columns.map((j) => slots.get(j) ?? -1);
}

export function namesOf({ columns }: Table, positions: readonly number[]): string[] {
  return positions.map((j) => columns[j].name);
}

/** Such as `"a", "b" and 3 more`. */
export function quotedList(names: readonly string[], most = 6, word = 'and'): string {
  return listed(names.map(quoted), word, most);
}
