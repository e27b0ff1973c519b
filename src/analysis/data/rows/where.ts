import { InputError } from '../../../common/input-error';
import { didYouMean } from '../../../common/nearest';
import { listed, quoted, rounded } from '../../../common/words';
import { TEXT, type Cell } from '../../../table/cells/cell';
import { labelsOfCells, tellsSpellingsApart } from '../../../table/rows/kinds';
import type { Column, Table } from '../../../table/table';
import { textOf } from '../../../table/text/records';
import { cutAtComma, folded, keepRows, numbersOf, type Rows } from '../cells';
import { hasBounds, isBound, OPERATORS, type BoundOperator, type Conditions, type Value } from '../conditions';
import type { ChosenColumns, Context } from '../context';
import { readDates } from '../time/dates';
import { datesOf } from '../time/times';
import { refuseStrays } from './faults';

const MEANINGS: Record<BoundOperator, { words: string; holds: (value: number, bound: number) => boolean }> = {
  '>': { words: 'above', holds: (value, bound) => value > bound },
  '>=': { words: 'of at least', holds: (value, bound) => value >= bound },
  '<': { words: 'below', holds: (value, bound) => value < bound },
  '<=': { words: 'of at most', holds: (value, bound) => value <= bound },
};

/** A column as a number for each row, and a way to put a bound on the same scale. */
function scaleOf(
  context: Context,
  rows: Rows,
  j: number,
  conditions: Conditions,
): { values: Float64Array; read(bound: string): number } {
  const { table, keys } = context;
  const { name, kind, reader } = table.columns[j];
  const numbers = numbersOf(table, j);
  const isNumber = (bound: unknown): boolean => Number.isFinite(reader.numberIn(String(bound)));
  if (numbers && (kind !== 'date' || Object.values(conditions).every(isNumber))) {
    refuseStrays(table, rows, [j], keys.format ?? {});
    return { values: numbers, read: (bound) => reader.numberIn(bound) };
  }
  const dates = datesOf(context, rows, j);
  if (!dates) {
    throw new InputError(`Column ${quoted(name)} holds text, so its values are not above or below one another.`, {
      key: 'where',
      column: name,
    });
  }
  return { values: dates.days, read: (bound) => readDates([bound], [dates.order])[0][0] };
}

/** The rows whose number or date lies within the bounds. */
export function filterByBounds(context: Context, rows: Rows, j: number, conditions: Conditions): Rows {
  const { table } = context;
  const { name, kind } = table.columns[j];
  const place = { key: 'where', column: name };
  const scale = scaleOf(context, rows, j, conditions);
  const bounds = OPERATORS.filter(isBound).flatMap((operator) => {
    const given = conditions[operator];
    if (given === undefined) return [];
    const bound = typeof given === 'number' && kind !== 'date' && kind !== 'text' ? given : scale.read(String(given));
    if (Number.isNaN(bound)) {
      const wanted = kind === 'date' ? 'a date such as 2024-01-31' : 'a number';
      throw new InputError(`A bound on column ${quoted(name)} must be ${wanted}, not ${quoted(String(given))}.`, place);
    }
    // A bound with no time of day means the whole of its day.
    const byDay = kind === 'date' && Number.isInteger(bound);
    return [{ ...MEANINGS[operator], bound, given, byDay }];
  });
  let kept = rows;
  for (const { holds, bound, byDay } of bounds) {
    kept = keepRows(kept, (row) => holds(byDay ? Math.floor(scale.values[row]) : scale.values[row], bound));
  }
  if (kept.length > 0) return kept;

  const seen = Float64Array.from(rows, (row) => scale.values[row])
    .filter(Number.isFinite)
    .sort();
  const range =
    kind !== 'date' && seen.length > 0
      ? ` Its values run from ${rounded(seen[0])} to ${rounded(seen[seen.length - 1])}.`
      : '';
  const asked = listed(bounds.map(({ words, given }) => `${words} ${given}`));
  throw new InputError(`No row in use has a value ${asked} in column ${quoted(name)}.${range}`, place);
}

/** Text must be equal; numbers may be spelt in any way, and true and false in any case. */
function matcher(column: Column, value: Value): (cell: Cell) => boolean {
  const { kind, reader } = column;
  const text = textOf(String(value));
  if (tellsSpellingsApart(column)) return (cell) => cell.text === text;
  if (/^(true|false)$/i.test(text)) return (cell) => cell.text.toLowerCase() === text.toLowerCase();
  const number = typeof value === 'number' ? value : kind === 'text' ? NaN : reader.numberIn(text);
  return (cell) => cell.text === text || cell.value === number;
}

function unmatchedText(absent: string[], name: string, values: string[], allRows: boolean): string {
  const sought = listed(absent.map(quoted), 'or', 8) || 'one of the values asked for';
  const there = values.length > 0 ? `Its values are ${listed(values.map(quoted), 'and', 20)}.` : 'It has no values.';
  const whole = absent.map((value) => cutAtComma(value, values)).find((value) => value !== undefined);
  const suggestion = absent.length > 0 && whole === undefined ? didYouMean(absent[0], values.slice(0, 1000)) : '';
  const json =
    whole === undefined
      ? ''
      : ` Set where as JSON for a value with a comma: --where '${JSON.stringify({ [name]: whole })}'.`;
  return `${allRows ? 'No row' : 'None of the rows in use'} has ${sought} in column ${quoted(name)}.${suggestion} ${there}${json}`;
}

/** The rows that have one of the values or, with `other`, that have another. Values that just miss are noted. */
function filterByValues({ table, findings }: Context, rows: Rows, j: number, values: Value[], other: boolean): Rows {
  const column = table.columns[j];
  const { name, cells } = column;
  const codes = table.codes.get(j) as Int32Array;
  const matchers = values.map((value) => matcher(column, value));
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
  const present = cells.filter(({ code }) => seen[code]);
  const absent = values.filter((_, i) => !present.some(matchers[i])).map(String);
  if (other && kept.length === 0) {
    throw new InputError(
      `No row has another value than ${listed(values.map(String).map(quoted), 'or', 8)} in column ${quoted(name)}.`,
      { key: 'where', column: name },
    );
  }
  if (absent.length > 0 || kept.length === 0) {
    const text = unmatchedText(absent, name, labelsOf(present), rows.length === table.rows);
    if (kept.length === 0) throw new InputError(text, { key: 'where', column: name });
    findings.push({ kind: 'warning', code: 'unmatched-value', text });
  }
  const sought = new Set(values.map((value) => folded(String(value))));
  const near = labelsOf(present.filter(({ code, text }) => !matched[code] && sought.has(folded(text))));
  if (near.length > 0) {
    const shown = listed(near.map(quoted), 'or', 8);
    const text = `Rows with ${shown} in column ${quoted(name)} were ${other ? 'kept' : 'left out'}: the filter tells upper from lower case.`;
    findings.push({ kind: 'warning', code: 'similar-labels', text });
  }
  return kept;
}

/** The rows that meet all that `where` asks of one column. A row with no value there meets no condition. */
export function filterRows(
  context: Context,
  rows: Rows,
  { column, conditions }: ChosenColumns['filters'][number],
): Rows {
  let kept = rows;
  for (const operator of ['=', '!='] as const) {
    const values = [conditions[operator] ?? []].flat();
    if (values.length > 0) kept = filterByValues(context, kept, column, values, operator === '!=');
  }
  return hasBounds(conditions) ? filterByBounds(context, kept, column, conditions) : kept;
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
