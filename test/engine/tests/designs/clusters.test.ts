import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../../src';
import { runAnalysis } from '../../../../src/analysis';
import { sum, times } from '../../../../src/engine/numeric/vector';
import { drawRows, near } from '../../../support';
import { codesOf, fileOf } from './support';

const noise = (seed, n) => drawRows(seed, n, { k: 1, density: 'normal' }).flat();
const mean = (values) => sum(values) / values.length;

/** Plots of 5 rows, which share the plot's own level. */
function plots(seed, count, shift = 0) {
  const [levels, errors] = [noise(seed, count), noise(seed + 500, 5 * count)];
  return errors.map((error, i) => {
    const plot = Math.floor(i / 5);
    return { plot: `p${plot}`, arm: ['old', 'new'][plot % 2], y: 10 + levels[plot] + error / 4 + shift * (plot % 2) };
  });
}

/** Six visits of each subject. `shift` gives the centre on occasion t in the first or the second arm. */
function visits(seed, n, shift = () => 0) {
  const [levels, errors] = [noise(seed, n), noise(seed + 500, 6 * n)];
  return errors.map((error, i) => {
    const [id, week] = [Math.floor(i / 6), i % 6];
    return { id: `s${id}`, arm: ['old', 'new'][id % 2], week, y: 20 + levels[id] + error + shift(week, id % 2) };
  });
}

const GROUPS = { test: 'groups', columns: ['y'], by: 'arm' };
const REPEATED = { test: 'repeated', columns: ['y'], subject: 'id', within: 'week' };
const run = (records, keys) => analyze({ file: fileOf(records), replicates: 199, ...keys }, { threads: 1 });
const outcomeOf = (records, keys) => runAnalysis({ file: fileOf(records), ...keys }, { figures: true });

test("with plots of one size, the classical test of groups is Student's test of the plots' means", async () => {
  const rows = plots(1, 12, 1);
  const means = times(12, (plot) => ({
    arm: rows[5 * plot].arm,
    y: mean(rows.slice(5 * plot, 5 * plot + 5).map(({ y }) => y)),
  }));
  const clustered = await run(rows, { ...GROUPS, cluster: 'plot', method: 'classical' });
  const ofMeans = await run(means, { ...GROUPS, method: 'pillai' });
  const figures = ({ pValue, estimates: { differences } }) => [
    pValue,
    differences[0].estimate,
    differences[0].interval,
  ];
  near(figures(clustered), figures(ofMeans), 1e-6);
  assert.deepEqual(
    clustered.estimates.groups.map(({ n, clusters }) => [n, clusters]),
    [
      [30, 6],
      [30, 6],
    ],
  );
});

test('subsamples of plots that do not differ are seldom called different, with the plot named or not', async () => {
  let [ignored, named] = [0, 0];
  for (let seed = 1; seed <= 20; seed++) {
    ignored += Number((await run(plots(seed, 12), GROUPS)).verdict === 'reject');
    named += Number((await run(plots(seed, 12), { ...GROUPS, cluster: 'plot' })).verdict === 'reject');
  }
  assert.ok(ignored <= 3 && named <= 3, `${ignored} and ${named}`);
});

test("an ignored plot comes with the remedy that names it, whose figure has each plot's centre", async () => {
  const rows = plots(2, 12);
  const [remedy] = (await run(rows, GROUPS)).notes.find(({ code }) => code === 'ignored-unit').fixes;
  const { figures } = await outcomeOf(rows, { ...GROUPS, ...remedy.set });
  assert.deepEqual(
    figures[0].columns[0].boxes.map(({ clusters }) => clusters.length),
    [6, 6],
  );
});

test('a second factor of words is not taken for units that restart in each group', async () => {
  const rows = noise(3, 60).map((y, i) => ({
    arm: 'abc'[i % 3],
    supplement: i < 30 ? 'juice' : 'pill',
    y: y + 3 * Number(i < 30) + (i % 3),
  }));
  assert.deepEqual(
    codesOf(await run(rows, GROUPS), 'warning').filter((code) => code === 'ignored-unit'),
    [],
  );
});

test('a wide group of six rows is not found to differ', async () => {
  const rejections = { true: 0, false: 0 };
  for (let seed = 1; seed <= 80; seed++) {
    const data = noise(seed, 46).map((y, i) => (i < 6 ? [4 * y, 'wide'] : [y, 'narrow']));
    for (const safeguard of [true, false])
      rejections[safeguard] += Number(
        (await analyze({ test: 'groups', data, safeguard, replicates: 199, estimates: false })).verdict === 'reject',
      );
  }
  assert.ok(rejections.true <= 8 && rejections.false >= 14, JSON.stringify(rejections));
});

