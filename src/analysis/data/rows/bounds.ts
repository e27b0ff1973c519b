import { InputError } from '../../../common/input-error';
import { listed, quoted, rounded } from '../../../common/words';
import type { Cell } from '../../../table/cells/cell';
import { indexOfLevel, keepRows, numbersOf, type Rows } from '../cells';
import { wordCodesOf } from '../columns/named';
import { isBound, OPERATORS, type BoundOperator, type Conditions, type Value } from '../conditions';
import type { Context } from '../context';
import { dayInWords, readDates, readPeriod, type DateOrder } from '../time/dates';
import { datesOf } from '../time/times';
import { refuseStrays, refuseUnlistedWords } from './faults';

/** The values that a bound stands for. A number is one value. A day or a month runs up to `end`, which is outside it. */
interface Span {
  start: number;
  end?: number;
}

const isAbove = (value: number, { start, end }: Span): boolean => (end === undefined ? value > start : value >= end);

const MEANINGS: Record<BoundOperator, { words: string; holds: (value: number, bound: Span) => boolean }> = {
  '>': { words: 'above', holds: isAbove },
  '>=': { words: 'of at least', holds: (value, { start }) => value >= start },
  '<': { words: 'below', holds: (value, { start }) => value < start },
  '<=': { words: 'of at most', holds: (value, bound) => !Number.isNaN(value) && !isAbove(value, bound) },
};

/** A date of a filter, with its day and month in the order of the column's own. Where they could swap, that is noted. */
function periodOf({ table, keys, findings }: Context, j: number, given: string, order: DateOrder): Span {
  const { name: column, cells } = table.columns[j];
  const otherOrder = order === 'day-first' ? 'month-first' : 'day-first';
  const [own, other] = [readPeriod(given, order), readPeriod(given, otherOrder)];
  if (Number.isNaN(own.start)) return other;
  if (Number.isNaN(other.start) || other.start === own.start) return own;
  const texts = cells.slice(0, 1000).map(({ text }) => text);
  const [read, swapped] = readDates(texts, [order, otherOrder]).map((days) => days.filter(Number.isFinite).length);
  const harmless = keys.dates !== undefined || read > swapped;
  const [understood, otherDay] = [own, other].map(({ start }) => dayInWords(start));
  findings.push({ code: 'filter-date', column, given, understood, order, other: otherDay, otherOrder, harmless });
  return own;
}

/** Tells whether a cell lies in the day, month or year that a value names, where no cell is spelt as the value is. */
export function periodMatcher(
  context: Context,
  rows: Rows,
  j: number,
  value: Value,
): ((cell: Cell) => boolean) | undefined {
  const column = context.table.columns[j];
  const given = String(value);
  if (column.kind !== 'date' || !column.complete || column.cells.some(({ text }) => text === given)) return undefined;
  const dates = datesOf(context, rows, j);
  const period = dates && periodOf(context, j, given, dates.order);
  if (!dates || !period || Number.isNaN(period.start)) return undefined;
  const dayOfCell = new Float64Array(column.cells.length).fill(NaN);
  context.table.codes.get(j)?.forEach((code, row) => (dayOfCell[code] = dates.days[row]));
  return ({ code }) => dayOfCell[code] >= period.start && !isAbove(dayOfCell[code], period);
}

/** A column as a number for each row, and a way to put a bound on the same scale. */
interface Scale {
  values: Float64Array;
  isDated: boolean;
  read(bound: number | string): Span;
}

function scaleOf(context: Context, rows: Rows, j: number, bounds: (number | string)[]): Scale {
  const { table, keys } = context;
  const { name, kind, reader } = table.columns[j];
  const numbers = numbersOf(table, j);
  const coding = wordCodesOf(context, j);
  const numberIn = (bound: number | string): number => {
    if (typeof bound === 'number') return bound;
    const labels = [...(coding?.keys() ?? [])];
    return coding?.get(labels[indexOfLevel(labels, bound, reader)]) ?? reader.numberIn(bound);
  };
  // Dates that are written as numbers take bounds in that form too. A number of four digits is a year.
  if (numbers && (kind !== 'date' || bounds.every((bound) => numberIn(bound) >= 10_000))) {
    refuseUnlistedWords(context, rows, [j]);
    refuseStrays(table, rows, [j], keys.format ?? {});
    return { values: numbers, isDated: false, read: (bound) => ({ start: numberIn(bound) }) };
  }
  const dates = datesOf(context, rows, j);
  if (!dates) {
    throw new InputError(`Column ${quoted(name)} holds text, so its values are not above or below one another.`, {
      key: 'where',
      column: name,
    });
  }
  return { values: dates.days, isDated: true, read: (bound) => periodOf(context, j, String(bound), dates.order) };
}

/** The rows whose number or date lies within the bounds, and for a date the day at which each bound cuts. */
export function filterByBounds(
  context: Context,
  rows: Rows,
  j: number,
  conditions: Conditions,
): { rows: Rows; days: Record<string, string> } {
  const { name } = context.table.columns[j];
  const place = { key: 'where', column: name };
  const asked = OPERATORS.filter(isBound).flatMap((operator) => {
    const given = conditions[operator];
    return given === undefined ? [] : [{ operator, given }];
  });
  const { values, isDated, read } = scaleOf(
    context,
    rows,
    j,
    asked.map(({ given }) => given),
  );
  const days: Record<string, string> = {};
  let kept = rows;
  for (const { operator, given } of asked) {
    const bound = read(given);
    if (Number.isNaN(bound.start)) {
      const wanted = isDated ? 'a date such as 2024-01-31' : 'a number';
      throw new InputError(`A bound on column ${quoted(name)} must be ${wanted}, not ${quoted(String(given))}.`, place);
    }
    const cutsAtEnd = operator === '<=' || operator === '>';
    if (isDated) days[operator] = dayInWords(cutsAtEnd && bound.end !== undefined ? bound.end - 1 : bound.start);
    kept = keepRows(kept, (row) => MEANINGS[operator].holds(values[row], bound));
  }
  if (kept.length > 0) return { rows: kept, days };

  const seen = Float64Array.from(rows, (row) => values[row])
    .filter(Number.isFinite)
    .sort();
  const inWords = isDated ? dayInWords : rounded;
  const range = seen.length > 0 ? ` Its values run from ${inWords(seen[0])} to ${inWords(seen[seen.length - 1])}.` : '';
  const wanted = listed(asked.map(({ operator, given }) => `${MEANINGS[operator].words} ${days[operator] ?? given}`));
  throw new InputError(`No row in use has a value ${wanted} in column ${quoted(name)}.${range}`, place);
}
