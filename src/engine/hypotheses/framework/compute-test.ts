import { InputError } from '../../../common/input-error';
import { count, plural } from '../../../common/words';
import { Overflow } from '../../numeric/failure';
import type { CommonKeys, Hypothesis, TestData, ComputedTest } from './hypothesis';
import { checkSizes } from './keys';

/** Refuses keys that do not suit the columns, and too few rows. It reads no value. */
export function checkDesign(hypothesis: Hypothesis, data: TestData, keys: CommonKeys): void {
  const { descriptor } = hypothesis;
  const { n, k } = data.sample;
  if (k < descriptor.leastColumns) {
    const message = `The ${descriptor.id} test needs at least ${descriptor.leastColumns} columns, and has ${k}.`;
    throw new InputError(message, { key: 'columns' });
  }
  const least = hypothesis.leastRows(data, keys);
  if (n < least) {
    const need = `this test on ${plural(k, 'column')} needs at least ${count(least)} complete rows, and has ${count(n)}`;
    throw new InputError(`Too few rows: ${need}.`, { key: 'rows' });
  }
  checkSizes(descriptor, keys, data.columns);
}

export function computeTest(hypothesis: Hypothesis, data: TestData, keys: CommonKeys): ComputedTest {
  const computed = hypothesis.run(data, keys);
  if (!Number.isFinite(computed.statistic)) throw new Overflow();
  return computed;
}
