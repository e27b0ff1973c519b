import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Matrix } from 'ml-matrix';
import { analyze } from '../../../src';
import { runAnalysis, Session, textSource } from '../../../src/analysis';
import { csvLines } from '../../../src/common/csv';
import { median } from '../../../src/engine/numeric/quantiles';
import { sum, times } from '../../../src/engine/numeric/vector';
import { orderedBlocks } from '../../../src/engine/tests/pca-share/null-axes';
import { drawRows, forSeeds, mapped, near, randomFrom, rotation } from '../../support';

const withVariances = (seed, n, variances) =>
  drawRows(seed, n, { k: variances.length, shape: Matrix.diag(variances).to2DArray() });
const shareTest = (data, keys) => analyze({ test: 'pca-share', data, replicates: 99, ...keys }, { threads: 1 });

test('rejecting a share implies rejecting every smaller one', async () => {
  const verdicts = new Set();
  await forSeeds(
    async (seed, k) => {
      const random = randomFrom(seed);
      const variances = times(k, () => Math.exp(2.5 * random.normal())).sort((a, b) => b - a);
      const [keep, n] = [1 + random.below(k - 1), [k + 8, 30, 80][random.below(3)]];
      const data = withVariances(seed, n, variances);
      const standardize = random.below(4) === 0;
      let rejected = false;
      for (const step of [0.99, 0.9, 0.7, 0.5, 0.3, 0.1]) {
        const explained = keep / k + step * (1 - keep / k);
        const { verdict } = await shareTest(data, { keep, explained, standardize });
        assert.ok(!rejected || verdict === 'reject', `${n} rows of ${variances}, keeping ${keep} for ${explained}`);
        rejected = verdict === 'reject';
        verdicts.add(verdict);
      }
    },
    { runs: 16, least: 3, most: 6 },
  );
  assert.deepEqual([...verdicts].sort(), ['inconclusive', 'no-evidence', 'reject']);
});

test('the estimates of a share do not depend on the share tested, nor on the kind of p-value', async () => {
  const data = withVariances(1, 60, [4.2, 0.24, 0.08, 0.02]);
  const { estimates } = await shareTest(data, { keep: 2, explained: 0.6 });
  assert.ok(estimates.lowerBound > 0.9);
  for (const keys of [{ explained: 0.8 }, { explained: 0.999 }, { explained: 0.97, pValue: 'asymptotic' }])
    assert.deepEqual((await shareTest(data, { keep: 2, ...keys })).estimates, estimates);
});

test("the null's eigenvalues stay in order, and have the share tested", () =>
  forSeeds(
    (seed, k) => {
      const random = randomFrom(seed);
      const values = times(k, () => Math.exp(4 * random.normal())).sort((a, b) => b - a);
      const keep = 1 + random.below(k - 1);
      const explained = keep / k + (1 - keep / k) * (0.01 + random.below(98) / 100);
      const fitted = orderedBlocks({ values }, { keep, explained }).values;
      assert.ok(fitted.every((value, h) => h === 0 || value <= fitted[h - 1]));
      near(sum(fitted.slice(0, keep)) / sum(fitted), explained, 1e-6);
    },
    { runs: 200, most: 12 },
  ));

test('five rows that do not reject are too few to tell', async () => {
  for (const name of ['pca-share', 'sphericity']) {
    const { verdict, notes } = await analyze({ test: name, data: withVariances(2, 5, [1, 1]) });
    assert.deepEqual([verdict, notes[0].code], ['inconclusive', 'few-rows']);
  }
});

test('the loadings are unit eigenvectors, and the scores have the eigenvalues as their variances', async () => {
  const turn = rotation(1, 3);
  const data = mapped(drawRows(1, 4000, { k: 3, density: 'normal' }), turn.mmul(Matrix.diag([3, 2, 1])), 50);
  for (const standardize of [false, true]) {
    const keys = { test: 'pca-share', data, standardize, pValue: 'asymptotic' };
    const { result, figures } = await runAnalysis(keys, { figures: true });
    const { loadings, eigenvalues } = result.estimates;
    const axes = new Matrix(loadings.map(({ weights }) => weights));
    near(axes.transpose().mmul(axes).to2DArray(), Matrix.eye(3).to2DArray());
    if (!standardize) near(axes.transpose().mmul(turn).abs().diag(), [1, 1, 1], 0.01);
    const { points, arrows } = figures.find(({ id }) => id === 'biplot');
    near(
      arrows.map(({ x, y }) => [x, y]),
      loadings.map(({ weights }) => weights.slice(0, 2)),
    );
    // The plot holds the most extreme rows too, so its spread is judged by the median.
    const typicalSquare = (axis) => median(Float64Array.from(points, (point) => point[axis] ** 2)) / 0.455;
    near(
      ['x', 'y'].map((axis, h) => typicalSquare(axis) / eigenvalues[h]),
      [1.1, 1.1],
      0.2,
    );
  }
});

test('a label colours the biplot and changes no number, and the saved rows hold the scores', async () => {
  const rows = withVariances(1, 30, [9, 4, 1]).map((row, i) => [...row, 'ab'[i % 2], i === 0 ? '' : 'xyz'[i % 3]]);
  const source = textSource('rows.csv', csvLines([['p', 'q', 'r', 'site', 'kind'], ...rows]));
  const keys = { test: 'pca-share', pValue: 'asymptotic' };
  const session = new Session();
  const [plain, chosen] = [
    await session.run(keys, source, { figures: true }),
    await session.run({ ...keys, color: 'kind' }, source, { figures: true }),
  ];
  assert.deepEqual([chosen.result.n, chosen.result.statistic], [30, plain.result.statistic]);
  const [{ points, groups, groupLabel }] = chosen.figures;
  assert.deepEqual([groupLabel, groups, points[2].group], ['kind', ['y', 'z', 'x', '(missing)'], 'z']);
  assert.ok(['site', 'kind'].includes(plain.figures[0].groupLabel));
  const saved = new TextDecoder().decode(await session.rowsUsed({ ...keys, color: 'kind' }, source));
  const [head, , second] = saved
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  assert.deepEqual(head, ['line', 'kind', 'p', 'q', 'r', 'PC1', 'PC2', 'PC3', 'robust_distance']);
  near(second.slice(5, 7).map(Number), [points[1].x, points[1].y], 1e-6);
  await assert.rejects(session.run({ ...keys, color: 'p' }, source), /too many different values/);
});

test('a share that the lower bound clears and the test does not is inconclusive, and the bound stays put', async () => {
  // Most rows lie along the first axis, and the far ones along the second: the cloud is a cross.
  const data = withVariances(3, 120, [9, 1]).map(([x, y], i) => (i % 4 === 0 ? [3 * y, 6 * x] : [x, y / 3]));
  const { lowerBound } = (await shareTest(data, { keep: 1, explained: 0.6 })).estimates;
  const result = await shareTest(data, { keep: 1, explained: lowerBound - 0.001 });
  assert.ok(result.pValue > 0.05);
  assert.deepEqual([result.verdict, result.notes[0].code], ['inconclusive', 'unsettled-share']);
  assert.equal(result.estimates.lowerBound, lowerBound);
});
