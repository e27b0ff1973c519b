import assert from 'node:assert/strict';
import { bytesSource, DataCache } from '../../src/analysis/data';
import { InputError } from '../../src/common/input-error';
import { unmonitored } from '../../src/common/monitor';

export const sourceOf = (content) => bytesSource('test.csv', Buffer.from(content));

export const load = (content, keys = {}, needs = {}) =>
  new DataCache().load(sourceOf(content), keys, { series: false, ...needs }, unmonitored);

export const rowsOf = ({ sample: { values, n, k } }) =>
  Array.from({ length: n }, (_, i) => [...values.subarray(i * k, (i + 1) * k)]);

export const warningsOf = ({ notes }) => notes.filter(({ kind }) => kind === 'warning').map(({ code }) => code);

/** The InputError that a promise rejects with, whose message must match every pattern. */
export async function refusal(promise, ...patterns) {
  const error = await promise.then(
    () => assert.fail('The input was accepted.'),
    (error) => error,
  );
  assert.ok(error instanceof InputError, error.stack);
  for (const pattern of patterns) assert.match(error.message, pattern);
  return error;
}

/** RUNS=20 multiplies the cases of each property, and SEED gives others. */
export const runs = (count) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: count * Number(process.env.RUNS ?? 1),
});
