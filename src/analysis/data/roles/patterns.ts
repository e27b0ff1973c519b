import { combinationsOf, sizesOf } from '../../../engine/numeric/labels';
import { sum } from '../../../engine/numeric/vector';
import type { ColumnLevels } from '../cells';

/** Patterns in the order and the counts of a column's values that a plan leaves, and chance does not. */

/** The level of each stretch of equal neighbours. */
export function runsOf({ codes }: Pick<ColumnLevels, 'codes'>): number[] {
  const runs: number[] = [];
  for (const code of codes) if (code >= 0 && code !== runs[runs.length - 1]) runs.push(code);
  return runs;
}

/** Each level lies in one stretch of rows. */
export function isBlocked(levels: ColumnLevels): boolean {
  return runsOf(levels).length === levels.sizes.length;
}

/** Most levels have about as many rows as the largest, and that is more than one. */
export function isEven({ sizes }: ColumnLevels): boolean {
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  // A triplicate may have lost a row.
  const least = largest === 3 ? 2 : 0.7 * largest;
  return largest > 1 && sizes.filter((size) => size >= least).length >= 0.8 * sizes.length;
}

/** All levels have the same number of rows, which equally likely values would have less than once in 500 times. */
export function isBalanced({ sizes, filled }: ColumnLevels): boolean {
  const [size] = sizes;
  if (size < 2 || sizes.some((each) => each !== size)) return false;
  // Stirling's form of the multinomial probability.
  return Math.log(2 * Math.PI * filled) - sizes.length * Math.log(2 * Math.PI * size) < 2 * Math.log(0.002);
}

/** The levels come round again and again in one order, as the visits of each subject do. */
export function isCyclic(levels: ColumnLevels): boolean {
  const count = levels.sizes.length;
  const runs = runsOf(levels);
  const next = new Int32Array(count).fill(-1);
  let [foreseen, surprises] = [0, 0];
  for (let i = 1; i < runs.length; i++) {
    const expected = next[runs[i - 1]];
    if (expected < 0) next[runs[i - 1]] = runs[i];
    else if (expected !== runs[i]) surprises++;
    // Two common values take turns by chance alone.
    else if (next[expected] !== runs[i - 1]) foreseen++;
  }
  // Long, even stretches are themselves unlikely, so one more round of them is enough.
  const stretched = levels.filled >= 3 * runs.length && isEven(levels);
  const enough = stretched ? count - 1 : Math.max(count - 1, Math.log(5000) / Math.log(Math.max(2, count - 1)));
  return count > 2 && foreseen >= enough && surprises <= 0.2 * foreseen;
}

/** The numbers count up from 0 or 1 and start again, as the visits of subjects with unequally many do. */
export function isCounter(numbers: Float64Array): boolean {
  const [start] = numbers;
  const counts = numbers.every((value, i) => value === start || value === numbers[i - 1] + 1);
  const restarts = numbers.filter((value) => value === start).length;
  return (
    (start === 0 || start === 1) && counts && restarts > 2 && numbers.filter((value) => value > start + 1).length >= 8
  );
}

/** The steps between neighbouring numbers, but for those of zero. */
export function stepsOf(numbers: ArrayLike<number>): number[] {
  const steps: number[] = [];
  let last = NaN;
  for (let i = 0; i < numbers.length; i++) {
    if (Number.isNaN(numbers[i])) continue;
    if (numbers[i] !== last && !Number.isNaN(last)) steps.push(numbers[i] - last);
    last = numbers[i];
  }
  return steps;
}

/** The share of steps that go up. */
export function rising(steps: readonly number[]): number {
  return steps.filter((step) => step > 0).length / steps.length;
}

/** Most steps are of one size, but for rounding. */
export function isRegular(steps: readonly number[]): boolean {
  const typical = Float64Array.from(steps).sort()[steps.length >> 1];
  return steps.length >= 2 && steps.filter((step) => Math.abs(step / typical - 1) < 0.15).length >= 0.7 * steps.length;
}

/** How many different pairs of levels two columns have, and on how many rows they both have one. */
export function crossing(a: ColumnLevels, b: ColumnLevels): { cells: number; rows: number } {
  const { codes, firsts } = combinationsOf([a, b], a.codes.length);
  return { cells: firsts.length, rows: sum(sizesOf(codes, firsts.length)) };
}

/** Rows with the same level of `inner` have the same level of `outer`. */
export function isNested(inner: Pick<ColumnLevels, 'names' | 'codes'>, outer: Pick<ColumnLevels, 'codes'>): boolean {
  const seen = new Int32Array(inner.names.length).fill(-1);
  for (let i = 0; i < inner.codes.length; i++) {
    const [own, other] = [inner.codes[i], outer.codes[i]];
    if (own < 0 || other < 0) continue;
    if (seen[own] >= 0 && seen[own] !== other) return false;
    seen[own] = other;
  }
  return true;
}

/** The one or two rows, perhaps mistyped, that alone keep many units from each having one level of `outer`; else none. */
export function strayRows(units: Pick<ColumnLevels, 'names' | 'codes'>, outer: Pick<ColumnLevels, 'codes'>): number[] {
  const members = units.names.map((): number[] => []);
  units.codes.forEach((unit, row) => unit >= 0 && outer.codes[row] >= 0 && members[unit].push(row));
  const followed = members.filter(({ length }) => length > 1);
  const strays: number[] = [];
  for (const rows of followed) {
    const [others] = rows
      .slice(0, 2)
      .map((kept) => rows.filter((row) => outer.codes[row] !== outer.codes[kept]))
      .sort((a, b) => a.length - b.length);
    if (others.length > 1 || strays.push(...others) > Math.min(2, followed.length / 8)) return [];
  }
  return strays;
}

/** Each unit has one level of `outer`, but for a stray row or two. */
export function isNearlyNested(
  units: Pick<ColumnLevels, 'names' | 'codes'>,
  outer: Pick<ColumnLevels, 'codes'>,
): boolean {
  return isNested(units, outer) || strayRows(units, outer).length > 0;
}
