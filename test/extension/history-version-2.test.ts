import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { parseRequest } from '../../src/analysis/request';
import { columnSummary } from '../../src/extension/history/column-summary';
import { HistoryFolder } from '../../src/extension/history/folder';
import { labelOf } from '../../src/extension/history/label';
import { formatP, renderLatex, renderMarkdown, renderSentence, renderSummary, renderText } from '../../src/report';
import { renderHtml } from '../../src/report/documents';
import { scratchFolder } from '../cli/support';

/** Written by the release that introduced version 2. Never edit those files: every later release must open them. */
const frozen = join(__dirname, 'version-2');
const textsIn = (storage: string) =>
  readdirSync(join(storage, 'history'))
    .sort()
    .map((name) => readFileSync(join(storage, 'history', name), 'utf8'));
const stored = textsIn(frozen)
  .map((text) => JSON.parse(text).entry)
  .reverse();

const storage = scratchFolder();
cpSync(frozen, storage, { recursive: true });
const opening = new HistoryFolder(storage).read();

/** Only letters and digits, which no format escapes or wraps. */
const bare = (text: string) => text.replace(/[^a-z0-9]/gi, '');

test('a history of version 2 opens whole, with a result of each of its nine tests, and is left as it is', async () => {
  assert.deepEqual(await opening, { entries: stored, faults: [] });
  assert.deepEqual([stored.length, new Set(stored.map(({ result }) => result.test)).size], [16, 9]);
  assert.deepEqual(textsIn(storage), textsIn(frozen));
});

test('each of its results can be shown in every form, with its verdict and its warnings', async () => {
  for (const entry of (await opening).entries) {
    const outcome = { ...entry, figures: [], plotted: {}, provisional: false };
    const warnings = entry.result.notes.filter(({ kind }) => kind === 'warning');
    const openings = [entry.story.verdict, ...warnings.map(({ text }) => text)].map((text) => bare(text).slice(0, 20));
    for (const render of [renderText, renderMarkdown, renderSentence]) {
      const text = render(outcome, 'data.csv');
      for (const words of openings) assert.ok(bare(text).includes(words), `${render.name} lacks ${words}:\n${text}`);
    }
    for (const render of [renderText, renderMarkdown, renderSentence, renderSummary, renderLatex, renderHtml]) {
      const text = render(outcome, 'data.csv');
      assert.ok(text.includes(entry.story.citation.slice(0, 4)) || render === renderSummary, text);
      assert.doesNotMatch(text, /undefined|NaN|\[object/);
    }
  }
});

test('each of its results has a label and hovers, and can be run again', async () => {
  const { entries } = await opening;
  for (const entry of entries) {
    assert.ok(labelOf(entry, entries).label.startsWith(formatP(entry.result)));
    for (const { name } of entry.header?.cells ?? [])
      assert.ok(columnSummary(name, [entry]).includes(entry.story.title));
    assert.doesNotThrow(() => parseRequest(entry.analysis));
  }
});
