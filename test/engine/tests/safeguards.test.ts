import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Matrix } from 'ml-matrix';
import { analyze } from '../../../src';
import { runAnalysis } from '../../../src/analysis';
import { times } from '../../../src/engine/numeric/vector';
import { drawRows, near } from '../../support';

const run = (keys) => analyze({ replicates: 199, ...keys }, { threads: 1 });
const warningsOf = ({ notes }) => notes.filter(({ kind }) => kind === 'warning').map(({ code }) => code);
const withVariances = (seed, n, variances) =>
  drawRows(seed, n, { k: variances.length, density: 'normal', shape: Matrix.diag(variances).to2DArray() });
const labelled = (rows, label) => rows.map((row) => [...row, label]);

/** Of some seeded samples, how many give a result that `holds`. */
async function countOf(samples, keysOf, holds) {
  let count = 0;
  for (let seed = 1; seed <= samples; seed++) if (holds(await run(keysOf(seed)))) count++;
  return count;
}
const rejects = ({ verdict }) => verdict === 'reject';

test('a far direction is rejected, and without the safeguard it is never "no evidence"', async () => {
  const keys = { test: 'pca-direction', data: withVariances(1, 100, [100, 4, 1]), direction: [0.5, 0.8, 0.3] };
  const [guarded, paper] = [await run(keys), await run({ ...keys, safeguard: false })];
  assert.deepEqual([guarded.safeguard, guarded.verdict], ['far-null', 'reject']);
  assert.ok(guarded.notes.some(({ code }) => code === 'far-null'));
  assert.ok(paper.pValue > 0.05);
  assert.deepEqual([paper.safeguard, paper.verdict], [null, 'inconclusive']);
});

test("a true direction keeps the paper's statistic", async () => {
  const keys = { test: 'pca-direction', data: withVariances(1, 100, [100, 4, 1]), direction: [1, 0, 0] };
  const [guarded, paper] = [await run(keys), await run({ ...keys, safeguard: false })];
  assert.deepEqual([guarded.safeguard, guarded.statistic, guarded.pValue], [null, paper.statistic, paper.pValue]);
});

test('a small group with a wide spread is not found to differ', async () => {
  const keysOf = (safeguard) => (seed) => ({
    test: 'groups',
    safeguard,
    data: [...labelled(withVariances(seed, 15, [25, 25]), 'a'), ...labelled(withVariances(-seed, 60, [1, 1]), 'b')],
  });
  assert.ok((await countOf(60, keysOf(true), rejects)) <= 7);
  assert.ok((await countOf(60, keysOf(false), rejects)) >= 10);
});

for (const [n, k] of [
  [12, 40],
  [20, 500],
]) {
  test(`${n} rows of ${k} columns get the diagonal test and its plots, in any units`, async () => {
    const data = drawRows(1, n, { k, density: 'normal', center: times(k, () => 0.5) });
    const { result, figures } = await runAnalysis({ test: 'location', data, replicates: 199 }, { figures: true });
    assert.deepEqual([result.safeguard, result.verdict, result.k], ['diagonal', 'reject', k]);
    assert.ok(figures.length > 0);
    const rescaled = await run({ test: 'location', data: data.map((row) => row.map((x, j) => x * (1 + j))) });
    near(rescaled.statistic, result.statistic, 1e-7);
    await assert.rejects(run({ test: 'location', data, safeguard: false }), { name: 'InputError' });
  });
}

test('rows too few to reach the level are inconclusive', async () => {
  // Five rows have 32 sign patterns, so no two-sided p-value is below 1/16.
  const data = [[5.1], [6.2], [4.7], [5.6], [7.3]];
  const result = await run({ test: 'location', data, replicates: 1999 });
  assert.deepEqual([result.verdict, warningsOf(result)[0]], ['inconclusive', 'few-rows']);
  assert.equal((await run({ test: 'location', data: [...data, [5.9], [6.6]], replicates: 1999 })).verdict, 'reject');
});

