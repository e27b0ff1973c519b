import type { FileMetaData } from 'hyparquet';
import { DAY_SECONDS, momentText, periodText } from '../date-text';

/** What pandas says of a column beyond its Parquet type, in the JSON that it adds to the footer. */
export interface PandasColumn {
  isIndex?: boolean;
  isCategory?: boolean;
  ordered?: boolean;
  zone?: string;
  /** For a duration: how many of its units make a second. */
  unitsPerSecond?: number;
  /** For a period: writes the count of periods since 1970 as a date. */
  period?: (count: number) => string;
}

const UNITS_PER_SECOND = new Map(Object.entries({ s: 1, ms: 1e3, us: 1e6, ns: 1e9 }));
const PERIOD_SECONDS = new Map(Object.entries({ D: DAY_SECONDS, h: 3600, H: 3600, min: 60, T: 60, s: 1, S: 1 }));
const WEEKDAYS = ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'];

/** A week is written as its first day. `frequency` is such as M, Q-DEC, 15min or W-SUN. */
function periodWriter(frequency: string): PandasColumn['period'] {
  const [unit, lastDay = 'SUN'] = frequency.replace(/^\d+/, '').split('-');
  const dayText = (day: number): string => momentText(day * DAY_SECONDS);
  if (unit === 'Y' || unit === 'A') return (count) => String(1970 + count);
  if (unit === 'Q') return (count) => periodText(4 * 1970 + count, 4);
  if (unit === 'M') return (count) => periodText(12 * 1970 + count, 12);
  if (unit === 'W') return (count) => dayText(7 * count - 10 + WEEKDAYS.indexOf(lastDay));
  // Business days, of which the first was a Thursday.
  if (unit === 'B') return (count) => dayText(count + 2 * Math.floor((count + 3) / 5));
  const seconds = PERIOD_SECONDS.get(unit);
  return seconds ? (count) => momentText(count * seconds) : undefined;
}

const fieldsIn = (value: unknown): Record<string, unknown> => Object(value) as Record<string, unknown>;
const itemsIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** By the names of the columns in the file. */
export function pandasColumns({ key_value_metadata: pairs = [] }: FileMetaData): Map<unknown, PandasColumn> {
  let pandas: Record<string, unknown> = {};
  try {
    pandas = fieldsIn(JSON.parse(pairs.find(({ key }) => key === 'pandas')?.value ?? '{}'));
  } catch {
    // The table is whole without what pandas says of it.
  }
  const index = new Set(itemsIn(pandas.index_columns));
  const entries = itemsIn(pandas.columns).map((column): [unknown, PandasColumn] => {
    const { name, field_name: field = name, pandas_type: kind, numpy_type: type, metadata } = fieldsIn(column);
    const { ordered, timezone } = fieldsIn(metadata);
    const [, base, unit] = /^(\w+)\[(.+)\]$/.exec(typeof type === 'string' ? type : '') ?? [];
    const described = {
      isIndex: index.has(field),
      isCategory: kind === 'categorical',
      ordered: ordered === true,
      zone: typeof timezone === 'string' ? timezone : undefined,
      unitsPerSecond: base === 'timedelta64' ? UNITS_PER_SECOND.get(unit) : undefined,
      period: base === 'period' ? periodWriter(unit) : undefined,
    };
    return [field, described];
  });
  return new Map(entries);
}
