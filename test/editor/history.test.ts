import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { startEditor, until, type Editor } from './support';
import { csv, randomRows } from './support/data';
import { questionOf, showsResultOf, untick } from './support/tests';

const rows = randomRows(50, 3);
const header = ['[x](command:workbench.action.files.newUntitledFile)', '<img src=x onerror=alert(1)>', '**a|b**'];
const version1 = join(__dirname, '..', 'extension', 'version-1');
let editor: Editor;

before(async () => {
  editor = await startEditor({ files: { 'odd.csv': csv(rows, header) }, copy: [join(version1, 'trial.csv')] });
});
after(() => editor?.stop());

const view = () =>
  editor.page.locator('.pane', { has: editor.page.getByRole('tree', { name: 'History', includeHidden: true }) });
const entry = (title: string) => view().getByRole('treeitem', { name: new RegExp(`^${title}: p`) });

async function showView() {
  const icon = editor.activityIcon;
  if ((await icon.getAttribute('aria-selected')) !== 'true') await icon.click();
}

/** The extension's storage for this workspace. */
function storage(): string {
  const found = readdirSync(editor.userData, { recursive: true }).find((name) => /rankwise.history$/.test(name));
  return join(editor.userData, found, '..');
}

async function reloadWithVersion1(history: string) {
  await editor.closeEditors();
  writeFileSync(join(storage(), 'history.json'), history);
  await editor.reload();
  await showView();
}

/** Hovers until the summary shows, and checks that the file's names are in it as text. */
async function assertSummaryOver(target, name: string) {
  const hover = editor.page.locator('.monaco-hover:visible', { hasText: 'Location' });
  await until(async () => {
    await editor.page.mouse.move(0, 0);
    await target.hover();
    await hover.waitFor({ timeout: 3000 });
    return true;
  });
  assert.ok((await hover.innerText()).replaceAll('\u00a0', ' ').includes(name));
  assert.equal(await hover.locator('a, img').count(), 0);
}

test('after a reload, the panel is back with its edits, and the history has both results', async () => {
  await editor.rightClick('odd.csv', questionOf('location'));
  await showsResultOf(editor, rows);
  await untick(editor, header[2]);
  const edited = rows.map((row) => row.slice(0, 2));
  await showsResultOf(editor, edited);
  await until(() => readdirSync(join(storage(), 'history')).filter((name) => name.endsWith('.json')).length === 2);
  await editor.reload();
  await showsResultOf(editor, edited);
  await showView();
  await until(async () => (await entry('Location').count()) === 2);
  assert.match(await entry('Location').first().innerText(), /without \*\*a\|b\*\*/);
});

test("an entry and a tested column's header each have a hover, in which names stay text", async () => {
  await editor.closeEditors();
  await assertSummaryOver(entry('Location').first(), 'odd.csv');
  await editor.openFile('odd.csv');
  await assertSummaryOver(
    editor.textEditor('odd.csv').locator('.view-line').first().locator('span').first(),
    header[0],
  );
});

test('an entry reopens as it was, runs again on the file as it is now, and can be removed', async () => {
  await editor.closeEditors();
  writeFileSync(join(editor.folder, 'odd.csv'), csv(rows.slice(10), header));
  await showView();
  await entry('Location').last().click();
  await editor.panel().getByText('from the history').waitFor();
  await showsResultOf(editor, rows);
  await entry('Location').last().getByRole('button', { name: 'Run Again' }).click();
  await showsResultOf(editor, rows.slice(10));
  const file = view().getByRole('treeitem', { name: 'odd.csv' });
  await file.hover();
  await file.getByRole('button', { name: 'Remove from History' }).click();
  await view().getByText('Results are kept here').waitFor();
});

test('a history of version 1 opens', async () => {
  const text = readFileSync(join(version1, 'history.json'), 'utf8');
  await reloadWithVersion1(text.replaceAll('file:///study', pathToFileURL(editor.folder).href));
  for (const { story } of JSON.parse(text).entries) {
    await entry(story.title).click();
    await editor.panel().locator('.verdict', { hasText: story.verdict }).waitFor();
  }
});

test('a damaged history is named and left alone, and new results are kept all the same', async () => {
  const text = '{"version":1,"entries":[{"uri"';
  await reloadWithVersion1(text);
  await view().getByText('damaged').waitFor();
  await editor.rightClick('trial.csv', questionOf('sphericity'));
  await editor.panel().locator('.verdict').waitFor();
  await showView();
  await entry('Sphericity').waitFor();
  assert.equal(readFileSync(join(storage(), 'history.json'), 'utf8'), text);
});