test('auto resamples a direction among 20 columns of 60 rows', async () => {
  const data = withVariances(1, 60, [8, ...times(19, (j) => 0.9 ** j)]);
  const result = await analyze({ test: 'pca-direction', data, direction: times(20, (j) => Number(j === 0)) });
  assert.equal(result.pValueMethod, 'resampled');
});

test("a column's interval misses the target exactly when its test rejects", async () => {
  const agrees = ({ verdict, estimates }) => {
    const [low, high] = estimates.byColumn[0].interval;
    return (low > 0 || high < 0) === (verdict === 'reject');
  };
  const keysOf = (seed) => ({ test: 'location', data: drawRows(seed, 30, { k: 1, center: [0.4] }), replicates: 999 });
  const rejections = await countOf(40, keysOf, rejects);
  assert.ok(rejections > 8 && rejections < 32);
  assert.ok((await countOf(40, keysOf, agrees)) >= 39);
});

test('with the Wilcoxon score, a column is estimated by the median of its Walsh averages', async () => {
  const values = drawRows(3, 41, { k: 1, center: [2] }).flat();
  const averages = values.flatMap((a, i) => values.slice(i).map((b) => (a + b) / 2)).sort((a, b) => a - b);
  const { estimates } = await run({ test: 'location', data: values.map((x) => [x]), score: 'wilcoxon' });
  near(estimates.byColumn[0].estimate, averages[averages.length >> 1], 2e-3);
});

for (const score of ['vdw', 'wilcoxon', 't:3', 'sign', 'laplace']) {
  test(`among many rows, the ${score} estimate of a column is its own to a tenth of a standard error`, async () => {
    const [n, keys] = [20001, { test: 'location', score, pValue: 'asymptotic' }];
    const data = drawRows(1, n, { k: 5, density: 't:2' });
    // Five columns of this length are binned, and one is not.
    const together = (await run({ ...keys, data })).estimates.byColumn;
    for (const j of [0, 1]) {
      const [alone] = (await run({ ...keys, data: data.map((row) => [row[j]]) })).estimates.byColumn;
      near(together[j].estimate - alone.estimate, 0, 0.14 / Math.sqrt(n));
    }
  });
}

for (const keys of [
  { test: 'sphericity' },
  { test: 'pca-direction', direction: [1, 1, 1] },
  { test: 'pca-share', explained: 0.6 },
]) {
  test(`with standardize, ${keys.test} ignores the units of the columns`, async () => {
    const shape = times(3, (a) => times(3, (b) => (a === b ? 1 : 0.5)));
    const data = drawRows(4, 80, { k: 3, shape });
    const statisticOf = async (rows) => (await run({ ...keys, data: rows, standardize: true })).statistic;
    near(await statisticOf(data.map(([a, b, c]) => [1000 * a, b, c / 50])), await statisticOf(data), 1e-6);
  });
}

test("heavy tails stay a warning for Mauchly's test, however small its p-value", async () => {
  const result = await run({ test: 'sphericity', method: 'mauchly', data: drawRows(1, 300, { k: 3, density: 't:1' }) });
  assert.ok(result.pValue < 1e-20);
  assert.ok(warningsOf(result).includes('heavy-tails'));
});

test('skewed occasions that are alike do not pass for a change, and a real change is still found', async () => {
  const keysOf = (safeguard, rise) => (seed) => ({
    test: 'repeated',
    safeguard,
    columns: [1, 2, 3, 4],
    data: withVariances(seed, 1000, [1, 1, 1, 1]).map((row) => row.map((x, t) => Math.exp(x + rise * t))),
  });
  assert.ok((await countOf(30, keysOf(false, 0), rejects)) >= 12);
  assert.ok((await countOf(30, keysOf(true, 0), rejects)) <= 4);
  assert.equal(await countOf(5, keysOf(true, 0.1), rejects), 5);
});
