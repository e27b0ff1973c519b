import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../src';
import { times } from '../../../src/engine/numeric/vector';
import { near, randomFrom } from '../../support';
import { fileOf } from './designs/support';

const N = 50000;
/** Each column has 50 events, and one row has both. Chance gives at least one such row in 4.9% of orders of 50,000. */
const file = fileOf(
  times(N, (i) => ({ p: Number(i < 50), q: Number(i >= 49 && i < 99), site: i >= 49 && i < 99 ? 'b' : 'a' })),
);
const exact = 1 - times(50, (i) => (N - 50 - i) / (N - i)).reduce((product, factor) => product * factor);

for (const keys of [
  { test: 'independence', columns: ['p'], against: ['q'] },
  { test: 'independence', columns: ['p'], against: ['q'], method: 'pillai' },
  { test: 'groups', columns: ['p'], by: 'site', method: 'pillai' },
  { test: 'sphericity', columns: ['p', 'q'], standardize: true },
]) {
  test(`one coincidence of two rare events gets its exact p-value in ${JSON.stringify(keys)}`, async () => {
    const { pValue, asymptoticPValue, replicates } = await analyze({ ...keys, file, replicates: 999 });
    assert.ok(asymptoticPValue < 0.001, `${asymptoticPValue}`);
    near(pValue, exact, 4 * Math.sqrt(exact / replicates));
  });
}

test('many events keep the large-sample p-value', async () => {
  const random = randomFrom(1);
  const records = times(N, () => ({ p: Number(random.below(10) === 0), q: Number(random.below(10) === 0) }));
  const result = await analyze({ test: 'independence', columns: ['p'], against: ['q'], file: fileOf(records) });
  assert.equal(result.pValueMethod, 'asymptotic');
});

test('unrelated 0/1 columns are seldom named as carrying a relation', async () => {
  const random = randomFrom(2);
  const names = ['a', 'b', 'c', 'x', 'y', 'z'];
  let [samples, alarms] = [0, 0];
  while (samples < 150) {
    const records = times(50, () => Object.fromEntries(names.map((name) => [name, Number(random.below(10) === 0)])));
    if (names.some((name) => records.every((record) => record[name] === 0))) continue;
    const keys = { columns: names.slice(0, 3), against: names.slice(3), replicates: 99 };
    const { estimates } = await analyze({ test: 'independence', file: fileOf(records), ...keys });
    samples++;
    if (estimates.byColumn.some(({ pValue }) => pValue <= 0.05)) alarms++;
  }
  assert.ok(alarms <= 13, `${alarms} of ${samples}`);
});
