import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../../src';
import { runAnalysis } from '../../../../src/analysis';
import { times } from '../../../../src/engine/numeric/vector';
import { near, randomFrom } from '../../../support';
import { clusteredF } from './effects-reference';
import { codesOf, fileOf, termNamed } from './support';

const run = (records, keys) => analyze({ test: 'effects', file: fileOf(records), columns: ['y'], ...keys });
const noteOf = (result, code) => result.notes.find((note) => note.code === code);

/** Nine subjects in three arms at four visits. The expected values are those of `aov` and `lm` in R 4.2. */
const trial = times(36, (i) => {
  const [id, visit] = [Math.floor(i / 4) + 1, (i % 4) + 1];
  const y = 10 * Math.sin(id * 1.7) + 3 * Math.cos(id * visit * 2.3) + visit * ((id - 1) % 3) + 50;
  return { id: `s${id}`, arm: 'abc'[(id - 1) % 3], visit, y: Number(y.toFixed(1)) };
});
const crossed = { factors: ['arm', 'visit'], cluster: 'id' };

/** Plots of several rows each, under treatments that do nothing. */
function plots(seed, count, size, spread = 1.5) {
  const random = randomFrom(seed);
  return times(count, (plot) => {
    const level = spread * random.normal();
    return times(size(plot), () => ({
      plot: `p${plot}`,
      treatment: 'abc'[plot % 3],
      x: random.normal(),
      y: level + random.normal(),
      z: random.normal() - level,
    }));
  }).flat();
}

test('on a balanced design, the classical clustered test has the F values of a mixed ANOVA', async () => {
  const result = await run(trial, { ...crossed, method: 'classical' });
  const expected = [137.4302778 / 213.7913889, 15.414074074 / 4.753240741, 8.136574074 / 4.753240741];
  near(
    result.estimates.terms.map(({ statistic }) => statistic),
    expected,
    1e-8,
  );
  near(result.pValue, 3 * termNamed(result, 'visit').pValue);
});

test('with two occasions it is the paired t test, and so is the interval', async () => {
  const pairs = trial.filter(({ visit }) => visit <= 2);
  const changes = times(9, (s) => pairs[2 * s + 1].y - pairs[2 * s].y);
  const mean = changes.reduce((a, b) => a + b) / 9;
  const error = Math.sqrt(changes.reduce((total, change) => total + (change - mean) ** 2, 0) / 8 / 9);
  const result = await run(pairs, { factors: ['visit'], cluster: 'id', method: 'classical' });
  near([result.statistic, result.df], [(mean / error) ** 2, [1, 8]]);
  const [{ estimate, interval, pValue }] = result.estimates.differences;
  near([estimate, interval, pValue], [mean, [mean - 2.306004 * error, mean + 2.306004 * error], result.pValue], 1e-6);
});

test('clusters of any size and number give what the dense formulas give', async () => {
  for (const [count, size, covariates] of [
    [9, (plot) => 1 + ((plot * 5) % 9), ['x']],
    [45, (plot) => 1 + (plot % 2), []],
  ]) {
    const records = plots(count, count, size);
    const keys = { columns: ['y', 'z'], factors: ['treatment'], covariates, cluster: 'plot', method: 'classical' };
    const { statistic, df } = termNamed(await run(records, keys), 'treatment');
    const expected = clusteredF(records, keys.columns, covariates, ['treatment'], 'plot');
    near([statistic, df], [expected.statistic, expected.df], 1e-8);
  }
});

test("a term within clusters does not depend on the clusters' levels, nor on the order of the rows", async () => {
  const gappy = trial.filter((_, i) => i % 7 !== 3);
  const moved = gappy.map((record) => ({ ...record, y: record.y + 100 * Number(record.id[1]) ** 2 })).reverse();
  const [before, after] = await Promise.all([gappy, moved].map((records) => run(records, crossed)));
  for (const term of ['visit', 'arm:visit'])
    near(termNamed(after, term).statistic, termNamed(before, term).statistic, 1e-6);
  const changes = ({ estimates }) =>
    estimates.differences.filter(({ factor }) => factor === 'visit').map(({ estimate }) => estimate);
  near(changes(after), changes(before), 1e-4);
});

