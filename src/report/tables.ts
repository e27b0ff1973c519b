import type { EstimateTable } from '../analysis/types';
import { formatNumber, formatTogether, sharedDecimals, withDecimals } from '../common/numbers';
import { count } from '../common/words';
import { formatPCell, formatStatistic } from './numbers';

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

type Row = EstimateTable['rows'][number];
type Format = (value: number) => string;

const numbersOf = (cells: Row): number[] => cells.filter((cell) => typeof cell === 'number');

const wholeNumber: Format = (value) => count(value).replace('-', '−');
const threeDecimals: Format = (value) => withDecimals(value, 3);
/** A value that two decimals would print as zero keeps its digits. */
const twoDecimals: Format = (value) =>
  Math.abs(value) >= 0.005 && Math.abs(value) < 1e9 ? withDecimals(value, 2) : formatStatistic(value);

function areFractions(values: number[]): boolean {
  return values.every((value) => Math.abs(value) <= 1) && values.some((value) => Math.abs(value) >= 0.1);
}

/** The format of a cell, such that each column has one precision. */
function cellFormat({ head, rows, byColumn }: EstimateTable): (row: Row, column: number) => Format {
  const columns = head.map((_, column) => numbersOf(rows.map((row) => row[column])));
  const isWhole = columns.map((values) => values.every((value) => Number.isInteger(value) && Math.abs(value) < 1e9));
  if (byColumn) {
    const formats = columns.map((values, at) =>
      isWhole[at] ? wholeNumber : areFractions(values) ? threeDecimals : twoDecimals,
    );
    return (_, column) => formats[column];
  }
  const measured = (row: Row): number[] => numbersOf(row.filter((_, column) => !isWhole[column]));
  const all = rows.map(measured);
  const overall = areFractions(all.flat()) ? 3 : sharedDecimals(all);
  // Where the units lie too far apart for one precision, the rows that begin with one name share theirs.
  const byName = new Map<unknown, number[][]>();
  if (overall === undefined)
    rows.forEach(([name], at) => byName.get(name)?.push(all[at]) ?? byName.set(name, [all[at]]));
  const ofName = new Map([...byName].map(([name, numbers]) => [name, sharedDecimals(numbers)]));
  return (row, column) => {
    if (isWhole[column]) return formatNumber;
    const decimals = overall ?? ofName.get(row[0]);
    if (decimals !== undefined) return (value) => withDecimals(value, decimals);
    return (value) => formatTogether(measured(row))[measured(row).indexOf(value)];
  };
}

function printRows(table: EstimateTable, alpha: number): string[][] {
  const formatOf = cellFormat(table);
  return table.rows.map((row) =>
    row.map((cell, column) => {
      if (typeof cell === 'string') return cell;
      return typeof cell === 'number' ? formatOf(row, column)(cell) : formatPCell(cell, alpha);
    }),
  );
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
