import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../src';
import { runAnalysis } from '../../../src/analysis';
import { drawRows, near } from '../../support';

const estimatesOf = async (data, keys) => (await analyze({ data, pValue: 'asymptotic', ...keys })).estimates;
const shape = [
  [5, 2],
  [2, 2],
];

test('large samples recover the population', async () => {
  const rows = drawRows(1, 40000, { k: 2, density: 't:3', center: [3, -1], shape });
  near((await estimatesOf(rows, { test: 'location' })).center, [3, -1], 0.03);
  near(
    (await estimatesOf(rows, { test: 'sphericity' })).shape,
    shape.map((row) => row.map((x) => x / Math.sqrt(6))),
    0.03,
  );
  near((await estimatesOf(rows, { test: 'pca-share' })).explained, 6 / 7, 0.005);
  const { direction, angle } = await estimatesOf(rows, { test: 'pca-direction', direction: [-1, 0] });
  near(direction, [-2 / Math.sqrt(5), -1 / Math.sqrt(5)], 0.01);
  near(angle, (Math.atan(0.5) * 180) / Math.PI, 0.02);
  const gaussian = drawRows(1, 40000, { k: 2, density: 'normal', shape });
  near((await estimatesOf(gaussian, { test: 'pca-share' })).eigenvalues, [6, 1], 0.04);
});

test('a cross-correlation ties the column now to the column earlier', async () => {
  const rows = drawRows(1, 20000, {
    k: 2,
    density: 'normal',
    ar: [
      [
        [0, 0.3],
        [0, 0],
      ],
    ],
  });
  near(
    (await estimatesOf(rows, { test: 'varma', lags: 2 })).crossCorrelations,
    [
      [
        [0, 0.3 / Math.sqrt(1.09)],
        [0, 0],
      ],
      [
        [0, 0],
        [0, 0],
      ],
    ],
    0.025,
  );
});

test('the intervals and the bound cover 92–98% at n = 50', async () => {
  let [inside, below] = [0, 0];
  for (let seed = 0; seed < 600; seed++) {
    const rows = drawRows(seed, 50, { k: 2, density: seed % 2 ? 't:3' : 'normal', shape });
    const [low, high] = (await estimatesOf(rows, { test: 'location' })).intervals[0];
    inside += Number(low < 0 && high > 0) / 600;
    below += Number((await estimatesOf(rows, { test: 'pca-share' })).lowerBound < 6 / 7) / 600;
  }
  near([inside, below], [0.95, 0.95], 0.03);
});

test('one wild row barely moves the intervals', async () => {
  const rows = drawRows(1, 60, { k: 2 });
  const { intervals } = await estimatesOf(rows, { test: 'location' });
  near((await estimatesOf([[1e9, -1e9], ...rows], { test: 'location' })).intervals, intervals, 0.06);
});

test("for Pillai's method, a pairwise test is the test on those two groups", async () => {
  const data = drawRows(3, 60, { k: 2 }).map(([a, b], i) => [a + (i % 3) / 2, b, 'abc'[i % 3]]);
  const { pairwise } = await estimatesOf(data, { test: 'groups', method: 'pillai' });
  assert.equal(pairwise.length, 3);
  for (const { groups, pValue } of pairwise) {
    near(pValue, (await analyze({ data, test: 'groups', method: 'pillai', by: 3, where: { 3: groups } })).pValue);
  }
});

test('the figures of a large sample are bounded in size, and keep the wildest row', async () => {
  const sizes = [];
  for (const n of [3000, 30000]) {
    const data = drawRows(1, n, { k: 2 }).with(1234, [1e4, -1e4]);
    const outcome = await runAnalysis({ test: 'location', data, pValue: 'asymptotic' }, { figures: true });
    assert.deepEqual(outcome.plotted[1234].values, [1e4, -1e4]);
    assert.match(outcome.figures.find(({ kind }) => kind === 'scatter').caption, /1,000 of/);
    sizes.push(JSON.stringify(outcome).length);
  }
  assert.ok(sizes[1] < 1.1 * sizes[0]);
});
