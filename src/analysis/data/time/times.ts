import { InputError } from '../../../common/input-error';
import { quoted } from '../../../common/words';
import type { Table } from '../../../table/table';
import { levelsOf, numbersOf, type Rows } from '../cells';
import type { Context } from '../context';
import { CALENDAR_PARTS, headerWords } from '../roles/header-words';
import { isRegular, rising, stepsOf } from '../roles/patterns';
import type { DataKeys } from '../types';
import { dayNumber, monthNumber, readClock, readDates, type DateOrder } from './dates';
import { holesIn } from './holes';

/** The time of each row of a table; NaN where it has none. */
export interface Times {
  values: Float64Array;
  /** Whether they are days since 1970, so that weekends can be told. */
  calendar: boolean;
  /** A row's time as the file writes it. */
  textOf(row: number): string;
}

const ORDERS: DateOrder[] = ['month-first', 'day-first', 'year-first'];
const ORDER_LABELS = { 'month-first': 'Month first', 'day-first': 'Day first', 'year-first': 'Year first' };
/** The day 1970-01-01 in a spreadsheet's count. */
const SERIAL_1970 = 25_569;

interface DateReading {
  order: DateOrder;
  /** For each distinct cell. */
  days: Float64Array;
}

function best<T>(items: T[], score: (item: T) => number): T[] {
  const scores = items.map(score);
  return items.filter((_, i) => scores[i] === Math.max(...scores));
}

/** Of the readings that make dates of most cells: one that leaves the file in order, then one with even steps. */
function likeliest(readings: DateReading[], column: string, example: string): DateReading {
  const sorted = ({ days }: DateReading): Float64Array => days.filter(Number.isFinite).sort();
  let left = best(readings, (reading) => sorted(reading).length);
  if (left.every(({ days }) => days.every((day, i) => Object.is(day, left[0].days[i])))) return left[0];
  left = best(left, ({ days }) => Number([0, 1].includes(rising(stepsOf(days)))));
  left = best(left, (reading) => Number(isRegular(stepsOf(sorted(reading)))));
  // The first of each month, read the other way round, is twelve days in January and then a long hole.
  left = best(left, (reading) => Number(holesIn(sorted(reading), true).holes.length === 0));
  // A year in front is the rarest, and dots are written where the day comes first.
  left = best(
    left,
    ({ order }) => Number(order !== 'year-first') + Number(order === 'day-first' && /^\d+\.\d+\./.test(example)),
  );
  const ranking = ({ days }: DateReading): string => [...days.keys()].sort((a, b) => days[a] - days[b]).join();
  if (left.every((reading) => ranking(reading) === ranking(left[0]))) return left[0];
  throw new InputError(
    `A date such as ${quoted(example)} in column ${quoted(column)} may have its day or its month first, and the order of the rows depends on it.`,
    {
      keyAdvice: 'Set dates to day-first or month-first.',
      key: 'dates',
      column,
      question: `Does the day or the month come first in ${quoted(example)}?`,
      fixes: left.map(({ order }) => ({ label: ORDER_LABELS[order], set: { dates: order } })),
    },
  );
}

/** The dates of a column for each row of the table; undefined if most of its cells are no dates. */
export function datesOf(
  { table, keys }: Context,
  rows: Rows,
  j: number,
): { days: Float64Array; order: DateOrder } | undefined {
  const { codes, names, values } = levelsOf(table, j);
  const orders = keys.dates ? [keys.dates] : ORDERS;
  const readings = readDates(names, orders).map((days, i) => ({ order: orders[i], days }));
  const serial = values.every((value) => value >= 10_000 && value < 100_000);
  const example = names[codes[rows[0]]] ?? names[0];
  const { order, days } = serial
    ? { order: orders[0], days: Float64Array.from(values, (value) => value - SERIAL_1970) }
    : likeliest(readings, table.columns[j].name, example);
  if (days.filter(Number.isFinite).length <= days.length / 2) return undefined;
  return { order, days: Float64Array.from(codes, (code) => (code < 0 ? NaN : days[code])) };
}

