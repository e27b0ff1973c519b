import type { EstimateTable } from '../analysis/types';
import { count } from '../common/words';
import { formatPCell, formatStatistic, formatTogether } from './numbers';

/** A report prints a table whole up to the first of these sizes. Of a larger one, it prints the second. */
const [MOST_ROWS, FIRST_ROWS] = [60, 30];
const [MOST_COLUMNS, FIRST_COLUMNS] = [22, 12];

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

/** One format for a column: whole numbers, three decimals for values within ±1, or else that of a statistic. */
function columnFormat(values: number[]): (value: number) => string {
  if (values.every(Number.isInteger)) return (value) => count(value).replace('-', '−');
  return values.every((value) => Math.abs(value) <= 1) ? threeDecimals : formatStatistic;
}

function printByColumn({ head, rows }: EstimateTable, alpha: number): string[][] {
  const formats = head.map((_, column) => columnFormat(numbersOf(rows.map((row) => row[column]))));
  return rows.map((row) =>
    row.map((cell, column) => {
      if (typeof cell === 'string') return cell;
      return typeof cell === 'number' ? formats[column](cell) : formatPCell(cell, alpha);
    }),
  );
}

function printByRow({ rows }: EstimateTable, alpha: number): string[][] {
  // Correlations and weights all get three decimals. In any other table, each row has its own unit and digits.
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

/** The start of a table that is too large to read, with a remark that says so. */
export function shortened(table: EstimateTable): { table: EstimateTable; remark?: string } {
  const { head, rows } = table;
  const height = rows.length > MOST_ROWS ? FIRST_ROWS : rows.length;
  const width = head.length > MOST_COLUMNS ? FIRST_COLUMNS : head.length;
  const parts = [
    height < rows.length && `${height} of its ${count(rows.length)} rows`,
    width < head.length && `${width} of its ${count(head.length)} columns`,
  ].filter(Boolean);
  if (parts.length === 0) return { table };
  return {
    table: { ...table, head: head.slice(0, width), rows: rows.slice(0, height).map((row) => row.slice(0, width)) },
    remark: `This table shows the first ${parts.join(' and the first ')}. The result as JSON has the rest.`,
  };
}

export function printTable(table: EstimateTable, alpha: number): PrintedTable {
  const { title, head, rows, byColumn } = table;
  return {
    title,
    head,
    rows: (byColumn ? printByColumn : printByRow)(table, alpha),
    numeric: head.map(
      (_, column) =>
        column > 0 && rows.some(({ [column]: cell }) => typeof cell !== 'string' || /^[−+]?([\d.,]+%?|∞)$/.test(cell)),
    ),
  };
}

/** Cuts a table whose columns have these `widths` into parts that fit a page. Each keeps the names of the rows. */
export function splitToWidth(table: PrintedTable, widths: number[], width: number): PrintedTable[] {
  const names = [...widths.keys()].slice(0, Math.max(1, table.numeric.indexOf(true)));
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
