import assert from 'node:assert/strict';
import { test } from 'node:test';
import { questions } from '../../src/questions';
import { sharedNotes } from '../../src/questions/shared/notes';
import { sharedRefusals } from '../../src/questions/shared/refusals';

test('no two faults with one code have different words', () => {
  const entries = [sharedRefusals, ...questions.map(({ refusals = {} }) => refusals)].flatMap(Object.entries);
  const clashes = entries.filter(([code, words]) => entries.some(([other, its]) => other === code && its !== words));
  assert.deepEqual(
    clashes.map(([code]) => code),
    [],
  );
});

test('every note says what it means in a whole sentence, and one that ends a verdict is a warning', () => {
  const entries = [sharedNotes, ...questions.map(({ notes }) => notes)].flatMap(Object.entries);
  assert.ok(entries.length > 20);
  for (const [code, { meaning, verdict, harm }] of entries) {
    assert.match(meaning, /^[A-Z`"].*\.$/, code);
    if (verdict) assert.notEqual(harm, 'none', code);
  }
});