test('when the highest subjects drop out, the centres do not fall', async () => {
  const random = randomFrom(3);
  const records = times(40, (s) =>
    times(s < 20 ? 3 : 1, (visit) => ({ id: `s${s}`, visit, y: s + 0.1 * random.normal() })),
  ).flat();
  const { estimates } = await run(records, { factors: ['visit'], cluster: 'id' });
  near(
    estimates.centers.map(({ center }) => center[0] - 19.5),
    [0, 0, 0],
    0.15,
  );
});

test('the same change in every subject is found, and does not break the test', async () => {
  const records = trial.map((record) => ({ ...record, y: 1.5 * Number(record.id[1]) + record.visit }));
  const result = await run(records, { factors: ['visit'], cluster: 'id' });
  assert.equal(result.verdict, 'reject');
  assert.ok(result.estimates.differences.every(({ pValue, interval }) => [pValue, ...interval].every(Number.isFinite)));
});

test('too few clusters, an idle term and replicates are refused by name', async () => {
  const keys = { factors: ['treatment'], cluster: 'plot' };
  await assert.rejects(
    run(
      plots(1, 4, () => 5),
      keys,
    ),
    /test "treatment": "b" and "c" each have only one "plot"/,
  );
  await assert.rejects(
    run(
      plots(1, 9, () => 5),
      { ...keys, pValue: 'resampled' },
    ),
    /cannot be resampled/,
  );
  const sparse = trial.filter(({ arm, visit }) => arm === 'a' || visit === 1);
  await assert.rejects(
    run(sparse, { ...crossed, terms: ['arm', 'visit', 'arm:visit'] }),
    /cannot estimate "arm:visit"/,
  );
  await assert.rejects(run(trial, { ...crossed, terms: ['arm', 'week'] }), /"week".* "arm" and "visit"/);
});

test('an ignored plot makes a false finding inconclusive, and its remedy is the clustered test', async () => {
  const records = plots(2, 12, () => 80);
  const ignored = await run(records, { factors: ['treatment'] });
  assert.ok(ignored.pValue < 0.01);
  assert.deepEqual([ignored.verdict, codesOf(ignored, 'warning')[0]], ['inconclusive', 'ignored-unit']);
  const mended = await run(records, {
    factors: ['treatment'],
    cluster: noteOf(ignored, 'ignored-unit').fixes[0].set.cluster,
  });
  assert.equal(mended.verdict, 'no-evidence');
  assert.ok(
    !noteOf(
      await run(
        plots(2, 12, () => 10, 0),
        { factors: ['treatment'] },
      ),
      'ignored-unit',
    ),
  );
});

test("the figure has each cluster's median", async () => {
  const records = plots(4, 9, () => 3);
  const keys = { test: 'effects', file: fileOf(records), columns: ['y'], factors: ['treatment'], cluster: 'plot' };
  const [figure] = (await runAnalysis(keys, { figures: true })).figures;
  const middle = records
    .slice(0, 3)
    .map(({ y }) => y)
    .sort((a, b) => a - b)[1];
  assert.deepEqual(
    figure.columns[0].boxes.map(({ clusters }) => clusters.length),
    [3, 3, 3],
  );
  assert.deepEqual(figure.columns[0].boxes[0].clusters[0], { label: 'p0', value: middle, n: 3 });
});

test('a slope for each group, and its interval, are those of least squares', async () => {
  const keys = { factors: ['arm'], covariates: ['visit'], terms: ['arm', 'visit', 'arm:visit'], method: 'classical' };
  const { slopes, slopeDifferences } = (await run(trial, keys)).estimates;
  const first = slopes.find(({ at }) => at?.arm === 'a');
  near([first.slope, first.intervals], [[0.49], [[-3.11598467375, 4.09598467375]]], 1e-8);
  near(
    slopeDifferences.slice(0, 2).map(({ estimate }) => estimate),
    [0.243333333333, 1.313333333333],
    1e-8,
  );
});

