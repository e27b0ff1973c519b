import { InputError } from '../common/input-error';
import { didYouMean } from '../common/nearest';
import { listed } from '../common/words';
import { questions } from '../questions';
import type { Question } from '../questions/shared/question';
import { calibrationKeys } from './calibration-keys';
import { dataKeys } from './data-keys';
import type { Catalog, KeyDescriptor } from './types';

export function keysOf({ descriptor }: Question): KeyDescriptor[] {
  return [...dataKeys, ...descriptor.keys, ...calibrationKeys];
}

export const catalog: Catalog = {
  tests: questions.map((question) => ({ ...question.descriptor, keys: keysOf(question) })),
  densities: [
    { value: 'normal', label: 'Normal', help: 'No outliers: the best case for the classical test.' },
    { value: 't:8', label: 'A little heavy (t, 8 df)', help: 'Now and then a value somewhat far out.' },
    { value: 't:5', label: 'Heavier (t, 5 df)', help: 'Common in measurements and in daily returns.' },
    { value: 't:3', label: 'Heavy (t, 3 df)', help: 'Clear outliers in most samples.' },
    { value: 't:1', label: 'Very heavy (Cauchy)', help: 'So wild that a mean never settles.' },
    { value: 'laplace', label: 'Exponential (Laplace)', help: 'A sharp peak with moderately long tails.' },
    { value: 'powerexp:3', label: 'Light (power exponential, 3)', help: 'Nearly bounded values.' },
  ],
};

export function questionNamed(test: unknown): Question {
  const found = questions.find(({ descriptor }) => descriptor.id === test);
  if (found) return found;
  const ids = questions.map(({ descriptor }) => descriptor.id);
  const fault =
    typeof test === 'string' ? `Unknown test "${test}".${didYouMean(test, ids)}` : 'The key "test" must name a test.';
  throw new InputError(`${fault} The tests are ${listed(ids)}.`, { key: 'test' });
}
