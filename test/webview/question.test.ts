import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pairsOf, withColumnToggled } from '../../webview/model/columns';
import { questionText, sentenceParts } from '../../webview/model/question';
import { after, answer, edit, overview } from './support';

const found = {
  analysis: { test: 'third' },
  sources: { columns: ['a'], minus: [], keys: { blocks: ['b'], arm: 'c' } },
};

test('the question names the columns, the design that the roles found, and all that narrows it', () => {
  const narrowed = { rows: [1, 20], where: { a: { '>': 3 }, c: ['x', 'y'] }, omit: [7] };
  assert.equal(
    questionText(after({ test: 'third', ...narrowed }, answer(0, found))),
    'third on a within b by c with rows 1–20 where a > 3 and c = x or y without line 7',
  );
});

test('removing one filter keeps the others', () => {
  const { removal } = sentenceParts(after({ where: { a: 1, b: 2 } })).find(({ text }) => text === 'a = 1');
  assert.deepEqual(removal, { where: { b: 2 } });
});

test('naming one part of a design keeps the rest, and no column has two uses', () => {
  const sent = (keys, set) => after({ test: 'third', ...keys }, answer(0, found), edit(set)).request.analysis;
  assert.deepEqual(sent({}, { arm: 'd' }), { test: 'third', blocks: ['b'], arm: 'd' });
  assert.deepEqual(sent({}, { arm: 'b' }), { test: 'third', blocks: [], arm: 'b' });
  assert.deepEqual(sent({ columns: ['a', 'd'] }, { arm: 'd' }).columns, ['a']);
});

test('a new question keeps how the file is read and its rows, and another sheet keeps only the test', () => {
  const keys = { sheet: 'One', format: { block: [2, 9] }, columns: ['a'], omit: [3] };
  assert.deepEqual(after(keys, { type: 'ask', analysis: {} }).request.analysis, {
    sheet: 'One',
    format: keys.format,
    omit: [3],
  });
  assert.deepEqual(after(keys, edit({ sheet: 'Two' })).request.analysis, { test: 'first', sheet: 'Two' });
});

test('among 20,000 columns, a tick names one column', () => {
  const names = Array.from({ length: 20000 }, (_, j) => `g${j}`);
  const wide = { ...overview, columns: names.map((name) => ({ name, kind: 'number', role: 'measurement' })) };
  const model = after({}, answer(0, { overview: wide, sources: { columns: names, minus: [] } }));
  const set = withColumnToggled('g7', names, model.draft, model);
  assert.deepEqual(set, { exclude: ['g7'] });
  assert.equal(pairsOf(set, model).length, 19999);
  assert.deepEqual(withColumnToggled('g7', names, set, model), { exclude: null });
});

test('a message names a setting by its label, and leaves a column of the same name alone', () => {
  const shown = (problem) => after({}, { type: 'problem', edit: 0, problem }).status.problem.message;
  assert.equal(
    shown({
      key: 'alpha',
      message: '"alpha" must be below 1. Set alpha to 0.05.',
      phrases: [{ key: 'alpha' }, ' must be below 1.'],
    }),
    '"Level" must be below 1.',
  );
  assert.equal(shown({ key: 'columns', column: 'alpha', message: '"alpha" is constant.' }), '"alpha" is constant.');
});
