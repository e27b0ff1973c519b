import type { EstimateTable } from '../analysis/types';
import { formatTogether, formatPCell } from './numbers';

export interface PrintedTable {
  title: string;
  head: string[];
  rows: string[][];
  /** The columns that hold numbers, and so are set flush right. */
  numeric: boolean[];
}

const numbersOf = (cells: EstimateTable['rows'][number]): number[] => cells.filter((cell) => typeof cell === 'number');

function threeDecimals(value: number): string {
  return `${value <= -0.0005 ? '−' : ''}${Math.abs(value).toFixed(3)}`;
}

function printRows(rows: EstimateTable['rows'], alpha: number): string[][] {
  // Correlations and weights read best to one decimal place throughout. Other rows each have their own unit.
  const sizes = rows.map((row) => Math.max(0, ...numbersOf(row).map(Math.abs)));
  const fractions = sizes.every((size) => size >= 0.01 && size <= 1);
  return rows.map((row) => {
    const numbers = fractions ? numbersOf(row).map(threeDecimals) : formatTogether(numbersOf(row));
    let next = 0;
    return row.map((cell) => {
      if (typeof cell === 'string') return cell;
      return typeof cell === 'number' ? numbers[next++] : formatPCell(cell, alpha);
    });
  });
}

export function printTable({ title, head, rows }: EstimateTable, alpha: number): PrintedTable {
  return {
    title,
    head,
    rows: printRows(rows, alpha),
    numeric: head.map(
      (_, column) =>
        column > 0 && rows.some(({ [column]: cell }) => typeof cell !== 'string' || /^[\d.,]+%?$/.test(cell)),
    ),
  };
}

export function columnWidths({ head, rows }: PrintedTable): number[] {
  return head.map((name, column) => rows.reduce((most, row) => Math.max(most, row[column].length), name.length));
}

/** Cuts a table into parts of at most `width` characters, for a page that cannot scroll. Each keeps the row names. */
export function splitToWidth(table: PrintedTable, width: number): PrintedTable[] {
  const widths = columnWidths(table).map((characters) => characters + 2);
  const names = widths.map((_, column) => column).slice(0, Math.max(1, table.numeric.indexOf(true)));
  const parts = [[...names]];
  for (let column = names.length; column < widths.length; column++) {
    const last = parts[parts.length - 1];
    const used = last.reduce((sum, kept) => sum + widths[kept], 0);
    if (last.length > names.length && used + widths[column] > width) parts.push([...names, column]);
    else last.push(column);
  }
  return parts.map((columns, part) => ({
    title: part === 0 ? table.title : `${table.title} (continued)`,
    head: columns.map((column) => table.head[column]),
    rows: table.rows.map((row) => columns.map((column) => row[column])),
    numeric: columns.map((column) => table.numeric[column]),
  }));
}
