import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { catalog, fileSource, Session } from '../../src/analysis';
import { InputError, problemOf } from '../../src/common/input-error';
import { withoutKeyAdvice } from '../../src/report/without-key-advice';
import { inPanelWords } from '../../webview/model/panel-words';

const keyNames = [...new Set(catalog.tests.flatMap(({ keys }) => keys.map(({ name }) => name)))].join('|');
const namesKey = new RegExp(
  `--[a-z]|\\b[Ss]et "?(${keyNames})\\b|\\bformat\\.[a-z]|\\b(with|use|remove) "(${keyNames})"`,
);

/** The notes or the problem of a run with the defaults, and their buttons, as the panel words them. */
async function messagesOf(session: Session, path: string, { id, keys }): Promise<string[]> {
  const labels = (fixes = []) => fixes.map(({ label }) => label);
  try {
    const { result } = await session.run({ test: id, pValue: 'asymptotic' }, await fileSource(path), { threads: 1 });
    return result.notes.flatMap(({ text, fixes }) => [withoutKeyAdvice(text), ...labels(fixes)]);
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

test('advice on the format points to its section, and a name that looks like a key is kept', () => {
  assert.equal(
    withoutKeyAdvice('Line 1 was read as the header. If it is data, set format.header to false.'),
    'Line 1 was read as the header. If it is data, see "How the file was read".',
  );
  assert.equal(withoutKeyAdvice('format.decimal cannot be "format.x".'), 'The decimal cannot be "format.x".');
});
