import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Matrix } from 'ml-matrix';
import { analyze } from '../../../src';
import { fitVarRobustly } from '../../../src/engine/estimators/robust-var-fit';
import { sum, times } from '../../../src/engine/numeric/vector';
import { drawRows, mapped, mixing, near, randomFrom, sampleOf } from '../../support';

const series = (seed, n, weights, k = 2) =>
  drawRows(seed, n, { k, density: 'normal', ar: weights.map((weight) => Matrix.eye(k, k, weight).to2DArray()) });
const varma = (data, keys = {}) => analyze({ test: 'varma', data, pValue: 'asymptotic', ...keys });
const noteOf = (result, code) => result.notes.find((note) => note.code === code);
const withSpike = (rows, at, size) => rows.map((row, t) => (t === at ? row.map(() => size) : row));
const skewed = (seed, n) => series(seed, n, []).map((row) => row.map(Math.exp));

function garch(seed, n) {
  let variance = 1;
  return series(seed, n, []).map((row) => {
    const scaled = row.map((x) => x * Math.sqrt(variance));
    variance = 0.05 + 0.2 * scaled[0] ** 2 + 0.75 * variance;
    return scaled;
  });
}

test('skewed noise passes for dependence only without the safeguard', async () => {
  const guarded = await varma(skewed(1, 2000));
  assert.deepEqual([guarded.safeguard, guarded.verdict], ['centered-scores', 'no-evidence']);
  assert.equal((await varma(skewed(1, 2000), { safeguard: false })).verdict, 'reject');
});

test('a wrong known centre does not pass for dependence', async () => {
  const result = await varma(series(2, 300, []), { center: [1, 1] });
  assert.deepEqual([result.safeguard, result.verdict], ['centered-scores', 'no-evidence']);
});

test('rare counts, which have no robust shape, still get a test', async () => {
  const random = randomFrom(3);
  const rows = times(300, () => [Number(random.uniform() < 0.4), Number(random.uniform() < 0.04)]);
  await assert.rejects(varma(rows, { safeguard: false }), /does not exist|did not converge/);
  assert.equal((await varma(rows)).safeguard, 'centered-scores');
});

test('one spike neither sinks a true model nor drags its coefficients', async () => {
  const rows = withSpike(series(4, 400, [0.6]), 200, 60);
  const guarded = await varma(rows, { fit: 1 });
  assert.deepEqual([guarded.safeguard, guarded.verdict], ['robust-fit', 'no-evidence']);
  near(guarded.estimates.ar[0], Matrix.eye(2, 2, 0.6).to2DArray(), 0.12);
  assert.equal((await varma(rows, { fit: 1, safeguard: false })).verdict, 'reject');
});

test('a spike in the last row is not taken for an explosive series', async () => {
  assert.equal((await varma(withSpike(series(4, 200, [0.6]), 199, 1e5), { fit: 1 })).safeguard, 'robust-fit');
});

test('the weighted fit solves its weighted normal equations', () => {
  const rows = withSpike(series(5, 150, [0.5, 0.2]), 70, 30);
  const { residuals, weights } = fitVarRobustly(sampleOf(rows), 2);
  for (const regressor of [() => 1, (t) => rows[t + 1][0], (t) => rows[t][1]])
    near(sum(weights.map((weight, t) => weight * regressor(t) * residuals.values[2 * t])), 0, 1e-9);
  assert.ok(weights.subarray(68, 71).every((weight) => weight < 0.02));
});

test('both safeguards are affine invariant', async () => {
  for (const [rows, keys] of [
    [skewed(6, 500), { score: 't:5' }],
    [withSpike(series(6, 200, [0.6]), 90, 30), { fit: 1 }],
  ]) {
    const [plain, mixed] = [await varma(rows, keys), await varma(mapped(rows, mixing(6, 2), 5), keys)];
    assert.ok(plain.safeguard);
    near(mixed.statistic, plain.statistic, 1e-7);
  }
});

test('a season at an untested lag is inconclusive, and the offered test finds it', async () => {
  const rows = series(8, 240, [...times(11, () => 0), 0.6]);
  const result = await varma(rows, { alpha: 0.001 });
  assert.equal(result.verdict, 'inconclusive');
  const { method, lags } = noteOf(result, 'untested-lag').fixes[0].set;
  assert.equal(lags, 12);
  assert.equal((await varma(rows, { method, lags })).verdict, 'reject');
});

test('the order picked is the true one, and gives the same statistic as naming it', async () => {
  for (const weights of [[], [0.5], [0.4, 0.3], [0, 0, 0, 0.5]]) {
    const rows = series(19, 500, weights);
    const picked = await varma(rows, { fit: 'auto' });
    assert.equal(picked.estimates.order, weights.length);
    assert.match(noteOf(picked, 'picked-order').text, /picked from the data/);
    assert.equal(picked.statistic, (await varma(rows, { fit: weights.length })).statistic);
  }
});

test('a series that no order whitens is never called white', async () => {
  const rows = series(10, 400, [...times(39, () => 0), 0.7], 1);
  assert.notEqual((await varma(rows, { fit: 'auto' })).verdict, 'no-evidence');
});

test('auto resamples a long series only where large values come in runs', async () => {
  const keys = { pValue: 'auto', fit: 1, replicates: 1999, alpha: 0.05 };
  assert.equal((await varma(series(11, 20000, []), keys)).pValueMethod, 'asymptotic');
  assert.equal((await varma(garch(11, 20000), keys)).pValueMethod, 'resampled');
});

test('on one column the Gaussian portmanteau is Ljung–Box times n/(n + 2)', async () => {
  const x = series(12, 80, [0.3], 1).flat();
  const z = x.map((value) => value - sum(x) / 80);
  const correlation = (lag) => sum(z.slice(lag).map((value, t) => value * z[t])) / sum(z.map((value) => value ** 2));
  const ljungBox = 80 * 82 * sum(times(10, (i) => correlation(i + 1) ** 2 / (79 - i)));
  const rows = x.map((value) => [value]);
  near((await varma(rows, { method: 'gaussian-portmanteau' })).statistic, (ljungBox * 80) / 82);
});

test('white noise with many columns for its rows keeps its level', async () => {
  let rejections = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const data = drawRows(seed, 30, { k: 18, density: 'normal' });
    if ((await analyze({ test: 'varma', data, replicates: 99 }, { threads: 1 })).verdict === 'reject') rejections++;
  }
  assert.ok(rejections <= 7, `${rejections} of 60 were rejected.`);
});

test('a series too short to show even a perfect dependence never gives "no evidence"', async () => {
  const verdicts = async (n, k) =>
    new Set(await Promise.all(times(10, async (seed) => (await varma(series(seed, n, [], k))).verdict)));
  for (const [k, needed] of [
    [1, 7],
    [2, 15],
    [3, 22],
  ]) {
    assert.ok(!(await verdicts(needed - 1, k)).has('no-evidence'));
    assert.ok((await verdicts(needed, k)).has('no-evidence'));
  }
});
