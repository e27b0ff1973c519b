import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../src';
import { catalog } from '../../../src/analysis';
import { chiSquareLaw, lowerNormalLaw } from '../../../src/engine/calibration/law';
import { holm } from '../../../src/engine/calibration/multiplicity';
import { drawReplicates, rejects, replicatePValue } from '../../../src/engine/inference/replicates';
import { times } from '../../../src/engine/numeric/vector';
import { drawRows, near } from '../../support';

const REPLICATES = 20000;

async function assertMatchesEnumeration(keys, arrangements, replicates = REPLICATES) {
  const statistics = [];
  for (const data of arrangements) statistics.push((await analyze({ ...keys, data, pValue: 'asymptotic' })).statistic);
  const exact = statistics.filter((statistic) => statistic >= statistics[0] - 1e-7).length / statistics.length;
  const { pValue } = await analyze({ ...keys, data: arrangements[0], pValue: 'resampled', replicates }, { threads: 1 });
  near(pValue, exact, 4 * Math.sqrt((exact * (1 - exact)) / replicates) + 1 / replicates);
}

const ten = drawRows(3, 10, { k: 2, center: [0.6, 0.2] });
// Flipping every row changes nothing, so the last keeps its sign.
const flips = times(512, (bits) => ten.map((row, i) => row.map((x) => ((bits >> i) & 1 ? -x : x))));

for (const keys of [{}, { model: 'elliptical' }, { method: 'hotelling' }, { unmixing: 'tyler-duembgen' }]) {
  test(`the sign-flip p-value matches full enumeration at n = 10 for location ${JSON.stringify(keys)}`, () =>
    assertMatchesEnumeration({ test: 'location', ...keys }, flips, keys.unmixing ? 2000 : REPLICATES));
}

test('the sign-flip p-value matches full enumeration at n = 10 for white noise', () =>
  assertMatchesEnumeration({ test: 'varma', center: [0, 0] }, flips));

test('the permutation p-value matches full enumeration for two groups of five', () => {
  const halves = times(1024, (bits) => times(10, (i) => (bits >> i) & 1)).filter(
    (codes) => codes.filter(Boolean).length === 5,
  );
  return assertMatchesEnumeration(
    { test: 'groups' },
    halves.map((codes) => ten.map((row, i) => [...row, 'ab'[codes[i]]])),
  );
});

for (const { id } of catalog.tests) {
  test(`${id}: a seed fixes the p-value, and at n = 300 the three kinds agree`, async () => {
    const rows = drawRows(5, 300, {
      k: 2,
      density: 'normal',
      shape: id.startsWith('pca')
        ? [
            [5, 3],
            [3, 5],
          ]
        : undefined,
    });
    const keys = {
      test: id,
      data: ['groups', 'effects'].includes(id) ? rows.map((row, i) => [...row, i < 150 ? 'a' : 'b']) : rows,
      replicates: 599,
    };
    const run = (more) => analyze({ ...keys, ...more }, { threads: 1 });
    const [first, again, simulated] = [await run({}), await run({}), await run({ pValue: 'simulated' })];
    assert.deepEqual(again, first);
    assert.deepEqual([first.pValueMethod, first.replicates, simulated.pValueMethod], ['resampled', 599, 'simulated']);
    assert.ok(new Set([first, await run({ seed: 2 }), await run({ seed: 3 })].map(({ pValue }) => pValue)).size > 1);
    near([first.pValue, simulated.pValue], [first.asymptoticPValue, first.asymptoticPValue], 0.09);
  });
}

test('auto is asymptotic for a classical method, and where resampling would be slow', async () => {
  const methodOf = async (n, keys) =>
    (await analyze({ test: 'sphericity', data: drawRows(1, n, { k: 3 }), ...keys })).pValueMethod;
  assert.deepEqual([await methodOf(50, { method: 'john' }), await methodOf(20000, {})], ['asymptotic', 'asymptotic']);
});

test('replicates whose estimator fails are counted in a note', async () => {
  const data = drawRows(1, 20, { k: 1, density: 'normal' }).map(([x], t) => [t + 1.5 * x]);
  const { replicates, notes } = await analyze({ test: 'varma', data, fit: 1, pValue: 'resampled', replicates: 199 });
  assert.ok(replicates < 199);
  assert.match(
    notes.find(({ code }) => code === 'failed-replicates').text,
    new RegExp(`failed in ${199 - replicates} of 199`),
  );
});

test('a p-value counts near ties as extreme, in its own tail, and leaves failures out', () => {
  const drawn = Float64Array.of(1, 2 - 1e-12, 3, 4, NaN);
  assert.deepEqual(replicatePValue({ statistic: 2, law: chiSquareLaw(1) }, drawn), {
    pValue: 4 / 5,
    used: 4,
    floor: 1 / 5,
  });
  assert.deepEqual(replicatePValue({ statistic: 2, law: lowerNormalLaw }, drawn), {
    pValue: 3 / 5,
    used: 4,
    floor: 1 / 5,
  });
});

test('stopping early never changes a decision', () => {
  const model = { prepare: () => (random) => random.normal() ** 2 };
  for (let seed = 0; seed < 200; seed++) {
    const observed = { statistic: 3.8, law: chiSquareLaw(1), nulls: { resampled: model } };
    const { pValue } = replicatePValue(observed, drawReplicates(model, { replicates: 99, seed }));
    assert.equal(rejects(observed, 0.05, { method: 'resampled', replicates: 99, seed }), pValue <= 0.05);
  }
});

test("Holm's adjustment matches R's p.adjust", () => {
  near(holm([0.01, 0.04, 0.03, 0.005, 0.6]), [0.04, 0.09, 0.09, 0.025, 0.6]);
});
