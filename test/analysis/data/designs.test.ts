import assert from 'node:assert/strict';
import { test } from 'node:test';
import { near } from '../../support';
import { refusal, warningsOf } from '../../table/support';
import { blocks, csv, cycle, measured, noteOf, outcomeOf, resultOf } from './support';

const [a, b, c, d] = [0, 1, 2, 3].map((column) => measured(column));
const keysOf = async (text: string, id: string) => {
  const { sources } = await outcomeOf(text, { test: id });
  return { columns: sources.columns, ...sources.keys };
};
const answersTo = async (text: string, id: string) =>
  (await refusal(resultOf(text, { test: id }))).place.fixes.map(({ set }) => set);

const GROWTH = csv(64, { mass: a, day: cycle(0, 7, 14, 21), lamb: (row) => 1 + (row >> 2), diet: blocks(32, 1, 2) });
const NAMES = 'Ann Bo Cy Di Ed Flo Gus Hal Ivy Jo Kit Lu'.split(' ');
const CROSSOVER = csv(24, { who: cycle(...NAMES), sound: blocks(12, 'quiet', 'noise'), speed: a });

test('effects takes the file’s two labels as its factors', async () => {
  const text = csv(36, { length: a, form: blocks(18, 'pill', 'juice'), dose: cycle(0.5, 1, 2) });
  assert.deepEqual(await keysOf(text, 'effects'), { columns: ['length'], factors: ['form', 'dose'] });
});

test('among many labels, effects asks, and each answer runs', async () => {
  const text = csv(60, {
    a,
    p: cycle('x', 'y'),
    q: cycle('r', 's', 't'),
    u: blocks(30, 'k', 'l'),
    v: blocks(6, 'm', 'n'),
  });
  const answers = (await answersTo(text, 'effects')).filter(({ factors }) => factors);
  assert.ok(answers.length > 3);
  for (const set of answers) assert.equal((await resultOf(text, { test: 'effects', ...set })).n, 60);
});

test('repeated finds the subject, the occasions and the groups of a long file', async () => {
  assert.deepEqual(await keysOf(GROWTH, 'repeated'), { columns: ['mass'], subject: 'lamb', within: 'day', by: 'diet' });
  assert.deepEqual(await keysOf(CROSSOVER, 'repeated'), { columns: ['speed'], subject: 'who', within: 'sound' });
});

test('a long file in any order gives the result of its wide twin', async () => {
  const at = (visit: number) => (row: number) => a(4 * row + visit);
  const wide = csv(16, { diet: blocks(8, 1, 2), day0: at(0), day7: at(1), day14: at(2), day21: at(3) });
  const [header, ...lines] = GROWTH.trim().split('\n');
  const mixed = [header, ...lines.map((_, row) => lines[(row * 27) % 64])].join('\n');
  const expected = (await resultOf(wide, { test: 'repeated' })).statistic;
  near((await resultOf(GROWTH, { test: 'repeated' })).statistic, expected, 1e-6);
  near(
    (await resultOf(mixed, { test: 'repeated', subject: 'lamb', within: 'day', by: 'diet' })).statistic,
    expected,
    1e-6,
  );
});

test('a subject who lacks an occasion is named, and is left out only without the safeguard', async () => {
  const text = GROWTH.replace(/.*,21,3,1\n/, '');
  const [kept, dropped] = await Promise.all(
    [true, false].map((safeguard) => resultOf(text, { test: 'repeated', safeguard })),
  );
  assert.deepEqual([kept.n, dropped.n], [16, 15]);
  assert.match(noteOf(kept, 'missing-visits').text, /lamb "3"/);
  assert.match(noteOf(dropped, 'dropped-subjects').text, /lamb "3"/);
});

test('wide columns are occasions by their names, with a warning by their values alone, and else only when asked for', async () => {
  assert.deepEqual(
    (await keysOf(csv(20, { age: measured(4, 50), 'BP before': a, 'BP after': b }), 'repeated')).columns,
    ['BP before', 'BP after'],
  );
  assert.ok(
    warningsOf(await resultOf(csv(20, { left: a, right: b }), { test: 'repeated' })).includes('guessed-occasions'),
  );
  const unlike = csv(20, { wind: a, rain: (row) => (4 * b(row) - 30).toFixed(3) });
  assert.deepEqual((await answersTo(unlike, 'repeated'))[0], { columns: ['wind', 'rain'] });
});

test('a remark on one row does not compete with the groups', async () => {
  const text = csv(40, { kind: cycle('p', 'q'), remark: (row) => (row === 7 ? 'check' : 'ok'), a });
  assert.equal((await outcomeOf(text, { test: 'groups' })).sources.labels, 'kind');
});

test('groups warns of paired rows, and its fix is the repeated test', async () => {
  const [{ set }] = noteOf(await resultOf(CROSSOVER, { test: 'groups' }), 'paired-rows').fixes;
  assert.deepEqual(set, { test: 'repeated', subject: 'who', within: 'sound', by: null });
});

test('groups warns of several rows for each subject, unless a filter leaves one', async () => {
  const { fixes } = noteOf(await resultOf(GROWTH, { test: 'groups' }), 'repeated-subjects');
  const last = await resultOf(GROWTH, { test: 'groups', ...fixes.at(-1).set });
  assert.deepEqual([last.n, noteOf(last, 'repeated-subjects')], [16, undefined]);
});

test('groups offers a rating as its label, but does not take it unasked', async () => {
  const text = csv(30, { a, stars: (row) => 1 + (Math.round(1000 * b(row)) % 4) });
  assert.deepEqual((await answersTo(text, 'groups'))[0], { by: 'stars' });
});

test('independence takes two columns or two families, and otherwise asks', async () => {
  assert.deepEqual(await keysOf(csv(30, { a, b }), 'independence'), { columns: ['a'], against: ['b'] });
  const families = csv(30, { 'soil pH': a, 'leaf N': b, 'soil N': c, 'leaf area': d });
  assert.deepEqual(await keysOf(families, 'independence'), {
    columns: ['soil pH', 'soil N'],
    against: ['leaf N', 'leaf area'],
  });
  assert.deepEqual((await answersTo(csv(30, { a, b, c }), 'independence'))[0], { against: ['a'] });
});