test('compare and weights choose the comparisons of groups', async () => {
  const rows = noise(4, 60).map((y, i) => ({ arm: ['none', 'some', 'much'][i % 3], y: y + (i % 3) }));
  const keys = { ...GROUPS, method: 'classical', levels: { arm: ['none', 'some', 'much'] } };
  const { estimates } = await run(rows, {
    ...keys,
    compare: 'first',
    weights: { arm: { some: 0.5, much: 0.5, none: -1 } },
  });
  assert.deepEqual(
    estimates.differences.map(({ group, against }) => `${group} ${against}`),
    ['some none', 'much none'],
  );
  near(estimates.weighted[0].estimate, mean(estimates.differences.map(({ estimate }) => estimate)));
});

test('subjects who lack occasions are kept, named and drawn', async () => {
  const rows = visits(5, 30, (week) => week / 2).filter((_, i) => i % 5 !== 3);
  const { result, story, figures } = await outcomeOf(rows, REPEATED);
  assert.deepEqual([result.n, result.safeguard, result.verdict], [30, 'clustered', 'reject']);
  assert.equal(story.tables.find(({ title }) => title === 'Who is missing').rows.length, 30);
  assert.equal(
    figures[0].subjects.flatMap(({ values }) => values).filter((value) => value !== null).length,
    rows.length,
  );
});

test('a subject who is kept is not said to be left out', async () => {
  const result = await run(visits(5, 40).slice(2), REPEATED);
  assert.equal(result.n, 40);
  assert.ok(codesOf(result).includes('missing-visits') && !codesOf(result).includes('dropped-subjects'));
});

test('a change of 2 SD is found in 12 subjects at 6 visits', async () => {
  let found = 0;
  for (let seed = 1; seed <= 20; seed++)
    found += Number(
      (
        await run(
          visits(seed, 12, (week) => 0.4 * week),
          { ...REPEATED, estimates: false },
        )
      ).verdict === 'reject',
    );
  assert.ok(found >= 18);
});

test('with no gaps, the classical changes and their differences are those of the means', async () => {
  const rows = visits(6, 16, (week, arm) => week * arm);
  const { estimates } = await run(rows, {
    ...REPEATED,
    by: 'arm',
    terms: ['arm', 'week', 'arm:week'],
    method: 'classical',
  });
  const at = (week, arm) =>
    mean(rows.filter((row) => row.week === week && (arm ?? row.arm) === row.arm).map(({ y }) => y));
  const last = ({ from, to }) => from === '0' && to === '5';
  near(estimates.changes.find(last).estimate, at(5) - at(0));
  near(estimates.differences.find(last).estimate, at(5, 'new') - at(0, 'new') - at(5, 'old') + at(0, 'old'));
});

test('it warns when low values predict who drops out, and not when subjects leave at random', async () => {
  const rows = visits(7, 60);
  const warns = async (leaves) => {
    const gone = new Set(rows.filter((row) => row.week === 2 && leaves(row)).map(({ id }) => id));
    const result = await run(
      rows.filter(({ id, week }) => week <= 2 || !gone.has(id)),
      REPEATED,
    );
    return codesOf(result, 'warning').includes('informative-dropout');
  };
  assert.deepEqual([await warns(({ y }) => y < 19), await warns(({ id }) => id.endsWith('3'))], [true, false]);
});

test('a second factor within subjects that hides an effect makes it inconclusive, and its remedy finds the effect', async () => {
  const rows = noise(8, 80).map((error, i) => {
    const [drug, late] = [i % 2, (i >> 1) % 2];
    return {
      id: `s${i >> 2}`,
      condition: ['placebo', 'drug'][drug],
      phase: ['early', 'late'][late],
      y: error + (drug === late ? 2 : 0),
    };
  });
  const keys = { ...REPEATED, within: 'condition' };
  const { verdict, notes } = await run(rows, keys);
  assert.equal(verdict, 'inconclusive');
  const mended = await run(rows, { ...keys, ...notes[0].fixes[0].set });
  assert.deepEqual(
    mended.estimates.terms.map(({ term, pValue }) => [term, pValue < 0.001]),
    [
      ['condition', false],
      ['phase', false],
      ['condition:phase', true],
    ],
  );
});

test('the clustered test refuses to resample, and a resampled p-value keeps the test of complete subjects', async () => {
  const rows = visits(9, 12);
  await assert.rejects(run(rows, { ...REPEATED, method: 'clustered', pValue: 'resampled' }), { name: 'InputError' });
  const { safeguard, pValueMethod } = await run(rows, { ...REPEATED, pValue: 'resampled' });
  assert.deepEqual([safeguard, pValueMethod], [null, 'resampled']);
});

test('a huge difference between four plots is never "no evidence"', async () => {
  for (let seed = 1; seed <= 10; seed++)
    assert.notEqual((await run(plots(seed, 4, 100), { ...GROUPS, cluster: 'plot' })).verdict, 'no-evidence');
});