test('a curve is the natural spline with 4 degrees of freedom of R', async () => {
  const records = trial.map((record, i) => ({ ...record, x: Number(Math.exp(Math.sin((i + 1) * 0.9)).toFixed(2)) }));
  const result = await run(records, { factors: ['arm'], curves: ['x'], method: 'classical' });
  near(termNamed(result, 'arm').statistic, 310.8813952 / 1611.103783, 1e-8);
});

test('plots whose numbers restart are a unit with their treatment, and a second factor is none', async () => {
  const restarting = plots(2, 12, () => 20).map((record) => ({
    ...record,
    plot: `p${Math.floor(record.plot.slice(1) / 3)}`,
  }));
  const found = noteOf(await run(restarting, { factors: ['treatment'] }), 'ignored-unit');
  assert.deepEqual(found.fixes[0].set.cluster, ['treatment', 'plot']);
  for (const kinds of [2, 3]) {
    const random = randomFrom(kinds);
    const records = times(120, (i) => {
      const [arm, kind] = [i % 2, (i >> 1) % kinds];
      return { treatment: 'ab'[arm], kind: 'xyz'[kind], y: 2 * arm + 2 * kind + random.normal() };
    });
    const result = await run(records, { factors: ['treatment'] });
    assert.deepEqual([result.verdict, codesOf(result, 'warning')], ['reject', []]);
  }
});

test('clusters that all agree exactly have the p-value of a sign test', async () => {
  const blocks = (count) =>
    times(2 * count, (i) => ({ block: `b${i >> 1}`, dose: 'ab'[i % 2], y: (i >> 1) ** 2 + (i % 2) }));
  const binary = (count) =>
    times(8 * count, (i) => ({ plot: `p${i >> 2}`, dose: 'ab'[(i >> 2) % 2], y: (i >> 2) % 2 }));
  const [few, enough] = await Promise.all(
    [3, 5].map((count) => run(binary(count), { factors: ['dose'], cluster: 'plot' })),
  );
  assert.deepEqual([few.verdict, enough.verdict], ['inconclusive', 'reject']);
  assert.ok(codesOf(few).includes('unanimous-clusters'));
  const paired = await run(blocks(7), { factors: ['dose'], cluster: 'block' });
  near(paired.pValue, 2 / 2 ** 7);
  near(paired.estimates.differences[0].pValue, 2 / 2 ** 7);
});

test('a column that is fixed in each cluster is refused for a term within them', async () => {
  const records = trial.map((row) => ({ ...row, y: Number(row.id.slice(1)) ** 2 }));
  await assert.rejects(run(records, crossed), /one value throughout each "id"/);
});

test('a small group without any event draws a warning in the clustered comparison of groups', async () => {
  const records = times(96, (i) => ({ plot: `p${i >> 2}`, g: i < 16 ? 'a' : 'b', y: Number(i >= 16 && i % 7 === 0) }));
  const result = await analyze({ test: 'groups', file: fileOf(records), columns: ['y'], by: 'g', cluster: 'plot' });
  assert.ok(codesOf(result, 'warning').includes('rare-outcome'));
});

test('one far level among many is never "no evidence", with clusters or without', async () => {
  for (const seed of [1, 2, 3]) {
    const random = randomFrom(seed);
    const records = times(48, (i) => ({ plot: `p${i}`, line: `l${i >> 1}`, y: 60 * Number(i < 2) + random.normal() }));
    const twice = [...records, ...records.map((row) => ({ ...row, y: row.y + random.normal() }))];
    for (const result of [
      await run(records, { factors: ['line'] }),
      await run(twice, { factors: ['line'], cluster: 'plot' }),
    ])
      assert.notEqual(result.verdict, 'no-evidence');
  }
});
