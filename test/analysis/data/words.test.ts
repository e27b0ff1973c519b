import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Session, textSource } from '../../../src/analysis';
import { inOrderOfMeaning, positionsOf } from '../../../src/analysis/data/roles/meaning';
import { blocks, csv, cycle, measured, noise, noteOf, outcomeOf, resultOf, savedRows } from './support';

for (const labels of [
  ['Pre-treatment', 'Post-treatment', 'Follow-up 1', 'Follow-up 2'],
  ['baseline', '30 min', '1 h', '2 h', '24 h', '1 week'],
  ['Screening', 'Baseline', 'Week 2', 'Week 12', 'End of study'],
  ['pre', 'post', '6 months', '1 year'],
  ['pretest', 'posttest', 'delayed posttest'],
  ['2 h before', '30 min before', '10 min after', '1 h after'],
  ['baseline_arm_1', '28_day_followup_arm_1', '3_month_followup_arm_1'],
  ['BP before', 'BP during', 'BP after'],
  ['baseline', 'visit 2', 'visit 10'],
  ['0', '45 s', '2 min', '1.5 h'],
  ['first', 'second', 'third', 'fourth'],
  ['morning', 'afternoon', 'evening'],
  ['low', 'medium', 'high'],
  ['Nov', 'Dec', 'Jan', 'Feb'],
  ['T1', 'T2', 'T10'],
]) {
  test(`${labels.join(', ')} keep that order however they come`, () => {
    for (const given of [labels, labels.toSorted(), labels.toReversed()])
      assert.deepEqual(inOrderOfMeaning(given, String), labels);
  });
}

test('labels that imply no order keep their own, and only times in one unit have positions', () => {
  for (const labels of [
    ['placebo', 'drug'],
    ['post office', 'bank'],
    ['B2', 'A1'],
    ['high dose', 'control'],
  ])
    assert.deepEqual(inOrderOfMeaning(labels, String), labels);
  assert.deepEqual(positionsOf(['baseline', 'week 2', 'week 8']), { positions: [0, 2, 8] });
  assert.deepEqual(positionsOf(['1 h', '2 days', '3 weeks']), {});
});

test('a fall is a fall in a file that is sorted by the alphabet, and levels overrules the words', async () => {
  const pain = (row: number) => measured(1, row % 2 ? 8 : 5)(row);
  const text = csv(24, { patient: (row) => `p${row >> 1}`, time: cycle('after', 'before'), pain });
  assert.match((await outcomeOf(text, { test: 'repeated' })).story.effect, /falls/);
  const { estimates } = await resultOf(text, { test: 'repeated', levels: { time: ['After', 'Before'] } });
  assert.deepEqual(estimates.occasions, ['after', 'before']);
});

test('levels puts the reference first, and a label that is mistyped or given twice is named', async () => {
  const text = csv(30, { arm: cycle('drug', 'placebo', 'diet'), y: measured(1) });
  const run = (...arm: string[]) => resultOf(text, { test: 'groups', levels: { arm } });
  const { groups } = (await run('placebo')).estimates as { groups: { label: string }[] };
  assert.deepEqual(
    groups.map(({ label }) => label),
    ['placebo', 'drug', 'diet'],
  );
  assert.match(noteOf(await run('plasebo', 'drug'), 'unmatched-level').text, /"plasebo"/);
  await assert.rejects(run('drug', 'drug'), /lists "drug" twice/);
});

const step = (column: number, steps: number) => (row: number) => Math.floor(((noise(row, column) + 1) / 2.001) * steps);
const arm = cycle('a', 'b');
const inWords = (words: string[], column: number) => (row: number) => words[step(column, words.length)(row)];
const coded = (steps: number) =>
  csv(60, { arm, q1: (row) => step(1, steps)(row) + 1, q2: (row) => step(2, steps)(row) + 1 });

for (const words of [
  ['Strongly disagree', 'Disagree', 'Neither agree nor disagree', 'Agree', 'Strongly agree'],
  ['strongly disagree', 'disagree', 'agree', 'strongly agree'],
  ['Never', 'Rarely', 'Sometimes', 'Often', 'Always'],
  ['Very dissatisfied', 'Dissatisfied', 'Neutral', 'Satisfied', 'Very satisfied'],
  ['Poor', 'Fair', 'Good', 'Very good', 'Excellent'],
  ['1 - None', '2 - Mild', '3 - Moderate', '4 - Severe'],
]) {
  test(`answers from "${words[0]}" to "${words.at(-1)}" are tested as 1 to ${words.length}`, async () => {
    const text = csv(60, { arm, q1: inWords(words, 1), q2: inWords(words, 2) });
    assert.deepEqual(
      await savedRows(text, { test: 'groups' }),
      await savedRows(coded(words.length), { test: 'groups' }),
    );
  });
}

test('columns on one scale share its numbers, and no answer is missing', async () => {
  const before = inWords(['Never', 'Occasionally', 'Always'], 1);
  const after = (row: number) => (row === 0 ? "Don't know" : inWords(['Sometimes', 'Often', 'Always'], 2)(row));
  const result = await resultOf(csv(40, { before, after }), {
    test: 'location',
    columns: ['after'],
    minus: ['before'],
  });
  assert.equal(result.reading.droppedRows, 1);
  const texts = result.notes.filter(({ code }) => code === 'coded-words').map(({ text }) => text);
  assert.equal(texts.join().match(/"Always" as 5/g)?.length, texts.length);
  assert.match(texts.join(), /"Don't know" was taken as missing/);
});

