import assert from 'node:assert/strict';
import { test } from 'node:test';
import { after, answer, edit } from './support';

const [undo, redo] = [{ type: 'undo' }, { type: 'redo' }];

test('every kind of change is undone and redone, one at a time', () => {
  const changes = [
    edit({ columns: ['a', 'b'] }),
    { type: 'omit', line: 7 },
    { type: 'fix', fix: { label: 'Other', set: { test: 'second' } } },
    { type: 'ask', analysis: {} },
    { type: 'restore', analysis: { test: 'third', arm: 'c' } },
  ];
  const draftAfter = (steps: number) => after({ origin: [7, 8, 9] }, ...changes.slice(0, steps)).draft;
  for (let back = 1; back <= changes.length; back++) {
    const undone = [...changes, ...Array(back).fill(undo)];
    assert.deepEqual(after({ origin: [7, 8, 9] }, ...undone).request.analysis, draftAfter(changes.length - back));
    assert.deepEqual(after({ origin: [7, 8, 9] }, ...undone, redo).draft, draftAfter(changes.length - back + 1));
  }
});

test('what is typed in one box is one step, and a new change ends the redo', () => {
  const typed = (alpha, typedIn) => ({ ...edit({ alpha }), typedIn });
  const typing = [typed(0, 'box'), typed(0.1, 'box'), typed(0.12, 'box')];
  assert.deepEqual(after({}, ...typing, undo).draft, { test: 'first' });
  assert.equal(after({}, ...typing, typed(0.2, 'other box'), undo).draft.alpha, 0.12);
  assert.equal(after({}, ...typing, undo, edit({ alpha: 0.3 }), redo).draft.alpha, 0.3);
});

test('a command from the menu is a step, and nothing runs when there is no step to take', () => {
  const command = { type: 'started', edit: 0, analysis: { test: 'second' } };
  assert.deepEqual(after({ alpha: 0.1 }, command, answer(0), undo).request.analysis, { test: 'first', alpha: 0.1 });
  assert.equal(after({}, undo, redo).request, undefined);
});
