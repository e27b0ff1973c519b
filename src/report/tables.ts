import type { EstimateTable } from '../analysis/types';
import { formatDistinct, formatPValue } from './numbers';

export interface PrintedTable {
  title: string;
  head: string[];
  rows: string[][];
  /** The columns that hold numbers, and so are set flush right. */
  numeric: boolean[];
}

function printRow(row: EstimateTable['rows'][number], alpha: number): string[] {
  const numbers = formatDistinct(row.filter((cell) => typeof cell === 'number'));
  let next = 0;
  return row.map((cell) => {
    if (typeof cell === 'string') return cell;
    return typeof cell === 'number' ? numbers[next++] : formatPValue(cell.pValue, alpha);
  });
}

export function printTable({ title, head, rows }: EstimateTable, alpha: number): PrintedTable {
  return {
    title,
    head,
    rows: rows.map((row) => printRow(row, alpha)),
    numeric: head.map((_, column) => rows.some((row) => typeof row[column] !== 'string')),
  };
}

export function columnWidths({ head, rows }: PrintedTable): number[] {
  return head.map((name, column) => rows.reduce((most, row) => Math.max(most, row[column].length), name.length));
}

/** Cuts a table into parts of at most `width` characters, for a page that cannot scroll. Each keeps the row names. */
export function splitToWidth(table: PrintedTable, width: number): PrintedTable[] {
  const widths = columnWidths(table).map((characters) => characters + 2);
  const parts: number[][] = [[0]];
  for (let column = 1; column < widths.length; column++) {
    const last = parts[parts.length - 1];
    const used = last.reduce((sum, kept) => sum + widths[kept], 0);
    if (last.length > 1 && used + widths[column] > width) parts.push([0, column]);
    else last.push(column);
  }
  return parts.map((columns, part) => ({
    title: part === 0 ? table.title : `${table.title} (continued)`,
    head: columns.map((column) => table.head[column]),
    rows: table.rows.map((row) => columns.map((column) => row[column])),
    numeric: columns.map((column) => table.numeric[column]),
  }));
}
