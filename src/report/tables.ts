import type { EstimateTable } from '../analysis/types';
import { count } from '../common/words';
import { formatInOneUnit, formatPCell, formatStatistic, formatTogether, withDecimals } from './numbers';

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

const threeDecimals = (value: number): string => withDecimals(value, 3);

/** One format for a column: whole numbers, three decimals for values within ±1, or else that of a statistic. */
function columnFormat(values: number[]): (value: number) => string {
  if (values.every(Number.isInteger)) return (value) => count(value).replace('-', '−');
  return values.every((value) => Math.abs(value) <= 1) ? threeDecimals : formatStatistic;
}

/** Intervals whose rows begin with the same name are of one column of the data, and so in one unit. */
function intervalNumbers(rows: EstimateTable['rows']): string[][] {
  const byName = new Map<unknown, number[][]>();
  for (const row of rows) if (!byName.get(row[0])?.push(numbersOf(row))) byName.set(row[0], [numbersOf(row)]);
  const printed = new Map([...byName].map(([name, numbers]) => [name, formatInOneUnit(numbers)]));
  return rows.map((row) => printed.get(row[0])?.shift() ?? []);
}

/** The numbers of each row as text, without its other cells. */
function printNumbers({ head, rows, byColumn }: EstimateTable): string[][] {
  if (byColumn) {
    const formats = head.map((_, column) => columnFormat(numbersOf(rows.map((row) => row[column]))));
    return rows.map((row) => row.flatMap((cell, column) => (typeof cell === 'number' ? formats[column](cell) : [])));
  }
  if (head.includes('Low') && head.includes('High')) return intervalNumbers(rows);
  // Correlations and weights all get three decimals. In any other table, each row has its own unit and digits.
  const sizes = rows.map((row) => Math.max(0, ...numbersOf(row).map(Math.abs)));
  const fractions = sizes.every((size) => size >= 0.01 && size <= 1);
  return rows.map((row) => (fractions ? numbersOf(row).map(threeDecimals) : formatTogether(numbersOf(row))));
}

function printRows(table: EstimateTable, alpha: number): string[][] {
  const numbers = printNumbers(table);
  return table.rows.map((row, at) => {
    let next = 0;
    return row.map((cell) => {
      if (typeof cell === 'string') return cell;
      return typeof cell === 'number' ? numbers[at][next++] : formatPCell(cell, alpha);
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
  const { title, head, rows } = table;
  return {
    title,
    head,
    rows: printRows(table, alpha),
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
