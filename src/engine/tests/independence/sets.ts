import { Refusal } from '../../numeric/failure';
import { Memo } from '../../numeric/memo';
import { emptySample, type Sample } from '../../numeric/sample';
import { checkColumns } from '../framework/check-columns';
import type { TestData } from '../framework/test';
import type { IndependenceFault } from './values';

export type Both<T> = [first: T, second: T];

/** The two sets, each as data with fits of its own. */
export function setsOf(data: TestData): Both<TestData> {
  const against = data.design?.against;
  if (!against || against.columns.length === 0) throw new Refusal<IndependenceFault>({ code: 'no-second-set' });
  return [data, { ...against, fits: data.fits.get('second set', () => new Memo(4)) }];
}

/** `work` on each set. An error in the second names its own columns and key. */
export function inEachSet<T>(data: TestData, work: (set: TestData) => T): Both<T> {
  const [first, second] = setsOf(data);
  const done = work(first);
  try {
    return [done, work(second)];
  } catch (error) {
    if (error instanceof Refusal) error.otherSet = { key: 'against', columns: second.columns };
    throw error;
  }
}

export function checkSets(data: TestData): void {
  inEachSet(data, checkColumns);
}

export function sideBySide(a: Sample, b: Sample): Sample {
  const joined = emptySample(a.n, a.k + b.k);
  for (let i = 0, at = 0; i < a.n; i++) {
    for (let j = 0; j < a.k; j++) joined.values[at++] = a.values[i * a.k + j];
    for (let j = 0; j < b.k; j++) joined.values[at++] = b.values[i * b.k + j];
  }
  return joined;
}
