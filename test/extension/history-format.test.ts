import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { historyLimits, keyOf, parseHistory, serializeHistory } from '../../src/extension/history/format';
import { renderSummary, renderText } from '../../src/report';

// Written by the first release. Never edit it: every later release must open it.
const text = readFileSync(join(__dirname, 'version-1', 'history.json'), 'utf8');
const { entries } = JSON.parse(text);
const padded = (id: number, bytes = 0) => ({ ...entries[0], analysis: { seed: id, note: 'x'.repeat(bytes) } });
const keptOf = (offered) => parseHistory(serializeHistory(offered)).map(({ analysis }) => analysis.seed);

test('a history of version 1 opens, and each result can be shown', () => {
  assert.deepEqual(parseHistory(text), entries);
  for (const entry of entries) {
    assert.ok(renderText(entry, 'trial.csv').replace(/\s+/g, ' ').includes(entry.story.verdict));
    assert.match(renderSummary(entry, 'trial.csv'), /p [=≤<] /);
  }
});

test('writing loses nothing, not even a field of a later release', () => {
  const later = entries.map((entry) => ({ ...entry, added: true }));
  assert.deepEqual(parseHistory(serializeHistory(later)), later);
});

test('a later version and a damaged file each say so', () => {
  assert.throws(() => parseHistory('{"version": 2, "results": {}}'), {
    name: 'InputError',
    message: /version 2.*later/,
  });
  const withEntry = (change) => JSON.stringify({ version: 1, entries: [{ ...entries[0], ...change }] });
  const damaged = [
    '',
    'null',
    '[]',
    '{"version":1}',
    text.slice(0, -9),
    withEntry({ story: {} }),
    withEntry({ time: 'then' }),
  ];
  for (const each of damaged) assert.throws(() => parseHistory(each), { name: 'InputError', message: /damaged/ });
});

test('the oldest entries make room, and one that is too large pushes out no other', () => {
  const ids = (count: number) => Array.from({ length: count }, (_, id) => id);
  assert.deepEqual(keptOf(ids(300).map((id) => padded(id))), ids(historyLimits.entries));
  assert.deepEqual(keptOf(ids(9).map((id) => padded(id, 900_000))), ids(4));
  assert.deepEqual(keptOf([padded(0, historyLimits.bytes), padded(1)]), [1]);
});

test('the order of the keys does not make another question', () => {
  const key = (analysis, uri = 'file:///a.csv') => keyOf({ uri, analysis });
  assert.equal(key({ test: 'location', seed: 2 }), key({ seed: 2, test: 'location' }));
  assert.notEqual(key({ seed: 2 }), key({ seed: 3 }));
  assert.notEqual(key({}), key({}, 'file:///b.csv'));
});
