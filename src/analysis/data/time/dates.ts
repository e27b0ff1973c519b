/** Dates and times as text, read as days since 1970. */

export type DateOrder = 'day-first' | 'month-first' | 'year-first';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const OTHER_MONTHS = new Map(
  Object.entries({
    ene: 1,
    fév: 2,
    fev: 2,
    mär: 3,
    mrz: 3,
    avr: 4,
    abr: 4,
    mai: 5,
    mei: 5,
    aoû: 8,
    ago: 8,
    okt: 10,
    dez: 12,
    déc: 12,
    dic: 12,
  }),
);
const CLOCK =
  /(?:^|[T\s,]+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?\s*(?:([-+])(\d\d):?(\d\d)?|[a-z]{1,4})?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const DAY_MS = 86_400_000;

/** The month, from 1, of a name such as "March" or "Okt."; NaN if it is none. */
export function monthNumber(name: string): number {
  const start = name.toLowerCase().slice(0, 3);
  return MONTHS.indexOf(start) + 1 || (OTHER_MONTHS.get(start) ?? NaN);
}

/** NaN if the calendar has no such day. */
export function dayNumber(year: number, month: number, day: number): number {
  const time = Date.UTC(year, month - 1, day);
  return month >= 1 && month <= 12 && day >= 1 && time < Date.UTC(year, month, 1) ? time / DAY_MS : NaN;
}

/** Monday is 0. */
export function weekdayOf(day: number): number {
  return (((Math.floor(day) + 3) % 7) + 7) % 7;
}

/** A cell taken apart. `clock` is the share of a day, and is absent where the cell has no time. */
interface Parts {
  date?: (order: DateOrder) => [year: number, month: number, day: number];
  clock?: number;
}

/** The first day of an ISO week. Week 1 is the one with 4 January. */
function mondayOf(year: number, week: number): [year: number, month: number, day: number] {
  const fourth = dayNumber(year, 1, 4);
  const date = new Date((fourth - weekdayOf(fourth) + 7 * (week - 1)) * DAY_MS);
  return [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
}

/** A season or a fiscal year, such as 2019/20. */
function isSeason(text: string): boolean {
  const [, first, second] = /^(\d{4})[-/](\d\d|\d{4})$/.exec(text) ?? [];
  return (Number(first) + 1) % 100 === Number(second) % 100;
}

function dateIn(text: string): Parts['date'] {
  const period = /^(\d{4})[ :-]?([QM])(\d\d?)$/i.exec(text.replace(/^(Q\d)[ /-]?(\d{4})$/i, '$2$1'));
  if (period) return () => [Number(period[1]), /q/i.test(period[2]) ? 3 * Number(period[3]) - 2 : Number(period[3]), 1];
  const week = /^(\d{4})[ -]?W(\d\d?)$/i.exec(text);
  if (week) return () => mondayOf(Number(week[1]), Number(week[2]));
  const tokens = (
    /^(\d{4})(\d\d)(\d\d)?$/.exec(text)?.slice(1) ??
    text.replace(/(?<=\d)(st|nd|rd|th)\b/i, '').match(/\d+|\p{L}{3,}/gu) ??
    []
  ).filter(Boolean);
  if (tokens.length < 2 || tokens.length > 3) return undefined;
  const numbers = tokens.map(Number).filter((number) => !Number.isNaN(number));
  const name = tokens.find((token) => Number.isNaN(Number(token)));
  if (name !== undefined) {
    const [month, [a, b]] = [monthNumber(name), numbers];
    if (numbers.length === 1)
      return a > 31 ? () => [a, month, 1] : (order) => [order === 'month-first' ? a : NaN, month, 1];
    return a > 31 ? () => [a, month, b] : () => [b, month, a];
  }
  const [a, b, c] = numbers;
  if (tokens[0].length === 4) return () => [a, b, c ?? 1];
  if (tokens.length === 2) return tokens[1].length === 4 ? () => [b, a, 1] : undefined;
  return (order) =>
    order === 'day-first' ? [c, b, a] : order === 'month-first' ? [c, a, b] : [c > 31 ? NaN : a, b, c];
}

function partsOf(text: string): Parts {
  const clock = CLOCK.exec(text);
  const date = dateIn((clock ? text.slice(0, clock.index) : text).replace(WEEKDAY, ''));
  if (!clock) return { date };
  const [, hour, minute, second = '0', half, sign, zoneHours = '0', zoneMinutes = '0'] = clock as (
    string | undefined
  )[];
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zone = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return { date, clock: (60 * hours + Number(minute) - zone + Number(second.replace(',', '.')) / 60) / 1440 };
}

/** The first two-digit year of a century of them: the one that follows the widest gap, so that 99 comes before 00. */
function firstShortYear(years: number[]): number {
  const sorted = [...new Set(years.filter((year) => year < 100))].sort((a, b) => a - b);
  const gaps = sorted.map((year, i) => year - (i > 0 ? sorted[i - 1] : sorted[sorted.length - 1] - 100));
  return sorted[gaps.indexOf(Math.max(...gaps))];
}

/** Each text as a day under each order of day and month; NaN where it is no date in that order. */
export function readDates(texts: readonly string[], orders: readonly DateOrder[]): Float64Array[] {
  const seasons = texts.length > 1 && texts.every(isSeason);
  const parts = texts.map((text) => partsOf(seasons ? `${text.slice(0, 4)}-07` : text));
  return orders.map((order) => {
    const dates = parts.map(({ date }) => date?.(order) ?? [NaN, NaN, NaN]);
    const first = firstShortYear(dates.map(([year]) => year));
    const century = first < 50 ? 2000 : 1900;
    return Float64Array.from(dates, ([year, month, day], i) => {
      const full = year >= 100 ? year : year + century + (year < first ? 100 : 0);
      return dayNumber(full, month, day) + (parts[i].clock ?? 0);
    });
  });
}

/** A time of day with no date, as the share of a day; NaN for anything else. */
export function readClock(text: string): number {
  const { date, clock = NaN } = partsOf(text);
  return date ? NaN : clock;
}

/** The day on which a year, quarter, month, week or day starts, and the day after its last. A time of day has no `end`. */
export function readPeriod(text: string, order: DateOrder): { start: number; end?: number } {
  const isYear = /^\d{4}$/.test(text);
  const [[start]] = readDates([isYear ? `${text}-01` : text], [order]);
  if (partsOf(text).clock !== undefined) return { start };
  if (/^\d{4}[ -]?W\d/i.test(text)) return { start, end: start + 7 };
  const hasDay = (text.match(/\d+|\p{L}{3,}/gu)?.length ?? 0) > 2 || /^\d{8}$/.test(text);
  const months = isYear ? 12 : /Q\d/i.test(text) ? 3 : 1;
  const date = new Date(start * DAY_MS);
  return { start, end: hasDay ? start + 1 : Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months) / DAY_MS };
}

/** Such as "3 April 2024", or "3 April 2024, 14:30". */
export function dayInWords(day: number): string {
  const date = new Date(Math.round(day * 1440) * 60_000);
  const words = date.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric', timeZone: 'UTC' });
  return Number.isInteger(day) ? words : `${words}, ${date.toISOString().slice(11, 16)}`;
}
