import { InputError } from '../../../common/input-error';
import { quoted, quotedList } from '../../../common/words';
import { isDifferenced, type Context } from '../context';
import { CALENDAR_PARTS, namesOwnDate, namesTime, namesYear } from '../roles/header-words';
import { rising, stepsOf } from '../roles/patterns';
import { repeats, type CastColumn } from '../roles/profile';
import { nameOf } from '../roles/structure';
import { monthNumber, readClock, readDates } from '../time/dates';
import { findColumn } from './named';

const SAMPLED_CELLS = 500;

const textsOf = (each: CastColumn): string[] => each.levels().names.slice(0, SAMPLED_CELLS);
const mostly = (values: ArrayLike<number>): boolean =>
  Array.from(values).filter(Number.isFinite).length > 0.8 * values.length;
const isClock = (each: CastColumn): boolean => !each.numeric && mostly(textsOf(each).map(readClock));

/** The column's first distinct values as times, under each reading of its dates that suits them. */
function readings(each: CastColumn): ArrayLike<number>[] {
  if (each.numeric) return [each.levels().values];
  return readDates(textsOf(each), ['day-first', 'month-first', 'year-first']).filter(mostly);
}

const isInOrder = (each: CastColumn): boolean =>
  readings(each).some((times) => Math.abs(rising(stepsOf(times)) - 0.5) > 0.45);

/** A year is followed by its month, day and hour, and a date by its time of day. */
function withFinerParts(main: CastColumn, times: CastColumn[]): CastColumn[] {
  const part = (name: string): CastColumn | undefined => {
    const named = CALENDAR_PARTS.find((each) => each.part === name)?.named;
    const isNumbered = (each: CastColumn): boolean =>
      each.numeric ||
      mostly(
        textsOf(each).map((text) => (name === 'month' ? monthNumber(text) : Number(/^[QW]?(\d+)$/i.exec(text)?.[1]))),
      );
    return times.find((each) => each !== main && named?.(each.words) && isNumbered(each));
  };
  const clock = times.find(isClock);
  const ofDay = clock ? [clock] : [part('hour'), part('hour') && part('minute')];
  const isYear = main.numeric && main.whole && main.calendarPart === 'year';
  const finer = isYear
    ? [part('month') ?? part('quarter') ?? part('week'), part('day'), ...(part('day') ? ofDay : [])]
    : main.column.kind === 'date' && repeats(main) > 1
      ? ofDay
      : [];
  return [main, ...finer.filter((each) => each !== undefined)];
}

function askWhichDate(dates: CastColumn[]): never {
  const names = dates.map(nameOf);
  throw new InputError(`The rows are in the order of none of the dates ${quotedList(names)}.`, {
    keyAdvice: 'Set order to one of them, or to "file".',
    key: 'order',
    question: 'Which column puts the rows in order?',
    fixes: [
      ...names.slice(0, 12).map((name) => ({ label: `Sort by ${quoted(name)}`, set: { order: name } })),
      { label: 'Keep the order of the file', set: { order: 'file' } },
    ],
  });
}

/** The columns that give each row its time, where order matters. A month or an hour alone comes round, so it gives none. */
export function timeColumns(context: Context): number[] {
  const { table, choice, keys, needs } = context;
  const { cast } = context.roles;
  const named =
    keys.order === undefined || keys.order === 'file' ? undefined : cast[findColumn(table, keys.order, 'order')];
  if (keys.order === 'file' || !(needs.series || isDifferenced(keys))) return [];
  const barred = new Set([...choice.columns, ...choice.excluded]);
  const times = cast.filter(({ role, j }) => role === 'time' && !barred.has(j));
  const dates = times.filter(
    (each) =>
      (each.column.kind === 'date' || !each.numeric) && each.filled > table.rows / 2 && readings(each).length > 0,
  );
  const comesRound = (each: CastColumn): boolean =>
    (each.calendarPart ?? 'year') !== 'year' && !(isInOrder(each) && repeats(each) === 1);
  // A year of birth or of building orders nothing, unless the file follows it.
  const mayOrder = (each: CastColumn): boolean =>
    !comesRound(each) &&
    !namesOwnDate(each.words) &&
    (namesYear(each.words) || namesTime(each.words) || isInOrder(each));
  const numbers = times.filter((each) => each.numeric && mayOrder(each));
  const events = dates.filter(({ words }) => !namesOwnDate(words));
  const main =
    named ??
    events
      .filter(isInOrder)
      .sort((a, b) => b.distinct() - a.distinct())
      .at(0) ??
    (events.length > 1 ? askWhichDate(events) : events.at(0)) ??
    numbers.find(({ words }) => namesYear(words)) ??
    numbers.at(0);
  return main ? withFinerParts(main, times).map(({ j }) => j) : [];
}
