import assert from 'node:assert/strict';
import { test } from 'node:test';
import { load } from '../../table/support';
import { blocks, csv, cycle, noise, noteOf, outcomeOf, resultOf, savedRows } from './support';

const score = (row: number) => (10 + 3 * noise(Math.floor(row / 4), 5) + (row % 4) + noise(row)).toFixed(2);
const subject = (row: number) => `S${String(Math.floor(row / 4) + 1).padStart(2, '0')}`;
const arm = blocks(24, 'drug', 'placebo');
const trial = { subject, arm, week: cycle(0, 2, 4, 6), score };
const keys = { test: 'repeated', subject: 'subject', within: 'week', by: 'arm', columns: ['score'] };
const termsOf = ({ estimates }) => estimates.terms.map(({ statistic, df, pValue }) => [statistic, df, pValue].flat());

function assertSameTerms(actual, expected) {
  const [found, wanted] = [actual, expected].map((result) => termsOf(result).flat());
  assert.equal(found.length, wanted.length);
  found.forEach((value, at) => assert.ok(Math.abs(value - wanted[at]) <= 1e-7 * wanted[at], `${value}, ${wanted[at]}`));
}

/** S01 drops out after week 2, S02 misses week 2, and S03 has no value at all. */
const gappy = (row: number) => ([2, 3, 5, 8, 9, 10, 11].includes(row) ? undefined : score(row));

test('a wide file with gaps gives the test of its long form, also with a covariate', async () => {
  const age = (at: number) => (40 + 10 * noise(at, 2)).toFixed(1);
  const long = csv(48, { ...trial, age: (row) => age(Math.floor(row / 4)), score: gappy });
  const weeks = [0, 1, 2, 3].map((at) => [`week ${2 * at}`, (row: number) => gappy(4 * row + at)] as const);
  const wide = csv(12, {
    id: (row) => subject(4 * row),
    arm: (row) => arm(4 * row),
    age,
    ...Object.fromEntries(weeks),
  });
  for (const more of [{}, { covariates: ['age'] }]) {
    const columns = weeks.map(([name]) => name);
    const result = await resultOf(wide, { test: 'repeated', columns, by: 'arm', ...more });
    assertSameTerms(result, await resultOf(long, { ...keys, ...more }));
    assert.equal(result.n, 11);
    assert.deepEqual(result.reading.droppedLines, [4]);
    assert.deepEqual(
      result.reading.attendance?.absences.map(({ subject, reason }) => [subject, reason]),
      [
        ['S01', 'dropped-out'],
        ['S02', 'missed'],
        ['S03', 'no-values'],
      ],
    );
  }
});

test('a subject or a visit that is left out by choice is no dropout', async () => {
  const text = csv(48, { ...trial, score: gappy });
  const result = await resultOf(text, { ...keys, where: { subject: { '!=': 'S12' } }, omit: [17] });
  const { absences, counts, subjects, complete } = result.reading.attendance ?? assert.fail();
  assert.deepEqual(absences.slice(0, 3), [
    { subject: 'S01', group: ['drug'], lacks: ['4', '6'], reason: 'dropped-out' },
    { subject: 'S02', group: ['drug'], lacks: ['2'], reason: 'missed' },
    { subject: 'S04', group: ['drug'], lacks: ['6'], reason: 'left-out' },
  ]);
  assert.equal(absences.find((each) => each.subject === 'S12')?.reason, 'left-out');
  assert.deepEqual([subjects, complete], [10, 7]);
  assert.deepEqual(
    counts.map((cell) => cell.subjects),
    [5, 4, 4, 3, 5, 5, 5, 5],
  );
  assert.match(noteOf(result, 'omitted-subjects').text, /as asked: subject "S12"/);
  assert.match(noteOf(result, 'missing-visits').text, /^2 of 10 subjects/);
  assert.equal(noteOf(result, 'dropped-subjects'), undefined);
  assert.equal(
    (await resultOf(csv(48, trial), { ...keys, by: null, where: { arm: 'drug' } })).reading.attendance,
    undefined,
  );
});