test('levels makes ratings of any words, and refuses one that it does not list', async () => {
  const words = ['trace', 'patchy', 'dense', 'closed'];
  const text = csv(60, { arm, q1: inWords(words, 1), q2: inWords(words, 2) });
  const levels = { q1: words, q2: words };
  assert.deepEqual(await savedRows(text, { test: 'groups', levels }), await savedRows(coded(4), { test: 'groups' }));
  const dense = await resultOf(text, { test: 'groups', levels, columns: ['q2'], where: { q1: { '>=': 'dense' } } });
  assert.equal(dense.n, (await resultOf(coded(4), { test: 'groups', columns: ['q2'], where: { q1: { '>=': 3 } } })).n);
  await assert.rejects(
    resultOf(text, { test: 'groups', columns: ['q1'], by: 'arm', levels: { q1: words.slice(1) } }),
    /"trace" in column "q1" on line \d+ has no place/,
  );
});

test('a bad cell does not hide a column of answers, nor do many errors hide one of numbers', async () => {
  const answer = (row: number) => (row === 5 ? 'Agre' : inWords(['Disagree', 'Neutral', 'Agree'], 1)(row));
  const text = csv(40, { arm, q: answer, y: measured(2) });
  await assert.rejects(resultOf(text, { test: 'groups' }), /"Agre" in column "q" on line 7/);
  assert.equal((await resultOf(text, { test: 'groups', format: { missing: ['Agre'] } })).n, 39);
  const errors = csv(40, { arm, x: (row) => (row % 10 ? '#DIV/0!' : measured(1)(row)), y: measured(2) });
  assert.match(noteOf(await resultOf(errors, { test: 'groups' }), 'nearly-numeric').text, /"x".*"#DIV\/0!"/);
});

test('a bad cell takes no question out of the suggestions', async () => {
  const suggested = async (cell: unknown) => {
    const text = csv(40, { arm, x: (row) => (row === 7 ? cell : measured(1)(row)), y: measured(2) });
    return (await new Session().suggest({}, textSource('data.csv', text))).map(({ analysis }) => analysis);
  };
  assert.deepEqual(await suggested('#DIV/0!'), await suggested(10));
});

test('words of a scale that a study set are groups', async () => {
  const text = csv(30, { injury: blocks(10, 'severe', 'mild', 'moderate'), y: measured(1) });
  const { columns, estimates } = await resultOf(text, { test: 'groups' });
  assert.deepEqual(columns, ['y']);
  assert.deepEqual(
    (estimates.groups as { label: string }[]).map(({ label }) => label),
    ['mild', 'moderate', 'severe'],
  );
});

test('codes are not tested under a header that names categories, and get a note under another', async () => {
  const code = (row: number) => (noise(row, 3) < -0.1 ? 1 : noise(row, 3) < 0.1 ? 2 : 3);
  const run = (name: string) =>
    resultOf(csv(200, { arm, [name]: code, y: measured(1) }), { test: 'groups', by: 'arm' });
  assert.deepEqual((await run('eye colour')).columns, ['y']);
  assert.equal(noteOf(await run('vt'), 'possible-codes').kind, 'warning');
  assert.equal(noteOf(await run('pain score'), 'possible-codes'), undefined);
});

test('times beside a status get a warning on censoring, and other columns do not', async () => {
  const flag = (row: number) => Number(noise(row, 4) > 0);
  const warning = async (time: string, status: string, cell: (row: number) => unknown = flag) =>
    noteOf(
      await resultOf(csv(40, { arm, [time]: measured(1), [status]: cell }), { test: 'groups', by: 'arm' }),
      'censored',
    );
  assert.equal((await warning('time', 'status')).kind, 'warning');
  assert.ok(await warning('OS_months', 'outcome', (row) => (flag(row) ? 'dead' : 'alive')));
  assert.ok(await warning('days to relapse', 'event', (row) => flag(row) + 1));
  assert.equal(await warning('time', 'smoking status'), undefined);
  assert.equal(await warning('weight', 'status'), undefined);
});

test('a transformed column is named so in the saved rows and on the axes', async () => {
  const text = csv(30, { id: (row) => `S0${row}`, arm, after: measured(1), before: measured(2) });
  const [head, first] = await savedRows(text, {
    test: 'location',
    columns: ['after'],
    minus: ['before'],
    transform: 'log',
  });
  assert.deepEqual([head.slice(1, 3), first[1]], [['id', 'log(after) − log(before)'], 'S00']);
  const { figures, result } = await outcomeOf(text, { test: 'groups', transform: 'log' }, { figures: true });
  const boxes = figures.find((figure) => figure.kind === 'boxes');
  assert.deepEqual(boxes?.columns.map(({ label }) => label).sort(), ['log(after)', 'log(before)']);
  assert.deepEqual(result.columns, ['after', 'before']);
});
