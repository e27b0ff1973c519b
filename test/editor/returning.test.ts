import assert from 'node:assert/strict';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { openPanel, openSuggestions, shows } from './panel/support';
import { startEditor, until, type Editor } from './support';
import { csv, randomRows } from './support/data';
import { showsResultOf } from './support/tests';

const rows = randomRows(40, 2);
const grouped = rows.map((row, at) => [...row, 'ab'[at % 2]]);
const saved = (file: string, keys = {}) => JSON.stringify({ version: 1, file, test: 'location', ...keys }, null, 2);
const files = {
  'arms.csv': csv(grouped, ['gain', 'loss', 'arm']),
  'arms.rankwise.json': saved('arms.csv', { test: 'groups', by: 'arm', score: 'vdw' }),
  'past.csv': csv(rows),
  'old.csv': csv(rows.slice(5)),
  'old.rankwise.json': saved('old.csv'),
};

let editor: Editor;
before(async () => {
  editor = await startEditor({ files });
});
after(() => editor?.stop());

const entries = (title: string) =>
  editor.page.getByRole('tree', { name: 'History' }).getByRole('treeitem', { name: new RegExp(`^${title}: p`) });

async function showHistory(): Promise<void> {
  if ((await editor.activityIcon.getAttribute('aria-selected')) !== 'true') await editor.activityIcon.click();
}

/** The editor draws its lenses again as other providers answer, and a click on an old one is lost. */
async function runLens(name: string, answer: ReturnType<Editor['notification']>): Promise<void> {
  await editor.closeEditors();
  await editor.openFile(name);
  await until(async () => {
    await editor.page.locator('.codelens-decoration').getByText('Run').click();
    await answer.waitFor({ timeout: 10_000 });
    return true;
  });
}

test('a question has one entry in the history, whether a menu, a suggestion or a saved analysis asked it', async () => {
  const answered = () => editor.panel().getByRole('button', { name: 'Pin', exact: true, disabled: false }).waitFor();
  await openPanel(editor, 'arms.csv', 'groups');
  await answered();
  const panel = await openSuggestions(editor, 'arms.csv');
  await panel.getByRole('button', { name: /^Do gain and loss differ by arm/ }).click();
  await answered();
  await runLens('arms.rankwise.json', editor.page.getByRole('tab', { name: '· arms.csv' }));
  await answered();
  // A later entry shows that the earlier ones have been written.
  await openPanel(editor, 'past.csv', 'location');
  await showHistory();
  await entries('Location').waitFor();
  assert.equal(await entries('Compare groups').count(), 1);
});

test('a header’s hover says that its result is out of date, once the file is edited', async () => {
  await editor.closeEditors();
  await editor.openFile('past.csv');
  const hover = editor.page.locator('.monaco-hover:visible', { hasText: 'Location' });
  const hoverText = () =>
    until(async () => {
      await editor.page.mouse.move(0, 0);
      await editor
        .textEditor('past.csv')
        .locator('.view-line span')
        .first()
        .hover({ position: { x: 5, y: 5 } });
      return hover.innerText({ timeout: 3000 });
    });
  assert.doesNotMatch(await hoverText(), /Out of date/);
  for (const key of ['Escape', 'ArrowDown', 'ControlOrMeta+Shift+K']) await editor.page.keyboard.press(key);
  await until(async () => /Out of date/.test(await hoverText()));
  await editor.page.keyboard.press('ControlOrMeta+S');
  await editor.page.locator('.tab.dirty').waitFor({ state: 'detached' });
  assert.match(await hoverText(), /Out of date/);
});

test('after a reload a past result stays, and a panel in the background follows its renamed file', async () => {
  await openPanel(editor, 'old.csv', 'location');
  await showsResultOf(editor, rows.slice(5));
  await showHistory();
  await until(async () => (await entries('Location').count()) === 2);
  await entries('Location').last().click();
  await editor.panel().getByText('from the history').waitFor();
  await editor.reload();
  await editor.panel().getByText('from the history').waitFor();
  await showsResultOf(editor, rows);

  await editor.panel().getByRole('button', { name: 'Plan a follow-up' }).click();
  await editor.page.getByRole('tab', { name: 'Plan a Study' }).waitFor();
  await editor.panel().getByText('estimated in your result').waitFor();
  await editor.panel().getByLabel('Power wanted').fill('90%');
  await editor.panel().locator('.plot', { hasText: 'Wanted (90%)' }).waitFor();

  await editor.rename('old.csv', 'new.csv');
  await editor.page.getByRole('tab', { name: '· old.csv' }).click();
  await editor.page.getByRole('tab', { name: '· new.csv' }).waitFor();
  await showsResultOf(editor, rows.slice(5));
});

test('a saved analysis offers to find its file, and so does a panel', async () => {
  const offer = editor.notification('"old.csv" has been renamed');
  await runLens('old.rankwise.json', offer);
  await offer.getByRole('button', { name: 'Use "new.csv"' }).click();
  await showsResultOf(editor, rows.slice(5));
  assert.equal(readFileSync(join(editor.folder, 'old.rankwise.json'), 'utf8'), saved('new.csv'));

  renameSync(join(editor.folder, 'new.csv'), join(editor.folder, 'far.csv'));
  writeFileSync(join(editor.folder, 'far.csv'), csv(rows.slice(9)));
  await editor.agreesToRunAgain(editor.panel().getByRole('button', { name: 'Find the file' }));
  await editor.panel().getByRole('button', { name: 'Find the file' }).click();
  await editor.answerSaveDialog('far.csv');
  await showsResultOf(editor, rows.slice(9));
  await shows(editor.panel().locator('.subject'), 'far.csv');
});
