import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../src';
import { times } from '../../../src/engine/numeric/vector';
import { drawRows, near } from '../../support';

const run = (keys) => analyze({ replicates: 999, ...keys }, { threads: 1 });
const shifted = (seed, n, k, shift) =>
  drawRows(seed, n, { k, density: 'normal', center: times(k, (j) => (j === 0 ? shift : 0)) });
const inGroups = (seed, sizes, k, shift, spread = 1) =>
  sizes.flatMap((size, g) =>
    shifted(100 * seed + g, size, k, g === 0 ? shift : 0).map((row) => [
      ...row.map((x) => (g === 0 ? spread * x : x)),
      `g${g}`,
    ]),
  );
const resultsOf = (samples, keysOf) => Promise.all(times(samples, (seed) => run(keysOf(seed + 1))));
const countOf = (results, holds) => results.filter(holds).length;
const rejects = ({ verdict }) => verdict === 'reject';

for (const [n, k] of [
  [6, 2],
  [8, 3],
  [10, 12],
  [30, 25],
]) {
  test(`location finds a shift of 20 SD in ${n} rows of ${k} columns`, async () => {
    const results = await resultsOf(20, (seed) => ({ test: 'location', data: shifted(seed, n, k, 20) }));
    assert.ok(countOf(results, rejects) >= 19);
  });
}

for (const [sizes, k] of [
  [[6, 6], 20],
  [[4, 4], 3],
  [[3, 3, 3], 4],
  [[2, 14], 6],
]) {
  test(`groups of ${sizes.join(' and ')} rows in ${k} columns are told apart at 20 SD`, async () => {
    const results = await resultsOf(20, (seed) => ({ test: 'groups', data: inGroups(seed, sizes, k, 20) }));
    assert.ok(countOf(results, rejects) >= 19);
  });
}

test('a shift that only a contrast of the columns shows is found', async () => {
  const data = shifted(1, 8, 3, 20).map(([a, b, c]) => [a + 300 * b, 300 * b + c, c]);
  assert.equal((await run({ test: 'location', data })).verdict, 'reject');
});

test('the p-value of six rows stays at 2 in 64, however far they lie', async () => {
  for (const shift of [20, 1e4, 1e8]) {
    const { pValue } = await run({ test: 'location', data: shifted(2, 6, 2, shift), replicates: 9999 });
    near(pValue, 2 / 64, 0.006);
  }
});

test('without the safeguard, a missed shift is inconclusive', async () => {
  const keys = { test: 'location', data: shifted(1, 10, 8, 20) };
  assert.equal((await run(keys)).safeguard, 'far-null');
  assert.equal((await run({ ...keys, safeguard: false })).verdict, 'inconclusive');
});

test('the safeguard leaves alone a true null, a small wide group, and an effect that the ranks find', async () => {
  const results = [
    ...(await resultsOf(100, (seed) => ({ test: 'location', data: shifted(seed, 10, 4, 0) }))),
    ...(await resultsOf(100, (seed) => ({ test: 'groups', data: inGroups(seed, [5, 30], 2, 0, 5) }))),
    ...(await resultsOf(20, (seed) => ({ test: 'location', data: shifted(seed, 30, 2, 2) }))),
  ];
  assert.ok(countOf(results, ({ safeguard }) => safeguard === 'far-null') <= 3);
});
