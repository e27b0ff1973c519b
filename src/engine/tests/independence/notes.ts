import type { Note } from '../../../common/note';
import type { Polar } from '../../estimators/polar';
import { fitTails } from '../../scores/tails';
import { noteOf } from '../diagnostics/assumptions';
import { about } from '../diagnostics/screening';
import { isSerial, middleColumns } from '../diagnostics/serial';
import type { CommonKeys, TestData } from '../framework/test';
import type { Both } from './sets';

/** Shuffling one set is exact as long as either set's rows are independent, so only two series together mislead. */
export function seriesNotes(sets: Both<TestData>): Note[] {
  const serial = sets.map(({ sample, columns }) =>
    middleColumns(sample).flatMap((column, j) => (isSerial(column, sample.k) && !isSorted(column) ? columns[j] : [])),
  );
  if (serial.some(({ length }) => length === 0)) return [];
  return [
    noteOf('serial-dependence', `${about(serial.flat(), 'depends', 'depend')} on the row before.`, {
      text: 'Two series that drift, or groups that differ in both sets, look related even when they are not. So the p-value may be far too small.',
      fixes: [{ label: 'Use the changes from row to row', set: { transform: 'difference' } }],
    }),
  ];
}

/** A file sorted by a column says nothing about how its rows depend on each other. */
function isSorted(column: Float64Array): boolean {
  return [1, -1].some((sign) => column.every((value, i) => i === 0 || sign * value >= sign * column[i - 1]));
}

export function tailNotes({ method }: CommonKeys, fitted: () => Polar): Note[] {
  if (method !== 'pillai' || fitted().sample.n < 20) return [];
  const { moments, words } = fitTails(fitted().distances, fitted().sample.k);
  if (moments > 3) return [];
  return [
    noteOf('heavy-tails', `The tails are ${words}.`, {
      text: 'A few rows drive the correlations, and can make or hide a relation.',
      fixes: [{ label: 'Use the rank test', set: { method: null } }],
    }),
  ];
}
