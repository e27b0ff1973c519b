import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../src';
import { likelyPairs } from '../../../src/engine/tests/location/far-center';
import { times } from '../../../src/engine/numeric/vector';
import { drawRows } from '../../support';

const shape = [
  [9, 0, 0],
  [0, 3, 0],
  [0, 0, 1],
];
const clean = (seed, more = {}) => drawRows(seed, 200, { k: 3, density: 'normal', shape, ...more });
const lastColumn = (change) => (seed) => clean(seed).map(([a, b, c]) => [a, b, change(c)]);
const grouped = (rows) => rows.map((row, i) => [...row, 'abc'[i % 3]]);
const notesOf = async (data, keys) => (await analyze({ data, pValue: 'asymptotic', ...keys })).notes;
const axis = { test: 'pca-direction', direction: [1, 0, 0] };

const faults = [
  ['skewed', { test: 'location' }, lastColumn((x) => Math.exp(x) - 1)],
  ['ties', { test: 'sphericity', shape }, lastColumn((x) => Math.max(-2, Math.min(2, Math.round(x))))],
  [
    'serial-dependence',
    { test: 'location' },
    (seed) =>
      clean(seed, {
        ar: [
          [
            [0.6, 0, 0],
            [0, 0, 0],
            [0, 0, 0],
          ],
        ],
      }),
  ],
  ['close-eigenvalues', axis, (seed) => clean(seed, { shape: undefined })],
  ['not-elliptical', { test: 'sphericity' }, (seed) => clean(seed, { density: ['t:1', 't:1', 't:1'] })],
  ['other-axis', { ...axis, direction: [0, 1, 0] }, clean],
  ['dominant-scale', { test: 'pca-share' }, lastColumn((x) => 100 * x)],
  ['far-center', { test: 'location' }, lastColumn((x) => x + 70)],
  ['heavy-tails', { test: 'sphericity', method: 'mauchly' }, (seed) => clean(seed, { density: 't:3' })],
  ['heavy-tails', { test: 'varma', fit: 1 }, (seed) => clean(seed, { density: 't:1' }), 'info'],
  [
    'trend',
    { test: 'varma' },
    (seed) =>
      clean(seed, {
        ar: [
          [
            [0.995, 0, 0],
            [0, 0, 0],
            [0, 0, 0],
          ],
        ],
      }),
    'info',
  ],
  [
    'unequal-spreads',
    { test: 'groups' },
    (seed) => grouped(clean(seed).map((row, i) => row.map((x) => (i % 3 ? x : 2 * x)))),
    'info',
  ],
];

// A fault is only information where it cannot change the verdict, or where a safeguard allows for it.
for (const [code, keys, draw, kind = 'warning'] of faults) {
  test(`${keys.test} flags ${code} as ${kind} in at least 8 of 10 samples`, async () => {
    const all = await Promise.all(times(10, (seed) => notesOf(draw(seed), keys)));
    assert.ok(all.filter((notes) => notes.some((note) => note.code === code && note.kind === kind)).length >= 8);
  });
}

for (const keys of [
  { test: 'location' },
  { test: 'sphericity' },
  axis,
  { test: 'pca-share' },
  { test: 'varma' },
  { test: 'groups' },
]) {
  test(`${keys.test} warns on at most a tenth of clean samples`, async () => {
    const draw = (seed) => clean(seed, { density: seed % 2 ? 'normal' : 't:3' });
    const all = await Promise.all(
      times(100, (seed) => notesOf(keys.test === 'groups' ? grouped(draw(seed)) : draw(seed), keys)),
    );
    assert.ok(all.filter((notes) => notes.some(({ kind }) => kind === 'warning')).length <= 10);
  });
}

test('likely pairs are proposed from the names', () => {
  assert.deepEqual(likelyPairs(['HRT1', 'COT1', 'HRT4', 'COT4', 'age']), [
    ['HRT1', 'HRT4'],
    ['COT1', 'COT4'],
  ]);
  assert.deepEqual(likelyPairs(['pressure after', 'pressure before']), [['pressure before', 'pressure after']]);
  assert.deepEqual(likelyPairs(['pre_pressure', 'post_pressure', 'score_pre', 'score_post']), [
    ['pre_pressure', 'post_pressure'],
    ['score_pre', 'score_post'],
  ]);
  assert.deepEqual(likelyPairs(['length', 'width']), []);
});

test('a file with labels offers to compare its groups', async () => {
  const { fixes } = (await notesOf(grouped(clean(1)), { test: 'location' })).find(
    ({ code }) => code === 'label-column',
  );
  assert.deepEqual(fixes[0], { label: 'Compare groups', set: { test: 'groups', by: 'column 4' } });
});
