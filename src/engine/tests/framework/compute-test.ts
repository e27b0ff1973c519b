import { InputError } from '../../../common/input-error';
import { count, plural } from '../../../common/words';
import { Overflow, TooFewRows } from '../../numeric/failure';
import type { CommonKeys, Significance, Test, TestData, ComputedTest } from './test';
import { checkSizes } from '../../../questions/shared/keys';

/** Refuses keys that do not suit the columns. It reads no value. */
export function checkKeys({ descriptor }: Test, { sample: { k }, columns }: TestData, keys: CommonKeys): void {
  if (k < descriptor.leastColumns) {
    const message = `The ${descriptor.id} test needs at least ${descriptor.leastColumns} columns, and has ${k}.`;
    throw new InputError(message, { key: 'columns' });
  }
  checkSizes(descriptor, keys, columns);
}

export function checkRows(
  hypothesis: Test,
  data: TestData,
  keys: CommonKeys,
  safeguards: readonly string[] = [],
): void {
  const { n, k } = data.sample;
  const least = hypothesis.leastRows(data, keys, safeguards);
  if (n >= least) return;
  const noun = hypothesis.descriptor.rowNoun ?? 'row';
  throw new TooFewRows(
    `this test on ${plural(k, 'column')} needs at least ${count(least)} complete ${noun}s, and has ${count(n)}`,
  );
}

/** The paper's test, or its variant with these safeguards. */
export function computeTest(
  hypothesis: Test,
  data: TestData,
  keys: CommonKeys,
  safeguards: readonly string[] = [],
): ComputedTest {
  checkRows(hypothesis, data, keys, safeguards);
  const computed = hypothesis.run(data, keys, safeguards);
  if (!Number.isFinite(computed.statistic)) throw new Overflow();
  return computed;
}

/** For an explanation that is wanted without resampling. */
export function largeSampleEvidence({ law, statistic }: ComputedTest, alpha: number): Significance {
  const pValue = law.pValue(statistic);
  const calibration = { method: 'asymptotic', replicates: 1, seed: 1 } as const;
  return { calibration, pValue, rejected: pValue <= alpha, drawn: new Float64Array() };
}
