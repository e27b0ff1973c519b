import { InputError } from '../../common/input-error';
import { listed, quoted, rounded } from '../../common/words';
import type { Table } from '../../table/table';
import { isBound, OPERATORS, type BoundOperator, type Conditions } from './conditions';
import { refuseStrays } from './faults';
import { numbersOf } from './levels';
import { keepRows, type Rows } from './rows';
import { readDates } from './time/dates';
import { datesOf } from './time/times';
import type { DataKeys } from './types';

const MEANINGS: Record<BoundOperator, { words: string; holds: (value: number, bound: number) => boolean }> = {
  '>': { words: 'above', holds: (value, bound) => value > bound },
  '>=': { words: 'of at least', holds: (value, bound) => value >= bound },
  '<': { words: 'below', holds: (value, bound) => value < bound },
  '<=': { words: 'of at most', holds: (value, bound) => value <= bound },
};

/** A column as a number for each row, and a way to put a bound on the same scale. */
function scaleOf(
  table: Table,
  rows: Rows,
  j: number,
  conditions: Conditions,
  keys: DataKeys,
): { values: Float64Array; read(bound: string): number } {
  const { name, kind, reader } = table.columns[j];
  const numbers = numbersOf(table, j);
  const isNumber = (bound: unknown): boolean => Number.isFinite(reader.numberIn(String(bound)));
  if (numbers && (kind !== 'date' || Object.values(conditions).every(isNumber))) {
    refuseStrays(table, rows, [j], keys.format ?? {});
    return { values: numbers, read: (bound) => reader.numberIn(bound) };
  }
  const dates = datesOf(table, rows, j, keys);
  if (!dates) {
    throw new InputError(`Column ${quoted(name)} holds text, so its values are not above or below one another.`, {
      key: 'where',
      column: name,
    });
  }
  return { values: dates.days, read: (bound) => readDates([bound], [dates.order])[0][0] };
}

/** The rows whose number or date lies within the bounds. */
export function filterByBounds(table: Table, rows: Rows, j: number, conditions: Conditions, keys: DataKeys): Rows {
  const { name, kind } = table.columns[j];
  const place = { key: 'where', column: name };
  const scale = scaleOf(table, rows, j, conditions, keys);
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
