import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defaultDesign } from '../../src/report/planner-design';
import { isCurrent } from '../../webview/model/model';
import { update } from '../../webview/model/update';
import { catalog } from './made-up-catalog';
import { after, answer, edit, overview } from './support';

function planned(design, ...actions) {
  const state = { view: 'planner', design: { ...defaultDesign(catalog), ...design } };
  return [{ type: 'init', catalog, state }, ...actions].reduce(update, undefined);
}

test('an answer to an older edit is ignored', () => {
  const late = after({}, edit({ alpha: 0.1 }), edit({ alpha: 0.2 }), answer(1, { provisional: false }));
  assert.equal(isCurrent(late), false);
  assert.deepEqual(late.request, { type: 'run', edit: 2, analysis: { test: 'first', alpha: 0.2 }, said: {} });
  assert.equal(isCurrent(update(late, answer(2))), true);
});

test('a provisional answer is shown while the run goes on', () => {
  const model = after({}, edit({ alpha: 0.1 }), answer(1, { provisional: true }));
  assert.deepEqual([isCurrent(model), model.status.is], [true, 'running']);
});

test('a verdict is shown ahead of its plots, and a cancel between them leaves it outdated', () => {
  const verdict = { ...answer(1), type: 'verdict' };
  const early = after({}, edit({ alpha: 0.1 }), verdict);
  assert.deepEqual([isCurrent(early), early.status.is], [true, 'running']);
  assert.equal(early.outcome, verdict.outcome);
  assert.notEqual(early.whole, verdict.outcome);
  assert.equal(isCurrent(update(early, { type: 'cancelled', edit: 1 })), false);
  const whole = update(early, answer(1));
  assert.equal(whole.outcome, whole.whole);
});

test('a key that does not apply is not sent, and comes back when it does', () => {
  const plain = after({ score: 'sign' }, edit({ method: 'plain' }));
  assert.deepEqual(plain.request.analysis, { test: 'first', method: 'plain' });
  assert.deepEqual(update(plain, edit({ method: null })).request.analysis, { test: 'first', score: 'sign' });
});

test('another test keeps the shared keys and none of the old test’s own', () => {
  const keys = { columns: ['a'], alpha: 0.1, origin: [4], score: 'sign', method: 'rank' };
  assert.deepEqual(after(keys, edit({ test: 'second' })).request.analysis, {
    test: 'second',
    columns: ['a'],
    alpha: 0.1,
  });
});

test('a half-finished value is kept, named and not sent', () => {
  const cases = [
    [{ origin: [1, null, 3] }, 'origin', /each empty box/],
    [{ alpha: 'five' }, 'alpha', /"five" is not a number/],
    [{ columns: ['a', 'b'], minus: ['c', null] }, 'minus', /subtract from "b"/],
    [{ columns: [] }, 'columns', /at least one/],
    [{ format: { block: [2, null] } }, 'format.block', /empty box/],
  ];
  for (const [set, key, message] of cases) {
    const model = after({}, edit(set));
    assert.deepEqual([model.request, model.unfinished.key, isCurrent(model)], [undefined, key, false]);
    assert.match(model.unfinished.message, message);
    assert.deepEqual(model.draft, { test: 'first', ...set });
    assert.deepEqual(model.panel.analysis, { test: 'first' });
  }
});

test('a blank end of the rows is the end of the file', () => {
  assert.deepEqual(after({}, edit({ rows: [5, null] })).request.analysis.rows, [5, 40]);
  assert.deepEqual(after({}, edit({ rows: [null, 9] })).request.analysis.rows, [1, 9]);
});

test('what was typed for a column follows that column', () => {
  const matrix = [
    [1, 2, 3],
    [2, 4, 5],
    [3, 5, 6],
  ];
  const fewer = after({ origin: [7, 8, 9], metric: matrix, steps: [matrix] }, edit({ columns: ['a', 'c'] }));
  const { origin, metric, steps } = fewer.request.analysis;
  assert.deepEqual(
    [origin, metric, steps],
    [
      [7, 9],
      [
        [1, 3],
        [3, 6],
      ],
      [
        [
          [1, 3],
          [3, 6],
        ],
      ],
    ],
  );
  const { draft } = update(fewer, edit({ columns: ['a', 'b', 'c'] }));
  assert.deepEqual(
    [draft.origin, draft.metric[1], draft.steps[0][1]],
    [
      [7, null, 9],
      [0, 1, 0],
      [0, 0, 0],
    ],
  );
});

test('values for the raw columns do not pass to their contrasts', () => {
  assert.deepEqual(after({ origin: [7, 8, 9] }, edit({ contrasts: true })).request.analysis, {
    test: 'first',
    contrasts: true,
  });
});

test('an error keeps the form and the columns that it offers', () => {
  const model = after({}, edit({ alpha: 7 }), { type: 'problem', edit: 1, problem: { message: 'No.', key: 'alpha' } });
  assert.deepEqual([model.draft.alpha, model.overview, isCurrent(model)], [7, overview, false]);
});

test('a command’s keys replace the form’s, but a run on changed data leaves the typing alone', () => {
  const typing = after({}, edit({ alpha: '0.0x' }));
  assert.equal(update(typing, { type: 'started', edit: 0 }).draft.alpha, '0.0x');
  const { draft, unfinished } = update(typing, { type: 'started', edit: 0, analysis: { test: 'second' } });
  assert.deepEqual([draft, unfinished], [{ test: 'second' }, undefined]);
});

test('the planner takes the effect of another test, and leaves the estimates behind', () => {
  const estimated = { keys: {}, population: { k: 2 } };
  const { design } = planned({ score: 'sign', estimated }, edit({ test: 'second' })).request;
  assert.deepEqual(design, { test: 'second', k: 3, effect: 3, density: 't:5', score: 'vdw', alpha: 0.05, power: 0.8 });
});

test('the planner sends only whole designs', () => {
  assert.equal(planned({ alpha: 0.01 }, edit({ alpha: null })).request.design.alpha, 0.05);
  const { request, unfinished } = planned({}, edit({ power: null }));
  assert.deepEqual([request, unfinished.key], [undefined, 'power']);
});

test('a filter and a grouping outlast other questions, but what a suggestion filled in does not', () => {
  const [where, ask] = [{ site: 'north' }, (analysis) => ({ type: 'ask', analysis })];
  const said = after({ test: 'third' }, edit({ arm: 'c', where }));
  const elsewhere = [ask({}), ask({ test: 'first', where: { week: 4 } })].reduce(update, said);
  assert.deepEqual(elsewhere.request.analysis, { test: 'first', where: { week: 4, ...where } });
  assert.deepEqual(update(elsewhere, ask({})).request.analysis, { where });
  const back = [edit({ test: 'first' }), edit({ test: 'third' })].reduce(update, said);
  assert.deepEqual(back.request.analysis, { test: 'third', where, arm: 'c' });
  const cleared = [edit({ where: null }), ask({})].reduce(update, said);
  assert.deepEqual(cleared.request.analysis, {});
});

test('line numbers follow an edit of the file, also in what undo brings back and in a request that crossed it', () => {
  const moves = { runs: [[3, 2, 50]], added: [] };
  const before = after({}, { type: 'omit', line: 7 }, { type: 'omit', line: 9 });
  const moved = update(before, { type: 'moved', edit: 2, moves });
  assert.deepEqual([moved.draft.omit, moved.request], [[6, 8], before.request]);
  assert.deepEqual(update(moved, { type: 'undo' }).request.analysis.omit, [6]);
  assert.deepEqual(update(before, { type: 'moved', edit: 1, moves }).request.analysis.omit, [6, 8]);
});
