import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze, plan } from '../../../../src';
import { planStudy, runAnalysis } from '../../../../src/analysis';
import { times } from '../../../../src/engine/numeric/vector';
import { drawRows, near } from '../../../support';
import { codesOf, fileOf, termNamed } from './support';

/** A row for each subject. `shift` gives the centre on occasion t in the first or the second arm. */
function subjects(seed, n, occasions, shift = () => 0) {
  return drawRows(seed, n, { k: occasions + 1 }).map(([level, ...errors], i) => ({
    id: `s${i}`,
    arm: ['old', 'new'][i % 2],
    values: errors.map((error, t) => 20 + level + error + shift(t, i % 2)),
  }));
}

const visits = (rows, nameOf = (t) => 2 * t) =>
  rows.flatMap(({ id, arm, values }) => values.map((pain, t) => ({ id, arm, week: nameOf(t), pain })));
const long = { test: 'repeated', columns: ['pain'], subject: 'id', within: 'week' };
const outcomeOf = (records, keys) => runAnalysis({ ...long, file: fileOf(records), ...keys }, { figures: true });
const run = async (records, keys) => (await outcomeOf(records, keys)).result;
const figures = ({ statistic, pValue }) => [statistic, pValue];

test('each term is the test that defines it, in a long file and in a wide one', async () => {
  const rows = subjects(1, 36, 4, (t, arm) => 0.2 * t * arm);
  const columns = ['t0', 't1', 't2', 't3'];
  const file = fileOf(
    rows.map(({ arm, values }) => ({
      arm,
      ...Object.fromEntries(values.map((value, t) => [columns[t], value])),
      average: values.reduce((total, value) => total + value / 4, 0),
    })),
  );
  for (const [own, one, several] of [
    ['rank', 'rank', 'rank'],
    ['classical', 'hotelling', 'pillai'],
  ]) {
    const expected = [
      await analyze({ file, test: 'location', columns, contrasts: true, method: one }),
      await analyze({ file, test: 'groups', columns: ['average'], by: 'arm', method: several }),
      await analyze({ file, test: 'groups', columns, contrasts: true, by: 'arm', method: several }),
    ].map(figures);
    const fromLong = await run(visits(rows), { by: 'arm', method: own });
    const fromWide = await analyze({ file, test: 'repeated', columns, by: 'arm', method: own });
    near(fromLong.estimates.terms.map(figures), expected, 1e-7);
    near(fromWide.estimates.terms.map(figures), expected, 1e-7);
    near(figures(fromLong), expected[2], 1e-7);
    assert.deepEqual(
      fromWide.estimates.terms.map(({ term }) => term),
      ['occasion', 'arm', 'arm:occasion'],
    );
  }
});

test('with two occasions, the classical test is the paired t test', async () => {
  // The differences 1, 2, 3 and 6 have mean 3 and variance 14/3, so t² = 54/7.
  const rows = [1, 2, 3, 6].map((change, i) => ({
    id: `s${i}`,
    arm: 'a',
    values: [10.5 + i * i, 10.5 + i * i + change],
  }));
  const { statistic, df, estimates } = await run(visits(rows), { method: 'classical' });
  near([statistic, df, estimates.changes[0].estimate, estimates.terms[0].effectSize], [54 / 7, [1, 3], 3, 0.72]);
});

test('no statistic depends on the order of the occasions', async () => {
  const records = visits(
    subjects(2, 20, 5, (t) => t / 4),
    (t) => ['rest', 'walk', 'run', 'swim', 'ride'][t],
  );
  for (const method of ['rank', 'diagonal']) {
    const keys = { by: 'arm', method, pValue: 'asymptotic' };
    const [forward, backward] = [await run(records, keys), await run(records.toReversed(), keys)];
    assert.notDeepEqual(backward.estimates.occasions, forward.estimates.occasions);
    near(backward.estimates.terms.map(figures), forward.estimates.terms.map(figures), 1e-7);
  }
});

