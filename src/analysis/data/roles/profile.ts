import { lazy } from '../../../engine/numeric/memo';
import { MISSING } from '../../../table/cells/cell';
import { isTextForm, labelsOfCells } from '../../../table/rows/kinds';
import type { Column, Table } from '../../../table/table';
import { levelsOf, numbersOf, type Levels } from '../cells';
import { wordsOf } from './header-words';

/** What is known of a column: its summary over the whole file, and its values in the surveyed rows. */
export interface Profile {
  j: number;
  column: Column;
  words: string;
  numeric: boolean;
  /** Of its numbers. */
  whole: boolean;
  min: number;
  max: number;
  /** The cells with a value, in the whole file. */
  filled: number;
  /** How many different values it has; at least so many, where the survey did not see all rows. */
  distinct(): number;
  numbers(): Float64Array;
  levels(): Levels;
}

function extent(numbers: ArrayLike<number>): Pick<Profile, 'whole' | 'min' | 'max'> {
  let [whole, min, max] = [true, Infinity, -Infinity];
  for (let i = 0; i < numbers.length; i++) {
    const value = numbers[i];
    if (!Number.isFinite(value)) continue;
    whole &&= Number.isInteger(value);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { whole, min, max };
}

/** `column` is the fullest summary at hand, which may come from more rows than the survey has. */
export function profileOf(survey: Table, column: Column, j: number): Profile {
  const numeric = isNumeric(column);
  const numbers = (): Float64Array => numbersOf(survey, j) ?? new Float64Array(survey.rows).fill(NaN);
  const levels = lazy(() => levelsOf(survey, j));
  const listed = lazy(() => new Set(labelsOfCells(column).filter((label) => label !== undefined)).size);
  return {
    j,
    column,
    words: wordsOf(column.header),
    numeric,
    ...extent(!numeric ? [] : column.complete ? column.cells.map(({ value }) => value) : numbers()),
    filled: column.count((form) => form !== MISSING),
    distinct: () => (column.complete ? listed() : Math.max(listed(), levels().sizes.length)),
    numbers,
    levels,
  };
}

/** The rows for each value, on average. */
export function repeats({ levels }: Profile): number {
  return levels().filled / Math.max(1, levels().sizes.length);
}

/** Whole numbers that leave few out between the least and the greatest, as codes do. */
export function isDense(profile: Profile): boolean {
  return profile.whole && profile.max - profile.min + 1 <= 1.35 * profile.distinct();
}

/** The level of each of the rows, or -1, up to the first that the survey did not see. */
export function surveyedCodes({ levels }: Profile, rows: Uint32Array): Int32Array {
  const { codes } = levels();
  const end = rows.findIndex((row) => row >= codes.length);
  return Int32Array.from(end < 0 ? rows : rows.subarray(0, end), (row) => codes[row]);
}

export function isNumeric(column: Column): boolean {
  return column.kind === 'date' ? column.count(isTextForm) === 0 : column.kind !== 'text';
}

/** Whether all the text in a column is a spreadsheet's error values, such as #DIV/0!. */
export function isSpoilt({ cells }: Column): boolean {
  const texts = cells.filter(({ form }) => isTextForm(form));
  return texts.length > 0 && texts.every(({ text }) => /^#[\p{Lu}/0]+[!?]$/u.test(text));
}