test('the points and the saved rows of a clustered test are its visits, however the file is sorted', async () => {
  const scrambled = (cell: (row: number) => unknown) => (row: number) => cell((row * 7) % 48);
  for (const values of [score, gappy]) {
    const columns = Object.entries({ ...trial, score: values }).map(([name, cell]) => [name, scrambled(cell)]);
    const text = csv(48, Object.fromEntries(columns));
    const lines = text.split('\n').map((line) => line.split(','));
    const { plotted } = await outcomeOf(text, { ...keys, method: 'clustered' }, { figures: true });
    const [head, ...rows] = await savedRows(text, { ...keys, method: 'clustered' });
    assert.deepEqual(head, ['line', 'subject', 'arm', 'week', 'score', 'robust_distance']);
    assert.equal(rows.length, values === score ? 48 : 41);
    assert.equal(Object.keys(plotted).length, rows.length);
    for (const [line, id, group, week, value] of rows)
      assert.deepEqual(
        [id, group, week, Number(value)],
        [...lines[+line - 1].slice(0, 3), Number(lines[+line - 1][3])],
      );
    for (const { line, values } of Object.values(plotted)) assert.deepEqual(values, [Number(lines[line - 1][3])]);
    const farthest = rows.toSorted((a, b) => +b[5] - +a[5])[0];
    const ordered = await savedRows(csv(48, { ...trial, score: values }), { ...keys, method: 'clustered' });
    assert.deepEqual(
      farthest.slice(1, 5),
      ordered
        .slice(1)
        .toSorted((a, b) => +b[5] - +a[5])[0]
        .slice(1, 5),
    );
  }
});

test('a group or a covariate on the first row holds for the subject, in a filter too', async () => {
  const once = (cell: (row: number) => unknown) => (row: number) => (row % 4 === 0 ? cell(row) : undefined);
  const age = (row: number) => (40 + 10 * noise(Math.floor(row / 4), 2)).toFixed(1);
  const code = blocks(24, 1, 2);
  const [full, sparse] = [
    csv(48, { ...trial, arm: code, age }),
    csv(48, { ...trial, arm: once(code), age: once(age) }),
  ];
  for (const more of [{}, { covariates: ['age'] }, { by: null, where: { arm: 1 } }]) {
    const result = await resultOf(sparse, { ...keys, ...more });
    assertSameTerms(result, await resultOf(full, { ...keys, ...more }));
    assert.ok(noteOf(result, 'carried-labels'));
  }
});

test('ids that restart in each group are different subjects, but one that changes its group is refused', async () => {
  const expected = await resultOf(csv(48, trial), keys);
  const restarting = csv(48, { ...trial, subject: (row) => subject(row % 24) });
  for (const asked of [
    { test: 'repeated' },
    keys,
    { ...keys, subject: ['arm', 'subject'] },
    { ...keys, subject: 'arm,subject' },
  ])
    assertSameTerms(await resultOf(restarting, asked), expected);
  const [, crossover] = noteOf(await resultOf(restarting, keys), 'restarting-ids').fixes;
  assert.equal((await resultOf(restarting, { ...keys, ...crossover.set })).n, 6);
  const mistyped = csv(48, { ...trial, arm: (row) => (row === 2 ? 'placebo' : arm(row)) });
  await assert.rejects(resultOf(mistyped, keys), /"S01" has rows in both/);
});

test('a second factor within subjects is offered in a long file and in a wide one, and both give one result', async () => {
  const long = csv(48, { subject, hand: blocks(2, 'left', 'right'), session: cycle(1, 2), score });
  const asked = { test: 'repeated', subject: 'subject', within: 'hand' };
  const warning = noteOf(await resultOf(long, asked), 'averaged-factor');
  assert.equal(warning.kind, 'warning');
  const expected = await resultOf(long, { ...asked, ...warning.fixes[0].set });
  assert.equal(termsOf(expected).length, 3);
  const headers = ['left_1', 'left_2', 'right_1', 'right_2'];
  const wide = csv(12, Object.fromEntries(headers.map((name, at) => [name, (row: number) => score(4 * row + at)])));
  const [remedy] = noteOf(await resultOf(wide, { test: 'repeated', columns: headers }), 'crossed-headers').fixes;
  assertSameTerms(await resultOf(wide, { test: 'repeated', ...remedy.set }), expected);
  await assert.rejects(resultOf(wide, { test: 'repeated', within: ['a', 'b', 'c'] }), /do not cross 3 factors/);
});

test('a cluster may be named by its group and its number, and is not the group itself', async () => {
  const plots = { arm, plot: subject, score };
  const asked = { test: 'groups', by: 'arm', columns: ['score'] };
  const { statistic } = await resultOf(csv(48, plots), { ...asked, cluster: 'plot' });
  const numbered = csv(48, { ...plots, plot: (row) => subject(row % 24) });
  assert.equal((await resultOf(numbered, { ...asked, cluster: ['arm', 'plot'] })).statistic, statistic);
  await assert.rejects(resultOf(numbered, { ...asked, cluster: 'arm' }), /names the clusters, so it cannot also/);
  await assert.rejects(resultOf(numbered, { ...asked, cluster: 'plot', where: { plot: 'S01' } }), /in one cluster/);
});

test('more subjects with names of text than a label may have are still told apart', async () => {
  const text = csv(110_000, { id: (row) => `S${row >> 1}`, week: cycle(0, 1), y: (row) => row % 7 });
  const needs = { subject: { key: 'subject', column: 'id' }, occasions: { key: 'within', column: 'week' } };
  assert.equal((await load(text, { columns: ['y'] }, needs)).sample.n, 55_000);
});
