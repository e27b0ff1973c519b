import assert from 'node:assert/strict';
import { test } from 'node:test';
import { catalog, runAnalysis } from '../../src/analysis';
import { entryKey, parseEntry, parseVersion1, serializeEntry } from '../../src/extension/history/format';
import { renderSummary, renderText } from '../../src/report';
import { version1Entries, version1Text } from './first-release';

test('a history of version 1 opens whole, gains a verdict, and each result can be shown', () => {
  const entries = parseVersion1(version1Text);
  const verdicts = ['reject', 'no-evidence', 'no-evidence'];
  assert.deepEqual(
    entries,
    version1Entries.map(({ result, ...entry }, index) => ({
      ...entry,
      result: { ...result, verdict: verdicts[index], safeguard: null, reading: { ...result.reading, roles: [] } },
    })),
  );
  for (const entry of entries) {
    assert.ok(renderText(entry, 'trial.csv').replace(/\s+/g, ' ').includes(entry.story.verdict));
    assert.match(renderSummary(entry, 'trial.csv'), /p [=≤<] /);
  }
});

test("each test's result is stored whole, and so is a field of a later release", async () => {
  for (const { id, sample } of catalog.tests) {
    const keys = { test: id, file: `media/samples/${sample.file}`, ...sample.keys, replicates: 19 };
    const { analysis, result, story, sources } = await runAnalysis(keys, {});
    const entry = { uri: 'file:///a.csv', time: new Date().toISOString(), analysis, result, story, sources, added: 1 };
    assert.deepEqual(parseEntry(serializeEntry(entry)), JSON.parse(JSON.stringify(entry)), id);
  }
});

test('a later version and a damaged file each say so', () => {
  assert.throws(() => parseEntry('{"version": 3}'), { name: 'InputError', message: /version 3.*later/ });
  const changed = [{ story: {} }, { time: 'then' }].map((change) => ({ ...version1Entries[0], ...change }));
  const damaged = ['', 'null', '[]', '{"version":1}', version1Text.slice(0, -9)];
  for (const text of [...damaged, ...changed.map((entry) => JSON.stringify({ version: 1, entries: [entry] }))])
    assert.throws(() => parseVersion1(text), { name: 'InputError', message: /damaged/ });
  for (const text of [...damaged, ...changed.map((entry) => JSON.stringify({ version: 2, entry }))])
    assert.throws(() => parseEntry(text), { name: 'InputError', message: /damaged/ });
});

test('the order of the keys does not make another question', () => {
  const key = (analysis, uri = 'file:///a.csv') => entryKey({ uri, analysis });
  assert.equal(key({ test: 'location', seed: 2 }), key({ seed: 2, test: 'location' }));
  assert.notEqual(key({ seed: 2 }), key({ seed: 3 }));
  assert.notEqual(key({}), key({}, 'file:///b.csv'));
});
