import { InputError } from '../../../common/input-error';
import { newDoubles } from '../../../common/shared-memory';
import { helmert } from '../../../engine/inference/helmert';
import type { Sample } from '../../../engine/numeric/sample';
import type { Table } from '../../../table/table';
import { cellPlace, isStretch, namesOf, slotsOf, type Rows } from '../cells';
import { isDifferenced, type ChosenColumns, type Context } from '../context';
import type { DataKeys } from '../types';

/**
 * Applies `transform`, `minus` and `contrasts`. A row with a missing value is NaN throughout. Where there is
 * nothing to change, the sample shares the table's memory.
 */
export function deriveNumbers(
  table: Table,
  rows: Rows,
  { columns, minus }: Pick<ChosenColumns, 'columns' | 'minus'>,
  keys: DataKeys,
): Sample {
  const { transform = 'none', contrasts = false } = keys;
  const used = [...columns, ...minus];
  const slots = Int32Array.from(slotsOf(table, used));
  const width = table.wanted.numbers.length;
  const k = columns.length - Number(contrasts);
  const lag = Number(isDifferenced(keys));
  const n = Math.max(0, rows.length - lag);
  if (transform === 'none' && slots.length === k && table.finite && n > 0) {
    const asKept = k === width && slots.every((slot, j) => slot === j) && isStretch(rows);
    const values = asKept ? table.values.subarray(rows[0] * k, (rows[0] + n) * k) : picked(table, rows, slots);
    return { values, n, k };
  }

  const logged = transform === 'log' || transform === 'log-return';
  const values = newDoubles(n * k);
  const [current, previous] = [new Float64Array(used.length), new Float64Array(used.length)];
  for (let i = 0; i < rows.length; i++) {
    let missing = false;
    for (let j = 0; j < slots.length; j++) {
      let value = table.values[rows[i] * width + slots[j]];
      if (logged && value <= 0) throw logError(table, rows[i], used[j], value, transform);
      if (logged) value = Math.log(value);
      current[j] = lag ? value - previous[j] : value;
      previous[j] = value;
      if (Number.isNaN(current[j])) missing = true;
    }
    if (i < lag) continue;
    const at = (i - lag) * k;
    if (missing) {
      values.fill(NaN, at, at + k);
      continue;
    }
    for (let j = 0; j < minus.length; j++) current[j] -= current[columns.length + j];
    if (contrasts) helmert(current, columns.length, values, at);
    else for (let j = 0; j < k; j++) values[at + j] = current[j];
    for (let j = 0; j < k; j++)
      if (!Number.isFinite(values[at + j])) throw overflowError(table, rows[i], columns[j + Number(contrasts)]);
  }
  return { values, n, k };
}

function picked({ values, wanted }: Table, rows: Rows, slots: Int32Array): Float64Array {
  const width = wanted.numbers.length;
  const out = newDoubles(rows.length * slots.length);
  for (let i = 0, at = 0; i < rows.length; i++) {
    for (let j = 0, first = rows[i] * width; j < slots.length; j++) out[at++] = values[first + slots[j]];
  }
  return out;
}

function logError(table: Table, row: number, j: number, value: number, transform: string): InputError {
  const { words, place } = cellPlace(table, row, j);
  const fix =
    transform === 'log'
      ? { label: 'Do not transform', set: { transform: null } }
      : { label: 'Use differences', set: { transform: 'difference' } };
  return new InputError(`The ${transform} transform needs positive values, but ${words} is ${value}.`, {
    ...place,
    key: 'transform',
    fixes: [fix],
  });
}

function overflowError(table: Table, row: number, j: number): InputError {
  const { words, place } = cellPlace(table, row, j);
  return new InputError(
    `The value in ${words} is too large: a difference with it overflows. Rescale the column.`,
    place,
  );
}

/** The names of the sample's columns. */
export function derivedNames(columns: string[], minus: string[], { contrasts }: DataKeys): string[] {
  if (contrasts) return columns.slice(1).map((_, j) => `contrast ${j + 1}`);
  return columns.map((name, j) => (minus.length > 0 ? `${name} − ${minus[j]}` : name));
}

const TRANSFORMED = {
  log: (name: string): string => `log(${name})`,
  difference: (name: string): string => `change in ${name}`,
  'log-return': (name: string): string => `log return of ${name}`,
};

/** For the name of each column that was transformed, a name that says so. `seen` are the columns of the test's sample. */
export function transformedNames({ table, choice, keys }: Context, seen: string[]): Map<string, string> {
  const { transform = 'none' } = keys;
  if (transform === 'none') return new Map();
  const named = TRANSFORMED[transform];
  const [columns, minus] = [namesOf(table, choice.columns), namesOf(table, choice.minus)];
  const names = new Map(
    [...seen, ...columns, ...namesOf(table, choice.against), 'value'].map((name) => [name, named(name)]),
  );
  if (keys.contrasts) for (const name of seen) names.set(name, `${name} of the ${transform}s`);
  else {
    const sides = derivedNames(columns.map(named), minus.map(named), keys);
    derivedNames(columns, minus, keys).forEach((name, at) => names.set(name, sides[at]));
  }
  for (const name of namesOf(table, choice.covariates)) names.delete(name);
  return names;
}
