import { InputError } from '../../../common/input-error';
import { listed, quoted } from '../../../common/words';
import { commaValueAdvice, unmatchedValueFact } from '../../../questions/shared/notes/rows';
import { TEXT, type Cell } from '../../../table/cells/cell';
import { labelsOfCells, tellsSpellingsApart } from '../../../table/rows/kinds';
import type { Column, Table } from '../../../table/table';
import { textOf } from '../../../table/text/records';
import { cutAtComma, folded, keepRows, type Rows } from '../cells';
import { hasBounds, type Value } from '../conditions';
import type { Context } from '../context';
import type { Reading } from '../types';
import { filterByBounds, periodMatcher } from './bounds';

/** Text must be equal; numbers may be spelt in any way, and true and false in any case. */
function matcher(column: Column, value: Value): (cell: Cell) => boolean {
  const { kind, reader } = column;
  const text = textOf(String(value));
  if (tellsSpellingsApart(column)) return (cell) => cell.text === text;
  if (/^(true|false)$/i.test(text)) return (cell) => cell.text.toLowerCase() === text.toLowerCase();
  const number = typeof value === 'number' ? value : kind === 'text' ? NaN : reader.numberIn(text);
  return (cell) => cell.text === text || cell.value === number;
}

/** A command line cuts "5,62" in two. Where the column has that number, and not both halves, the halves are joined again. */
function withDecimalCommas(column: Column, values: Value[]): Value[] {
  if (column.reader.decimal !== ',' || column.kind === 'text') return values;
  const has = (value: Value): boolean => column.cells.some(matcher(column, value));
  const joined: Value[] = [];
  for (let at = 0; at < values.length; at++) {
    const halves = values.slice(at, at + 2);
    const isCut = halves.length === 2 && /^-?\d+,\d+$/.test(halves.join()) && has(halves.join()) && !halves.every(has);
    joined.push(isCut ? halves.join() : values[at]);
    at += Number(isCut);
  }
  return joined;
}

/** The rows that have one of the values or, with `other`, that have another. Values that just miss are noted. */
function filterByValues(context: Context, rows: Rows, j: number, values: Value[], other: boolean): Rows {
  const { table, findings } = context;
  const column = table.columns[j];
  const { name, cells } = column;
  const codes = table.codes.get(j) as Int32Array;
  const matchers = values.map((value) => periodMatcher(context, rows, j, value) ?? matcher(column, value));
  const labels = labelsOfCells(column);
  const matched = cells.map((cell) => matchers.some((matches) => matches(cell)));
  const passes = matched.map((matches, code) => (other ? !matches && labels[code] !== undefined : matches));
  const seen = new Uint8Array(cells.length);
  const kept = keepRows(rows, (row) => {
    if (codes[row] < 0) return other;
    seen[codes[row]] = 1;
    return passes[codes[row]];
  });

  const labelsOf = (some: Cell[]): string[] => [...new Set(some.flatMap(({ code }) => labels[code] ?? []))];
  const seenCells = cells.filter(({ code }) => seen[code]);
  const absent = values.filter((_, i) => !seenCells.some(matchers[i])).map(String);
  if (other && kept.length === 0) {
    throw new InputError(
      `No row has another value than ${listed(values.map(String).map(quoted), 'or', 8)} in column ${quoted(name)}.`,
      { key: 'where', column: name },
    );
  }
  if (absent.length > 0 || kept.length === 0) {
    const present = labelsOf(seenCells);
    const withComma = absent.map((value) => cutAtComma(value, present)).find((value) => value !== undefined);
    const allRows = rows.length === table.rows;
    const finding = { code: 'unmatched-value', column: name, absent, present, allRows, withComma } as const;
    if (kept.length === 0)
      throw new InputError(unmatchedValueFact(finding), {
        key: 'where',
        column: name,
        keyAdvice: commaValueAdvice(finding),
      });
    findings.push(finding);
  }
  const sought = new Set(values.map((value) => folded(String(value))));
  const near = labelsOf(seenCells.filter(({ code, text }) => !matched[code] && sought.has(folded(text))));
  if (near.length > 0) findings.push({ code: 'other-case', column: name, labels: near, kept: other });
  return kept;
}

/** The rows that meet all that `where` asks, and what its dates were taken to mean. A row with no value meets no condition. */
export function filterRows(
  context: Context,
  rows: Rows,
): { rows: Rows; understood: NonNullable<Reading['understood']> } {
  const { table, choice } = context;
  const understood = new Map<string, Record<string, string>>();
  let kept = rows;
  for (const { column: j, conditions } of choice.filters) {
    const column = table.columns[j];
    for (const operator of ['=', '!='] as const) {
      const values = withDecimalCommas(column, [conditions[operator] ?? []].flat());
      if (values.length > 0) kept = filterByValues(context, kept, j, values, operator === '!=');
    }
    if (!hasBounds(conditions)) continue;
    const bounded = filterByBounds(context, kept, j, conditions);
    kept = bounded.rows;
    if (Object.keys(bounded.days).length > 0) understood.set(column.name, bounded.days);
  }
  return { rows: kept, understood: Object.fromEntries(understood) };
}

/** The same table, in which "NA" is a label in each column of text whose filter asks for it among other labels. */
export function withNaLabels(context: Context): Table {
  const { table } = context;
  const { filters } = context.choice;
  const asking = filters
    .filter(({ conditions }) => Array.isArray(conditions['=']) && conditions['='].includes('NA'))
    .map(({ column }) => column);
  if (asking.length === 0) return table;
  const asLabel = (cell: Cell): Cell => (cell.text === 'NA' ? { ...cell, form: TEXT } : cell);
  const columns = table.columns.map((column, j) =>
    asking.includes(j) && column.kind === 'text' ? { ...column, cells: column.cells.map(asLabel) } : column,
  );
  return { ...table, columns };
}
