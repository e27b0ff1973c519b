import { labelsOfCells } from '../../table/rows/kinds';
import type { Table } from '../../table/table';
import { slotsOf } from './places';

/** The distinct values of a column, in order of first appearance. */
export interface Levels {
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
export function levelsOf(table: Table, j: number): Levels {
  const column = table.columns[j];
  const cellCodes = table.codes.get(j);
  const labels = cellCodes ? labelsOfCells(column) : [];
  const numbers = cellCodes ? undefined : numbersOf(table, j);
  const levels: Levels = { codes: new Int32Array(table.rows).fill(-1), names: [], values: [], sizes: [], filled: 0 };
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