test('with more occasions than subjects it takes the clustered test, or the diagonal one where it must resample', async () => {
  const records = visits(subjects(3, 12, 30, (t) => t / 8));
  const clustered = await run(records, { by: 'arm' });
  assert.equal(clustered.safeguard, 'clustered');
  assert.ok(termNamed(clustered, 'week').pValue < 0.005);
  const result = await run(records, { by: 'arm', pValue: 'resampled' });
  assert.deepEqual(
    result.estimates.terms.map(({ safeguard }) => safeguard),
    ['diagonal', null, 'diagonal'],
  );
  assert.ok(termNamed(result, 'week').pValue < 0.005);
  assert.match(result.notes.find(({ code }) => code === 'diagonal').text, /30 occasions and 12 subjects/);
  await assert.rejects(run(visits(subjects(3, 4, 30)), { safeguard: false }), /at least 6 subjects/);
});

test('a plain change without an interaction is not "no evidence"', async () => {
  const { result, story } = await outcomeOf(visits(subjects(4, 30, 3, (t) => 2 * t)), { by: 'arm' });
  assert.ok(result.pValue > 0.05);
  assert.deepEqual([result.verdict, codesOf(result, 'warning')], ['inconclusive', ['other-term']]);
  assert.match(story.verdict, /^"pain" changes with "week", but there is no evidence that the groups in "arm" differ/);
  assert.equal((await run(visits(subjects(4, 30, 3)), { by: 'arm' })).verdict, 'no-evidence');
});

test('it says which occasions differ, by their own names, and draws each subject', async () => {
  const { result, story, figures } = await outcomeOf(visits(subjects(5, 40, 4, (t) => (t === 2 ? 3 : 0))));
  const differing = result.estimates.changes.filter(({ pValue }) => pValue <= 0.05);
  assert.deepEqual(
    differing.map(({ from, to }) => `${from}-${to}`),
    ['0-4', '2-4', '4-6'],
  );
  near(
    differing.map(({ estimate }) => estimate / 3),
    [1, 1, -1],
    0.25,
  );
  assert.match(story.effect, /week 4/);
  assert.doesNotMatch(JSON.stringify([story, result.notes, figures]), /contrast/i);
  assert.deepEqual([figures[0].kind, figures[0].subjects.length, figures[0].positions], ['profiles', 40, [0, 2, 4, 6]]);
});

test('a baseline of zero is an occasion like any other, and a measure that never changes is refused', async () => {
  const rows = subjects(6, 20, 3, (t) => t / 2);
  const fromBaseline = rows.map((row) => ({ ...row, values: row.values.map((value) => value - row.values[0]) }));
  near(figures(await run(visits(fromBaseline))), figures(await run(visits(rows))), 1e-7);
  const fixed = rows.map((row) => ({ ...row, values: times(3, () => row.values[0]) }));
  await assert.rejects(run(visits(fixed)), /"pain" is the same on every occasion/);
});

test('the planner counts subjects, and agrees with the power of the paired t test', async () => {
  // A standardized difference of 0.5 needs 34 pairs for a power of 0.808.
  const population = {
    k: 2,
    density: 'normal',
    center: [0, 0.5],
    shape: [
      [1, 0.5],
      [0.5, 1],
    ],
  };
  const analysis = { test: 'repeated', method: 'classical' };
  const { power, unit } = await plan({ plan: 'power', analysis, population, n: 34 });
  near(power, 0.808, 0.025);
  assert.equal(unit, 'subject');
});

test('a study of groups says how its rows are shared', () => {
  const curve = planStudy({
    test: 'groups',
    k: 1,
    density: 'normal',
    score: 'vdw',
    effect: 1.5,
    alpha: 0.05,
    power: 0.8,
  });
  assert.match(curve.sentence, new RegExp(`${curve.rankRows} rows in all, ${curve.rankRows / 2} in each of 2 groups`));
});
