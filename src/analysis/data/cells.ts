import type { Place } from '../../common/input-error';
import { quoted } from '../../common/words';
import { CellReader } from '../../table/cells/cell';
import { cellWords } from '../../table/origin';
import { labelsOfCells } from '../../table/rows/kinds';
import type { Table, Wanted } from '../../table/table';

/** Rows of a table, from 0, in the order in which a test sees them. */
export type Rows = Uint32Array;

/** The rows that pass `keep`; the same array if all do. */
export function keepRows(rows: Rows, keep: (row: number, index: number) => boolean): Rows {
  let kept: Rows | undefined;
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    if (!keep(rows[i], i)) kept ??= rows.slice();
    else if (kept) kept[count++] = rows[i];
    else count++;
  }
  return kept ? kept.subarray(0, count) : rows;
}

/** Whether each row is the one after the last. */
export function isStretch(rows: Rows): boolean {
  for (let i = 1; i < rows.length; i++) if (rows[i] !== rows[0] + i) return false;
  return true;
}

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

/** The distinct values of a column, in order of first appearance. */
export interface ColumnLevels {
  /** For each row of the table, its level; -1 where it has none. */
  codes: Int32Array;
  names: string[];
  /** NaN for text. */
  values: number[];
  sizes: number[];
  /** The rows that have a level. */
  filled: number;
}

/** The numbers that a table keeps of a column: NaN where a cell is missing or no number. */
export function numbersOf(table: Table, j: number): Float64Array | undefined {
  const [slot] = slotsOf(table, [j]);
  if (slot < 0) return undefined;
  const width = table.wanted.numbers.length;
  const numbers = new Float64Array(table.rows);
  for (let i = 0; i < numbers.length; i++) {
    const value = table.values[i * width + slot];
    numbers[i] = Number.isFinite(value) ? value : NaN;
  }
  return numbers;
}

/** From the column's cells where the table keeps them, and else from its numbers. */
export function levelsOf(table: Table, j: number): ColumnLevels {
  const column = table.columns[j];
  const cellCodes = table.codes.get(j);
  const labels = cellCodes ? labelsOfCells(column) : [];
  const numbers = cellCodes ? undefined : numbersOf(table, j);
  const levels: ColumnLevels = {
    codes: new Int32Array(table.rows).fill(-1),
    names: [],
    values: [],
    sizes: [],
    filled: 0,
  };
  const known = new Map<string | number, number>();
  for (let i = 0; i < table.rows; i++) {
    const key = cellCodes ? labels[cellCodes[i]] : numbers?.[i];
    if (key === undefined || Number.isNaN(key)) continue;
    let code = known.get(key);
    if (code === undefined) {
      known.set(key, (code = known.size));
      const value = cellCodes ? column.cells[cellCodes[i]].value : Number(key);
      levels.names.push(String(key));
      levels.values.push(Number.isFinite(value) ? value : NaN);
      levels.sizes.push(0);
    }
    levels.codes[i] = code;
    levels.sizes[code]++;
    levels.filled++;
  }
  return levels;
}

/** Whether a row has a label in column `j`. */
export function labelTest(table: Table, j: number): (row: number) => boolean {
  const codes = table.codes.get(j);
  if (!codes) {
    const numbers = numbersOf(table, j) as Float64Array;
    return (row) => !Number.isNaN(numbers[row]);
  }
  const labels = labelsOfCells(table.columns[j]);
  return (row) => codes[row] < 0 || labels[codes[row]] !== undefined;
}

/** Text without the differences that a reader would not notice or mean: case, width and spacing. */
export function folded(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** The text with a comma of which `piece` is the first part: a command line cuts a list at every comma. */
export function cutAtComma(piece: string, texts: readonly string[]): string | undefined {
  return texts.find((text) => text.includes(',') && folded(text.split(',')[0]) === folded(piece));
}

/** The place of a label in a list of levels, or -1. Case and spacing do not count, and nor does a number's spelling. */
export function indexOfLevel(levels: readonly string[], label: string, reader: CellReader): number {
  const exact = levels.indexOf(label);
  if (exact >= 0) return exact;
  const numberIn = (text: string): number => (Number.isNaN(Number(text)) ? reader.numberIn(text) : Number(text));
  return levels.findIndex((level) => folded(level) === folded(label) || numberIn(level) === numberIn(label));
}
