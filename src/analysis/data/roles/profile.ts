import { lazy } from '../../../engine/numeric/memo';
import { MISSING } from '../../../table/cells/cell';
import { isTextForm, labelsOfCells } from '../../../table/rows/kinds';
import type { Column, Table } from '../../../table/table';
import { levelsOf, numbersOf, type ColumnLevels } from '../cells';
import type { ColumnRole, Structure } from '../types';
import { CALENDAR_PARTS, headerWords } from './header-words';

/** What is known of a column: its summary over the whole file, and its values in the surveyed rows. */
export interface ColumnProfile {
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
  levels(): ColumnLevels;
}

/** The number for each label of a column of words. A label that is no answer has NaN. */
export type WordCodes = Map<string, number>;

/** The role that a rule gives a column. */
export interface Casting extends Pick<ColumnRole, 'role' | 'reason'> {
  /** What a column of numbers counts on the calendar. */
  calendarPart?: 'year' | (typeof CALENDAR_PARTS)[number]['part'];
  /** It holds remarks or sums beside the table, and is neither tested nor a grouping. */
  isAside?: boolean;
  /** The numbers of its words, where they are an answer scale. */
  coding?: WordCodes;
}

export type CastColumn = ColumnProfile & Casting;

/** The columns of a table, each in its role. */
export interface Roles {
  cast: CastColumn[];
  /** The rows that the roles were judged on, with the cells of every column. */
  survey: Table;
  /** The rows were given as a list, with no headers to go by. */
  inline: boolean;
  structure(): Structure;
  /** The name of a row, if rows have names and the survey saw it. */
  nameRow(row: number): { label?: string };
}

function extent(numbers: ArrayLike<number>): Pick<ColumnProfile, 'whole' | 'min' | 'max'> {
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
export function profileOf(survey: Table, column: Column, j: number): ColumnProfile {
  const numeric = isNumeric(column);
  const numbers = (): Float64Array => numbersOf(survey, j) ?? new Float64Array(survey.rows).fill(NaN);
  const levels = lazy(() => levelsOf(survey, j));
  const listed = lazy(() => new Set(labelsOfCells(column).filter((label) => label !== undefined)).size);
  return {
    j,
    column,
    words: headerWords(column.header),
    numeric,
    ...extent(!numeric ? [] : column.complete ? column.cells.map(({ value }) => value) : numbers()),
    filled: column.count((form) => form !== MISSING),
    distinct: () => (column.complete ? listed() : Math.max(listed(), levels().sizes.length)),
    numbers,
    levels,
  };
}

/** The rows for each value, on average. */
export function repeats({ levels }: ColumnProfile): number {
  return levels().filled / Math.max(1, levels().sizes.length);
}

/** Whole numbers that leave few out between the least and the greatest, as codes do. */
export function isDense(profile: ColumnProfile): boolean {
  return profile.whole && profile.max - profile.min + 1 <= 1.35 * profile.distinct();
}

/** The level of each of the rows, or -1, up to the first that the survey did not see. */
export function surveyedCodes({ levels }: ColumnProfile, rows: Uint32Array): Int32Array {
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
