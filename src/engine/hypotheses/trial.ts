import { InputError } from '../../common/input-error';
import { count, plural } from '../../common/words';
import { Overflow } from '../numeric/failure';
import type { CommonKeys, Hypothesis, TestData, Trial } from './hypothesis';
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

export function runTrial(hypothesis: Hypothesis, data: TestData, keys: CommonKeys): Trial {
  const trial = hypothesis.run(data, keys);
  if (!Number.isFinite(trial.statistic)) throw new Overflow();
  return trial;
}
