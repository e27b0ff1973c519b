import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { catalog, fileSource, Session } from '../../src/analysis';
import { InputError, problemOf } from '../../src/common/input-error';
import { inPanelWords, noteText } from '../../webview/model/panel-words';

const keyNames = [...new Set(catalog.tests.flatMap(({ keys }) => keys.map(({ name }) => name)))].join('|');
const namesKey = new RegExp(
  `--[a-z]|\\b[Ss]et "?(${keyNames})\\b|\\bformat\\.[a-z]|\\b(with|use|remove) "(${keyNames})"`,
);

/** The notes or the problem of a run with the defaults, and their buttons, as the panel words them. */
async function messagesOf(session: Session, path: string, { id, keys }): Promise<string[]> {
  const labels = (fixes = []) => fixes.map(({ label }) => label);
  try {
    const { story } = await session.run({ test: id, pValue: 'asymptotic' }, await fileSource(path), { threads: 1 });
    return story.notes.flatMap((note) => [noteText(note), ...labels(note.fixes)]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { question, message, fixes } = inPanelWords(problemOf(error), keys);
    return [question ?? message, ...labels(fixes)];
  }
}

test('no test of an untidy file gives the panel a message that names a key or a flag', async () => {
  const messages = new Set<string>();
  for (const folder of ['files', 'exports', 'formats'].map((name) => join(__dirname, '../fixtures', name))) {
    for (const file of readdirSync(folder)) {
      const session = new Session();
      for (const descriptor of catalog.tests)
        for (const message of await messagesOf(session, join(folder, file), descriptor)) messages.add(message);
    }
  }
  assert.ok(messages.size > 50);
  assert.deepEqual(
    [...messages].filter((message) => namesKey.test(message)),
    [],
  );
});

test('a key goes by its label, and a name that looks like a key is kept', () => {
  const error = new InputError([{ key: 'format.decimal' }, ' does not suit "alpha".'], { keyAdvice: 'Set it.' });
  assert.equal(inPanelWords(problemOf(error), catalog.tests[0].keys).message, '"Decimal mark" does not suit "alpha".');
});