/** A column of months, hours and the like as numbers. */
function partValues(table: Table, j: number, read: (text: string) => number): Float64Array {
  const numbers = numbersOf(table, j);
  if (numbers) return numbers;
  const { codes, names } = levelsOf(table, j);
  const values = names.map(read);
  return Float64Array.from(codes, (code) => (code < 0 ? NaN : values[code]));
}

/** `main` holds years or days, and `finer` the columns of their parts. */
function combined(table: Table, main: Float64Array, isYear: boolean, finer: number[]): Float64Array {
  const parts = new Map(
    finer.map((j) => {
      const words = headerWords(table.columns[j].header);
      const isClock = table.columns[j].kind === 'date';
      const part = isClock ? 'clock' : (CALENDAR_PARTS.find(({ named }) => named(words))?.part ?? 'clock');
      const read = (text: string): number =>
        part === 'clock' ? readClock(text) : monthNumber(text) || Number(text.replace(/^[QW]/i, ''));
      return [part, partValues(table, j, read)];
    }),
  );
  const [quarter, month, week, day, hour, minute, clock] = (
    ['quarter', 'month', 'week', 'day', 'hour', 'minute', 'clock'] as const
  ).map((part) => parts.get(part));
  return main.map((value, i) => {
    const year = value < 100 ? value + (value < 50 ? 2000 : 1900) : value;
    const start = isYear
      ? dayNumber(year, month?.[i] ?? 3 * (quarter?.[i] ?? 1) - 2, 1) + 7 * ((week?.[i] ?? 1) - 1) + (day?.[i] ?? 1) - 1
      : value;
    return start + (clock?.[i] ?? 0) + (hour?.[i] ?? 0) / 24 + (minute?.[i] ?? 0) / 1440;
  });
}

/** Seconds or milliseconds since 1970 as days; undefined for numbers that would not lie between 1980 and 2100. */
function unixDays(numbers: Float64Array): Float64Array | undefined {
  const first = numbers.find(Number.isFinite) ?? NaN;
  const perSecond = [1, 1000].find((unit) => first > 3.2e8 * unit && first < 4.1e9 * unit);
  return perSecond === undefined ? undefined : numbers.map((value) => value / perSecond / 86_400);
}

/** Undefined where the first column holds neither numbers nor dates. */
export function timesOf(context: Context, rows: Rows, [j, ...finer]: number[]): Times | undefined {
  const { table } = context;
  const numbers = numbersOf(table, j);
  // Only a count of days, or digits such as 20240131, can be a date among numbers.
  const mayBeDate = !numbers || (table.columns[j].kind === 'date' && numbers[rows[0]] < 1e8);
  const dates = mayBeDate ? datesOf(context, rows, j)?.days : unixDays(numbers);
  const main = dates ?? numbers ?? partValues(table, j, readClock);
  if (!main.some(Number.isFinite)) return undefined;
  const cell = (row: number, column: number): string => {
    const code = table.codes.get(column)?.[row] ?? -1;
    return code >= 0
      ? table.columns[column].cells[code].text
      : String(numbersOf(table, column)?.[row] ?? '').replace('NaN', '');
  };
  return {
    values: finer.length > 0 ? combined(table, main, !dates, finer) : main,
    calendar: dates !== undefined || finer.length > 0,
    textOf: (row) => [j, ...finer].map((column) => cell(row, column)).join(' '),
  };
}

/** Some dates or times of day as numbers, if all can be read, and in one order whether the day or the month comes first. */
export function daysOf(texts: readonly string[], { dates }: DataKeys): number[] | undefined {
  const readings = [...readDates(texts, dates ? [dates] : ORDERS.slice(0, 2)), texts.map(readClock)]
    .map((days) => Array.from(days))
    .filter((days) => days.every(Number.isFinite));
  const rankings = readings.map((days) => [...days.keys()].sort((a, b) => days[a] - days[b]).join());
  return new Set(rankings).size === 1 ? readings[0] : undefined;
}
