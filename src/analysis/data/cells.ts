import type { Place } from '../../common/input-error';
import { quoted } from '../../common/words';
import { lookedUp, numbered, renumbered, sizesOf } from '../../engine/numeric/labels';
import { pickRows } from '../../engine/numeric/sample';
import { sum } from '../../engine/numeric/vector';
import { CellReader } from '../../table/cells/cell';
import { cellWords } from '../../table/origin';
import { labelsOfCells } from '../../table/rows/kinds';
import type { Column, Table, Wanted } from '../../table/table';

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
  /** For each row, its level; -1 where it has none. */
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

/** On all rows or on those given: from the column's cells where the table keeps them, and else from its numbers. */
export function levelsOf(table: Table, j: number, rows?: Rows): ColumnLevels {
  const [cellCodes, indices] = [table.codes.get(j), rows && new Int32Array(rows)];
  return withSizes(
    cellCodes
      ? levelsOfCells(table.columns[j], indices ? lookedUp(cellCodes, indices, indices) : cellCodes)
      : levelsOfNumbers(numbersOf(table, j) ?? new Float64Array(table.rows).fill(NaN), indices),
  );
}

type NamedLevels = Pick<ColumnLevels, 'codes' | 'names' | 'values'>;

export function withSizes({ codes, names, values }: NamedLevels): ColumnLevels {
  const sizes = sizesOf(codes, names.length);
  return { codes, names, values, sizes: Array.from(sizes), filled: sum(sizes) };
}

function levelsOfCells(column: Column, cellCodes: Int32Array): NamedLevels {
  const labels = labelsOfCells(column);
  const { codes, firsts } = renumbered(lookedUp(labelNumbersOf(column), cellCodes), labels.length);
  const cells = firsts.map((row) => cellCodes[row]);
  return {
    codes,
    names: cells.map((cell) => labels[cell] as string),
    values: cells.map((cell) => column.cells[cell].value).map((value) => (Number.isFinite(value) ? value : NaN)),
  };
}

const labelNumbers = new WeakMap<Column, Int32Array>();

/** For each distinct cell, a number that it shares with the other spellings of its label; -1 if it gives none. */
function labelNumbersOf(column: Column): Int32Array {
  const known = new Map<string, number>();
  const numberOf = (label?: string): number =>
    label === undefined ? -1 : (known.get(label) ?? known.set(label, known.size).size - 1);
  const numbers = labelNumbers.get(column) ?? Int32Array.from(labelsOfCells(column).map(numberOf));
  labelNumbers.set(column, numbers);
  return numbers;
}

function levelsOfNumbers(all: Float64Array, rows?: Int32Array): NamedLevels {
  const numbers = rows ? pickRows({ values: all, n: all.length, k: 1 }, rows).values : all;
  const { codes, firsts } = numbered(numbers);
  const values = firsts.map((row) => numbers[row]);
  return { codes, names: values.map(String), values };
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
