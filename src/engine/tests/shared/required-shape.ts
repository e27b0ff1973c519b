import type { Fix } from '../../../common/note';
import { count, listed, percent, quoted, rounded } from '../../../common/words';
import { tyler } from '../../estimators/tyler';
import { EstimatorFailure, Overflow, settle } from '../../numeric/failure';
import type { Frame } from '../../numeric/frame';
import { columnsOf, thinned } from '../../numeric/sample';
import { SCREENED_ROWS } from '../diagnostics/screening';
import type { TestData } from '../framework/test';
import { robustFrame } from './robust-frame';

/** The robust shape, for a test that cannot do without it. A failure says why in plain words, and what to do. */
export function requiredShape(data: TestData, classical: string, center?: number[]): Frame {
  const fit = settle(() => (center ? tyler(data.sample, center) : robustFrame(data)));
  if (!(fit instanceof EstimatorFailure)) return fit;
  if (fit instanceof Overflow) throw fit;
  const useClassical: Fix = { label: 'Use the classical test', set: { method: classical } };
  throw tooManyTies(data, useClassical) ?? tooFewRows(data, useClassical) ?? flatRows(data, fit.columns, useClassical);
}

function tooManyTies({ sample, columns }: TestData, useClassical: Fix): EstimatorFailure | undefined {
  const tied = columnsOf(thinned(sample, SCREENED_ROWS))
    .map((values, j) => ({ name: columns[j], ...commonestValue(values) }))
    .filter(({ share }) => share >= 0.5)
    .sort((a, b) => b.share - a.share);
  if (tied.length === 0) return undefined;
  const [{ name, value, share }, ...more] = tied;
  const names = more.map((column) => quoted(column.name));
  const others = more.length > 0 ? `, and most share one value in ${listed(names, 'and', 4)} too` : '';
  const rest = columns.filter((column) => !tied.some((each) => each.name === column));
  const which = more.length > 0 ? 'those columns' : 'that column';
  const canDrop = rest.length >= 2;
  return new EstimatorFailure(
    `A robust shape does not exist for these data: ${percent(share, 0)} of the rows have ${Number.isInteger(value) ? value : rounded(value)} in ${quoted(name)}${others}. ${canDrop ? `Leave ${which} out, or use` : 'Use'} the classical test, which ties do not stop.`,
    [],
    {
      key: 'columns',
      column: name,
      fixes: [...(canDrop ? [{ label: `Leave ${which} out`, set: { columns: rest } }] : []), useClassical],
    },
  );
}

function commonestValue(values: Float64Array): { value: number; share: number } {
  const sorted = values.toSorted();
  let [value, most] = [sorted[0], 0];
  for (let i = 0, run = 0; i < sorted.length; i++) {
    run = sorted[i] === sorted[i - 1] ? run + 1 : 1;
    if (run > most) [value, most] = [sorted[i], run];
  }
  return { value, share: most / sorted.length };
}

const chooseColumns: Fix = { label: 'Choose columns', set: {}, focus: 'columns' };

function tooFewRows({ sample: { n, k } }: TestData, useClassical: Fix): EstimatorFailure | undefined {
  if (n >= 2 * k + 3) return undefined;
  return new EstimatorFailure(
    `Too few rows: ${count(n)} rows do not settle a robust shape of ${k} columns. Test fewer columns, or use the classical test.`,
    [],
    { key: 'columns', fixes: [chooseColumns, useClassical] },
  );
}

function flatRows({ columns }: TestData, culprits: number[], useClassical: Fix): EstimatorFailure {
  const names = culprits.map((j) => quoted(columns[j]));
  const where = names.length > 0 ? ` in ${listed(names, 'and', 8)}` : '';
  return new EstimatorFailure(
    `A robust shape does not exist for these data: too many rows are equal, or lie on one line or plane${where}. Test other columns, or use the classical test.`,
    [],
    { key: 'columns', column: columns[culprits[0]], fixes: [chooseColumns, useClassical] },
  );
}
