import assert from 'node:assert/strict';
import { after, afterEach, before, test } from 'node:test';
import { byNeed } from '../../scripts/manifest/order';
import { catalog } from '../../src/analysis/catalog';
import { openPart } from './panel/support';
import { startEditor, until, type Editor } from './support';
import { csv, randomRows } from './support/data';
import { questionOf, showsResultOf, untick } from './support/tests';

const rows = randomRows(50, 3);
const dataFiles = [
  'trial.csv',
  'UPPER.CSV',
  'tabs.Tsv',
  'plain.txt',
  'device.DAT',
  'book.XLSX',
  'lake.parquet',
  'log.csv.gz',
  'survey.sav',
  'frames.RData',
];
const otherFiles = ['notes.md', 'source.tar.gz', '~$book.xlsx'];
let editor: Editor;

before(async () => {
  const files = Object.fromEntries(
    [...dataFiles, ...otherFiles, 'folder.csv/inner.md'].map((name) => [name, csv(rows)]),
  );
  editor = await startEditor({
    files,
    settings: { 'security.workspace.trust.enabled': true, 'security.workspace.trust.startupPrompt': 'never' },
  });
  await editor.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
});
afterEach(() => editor.closeEditors());
after(() => editor?.stop());

test('a right-click runs the test in an untrusted folder, and an edit of the form runs it again', async () => {
  await editor.rightClick('trial.csv', questionOf('location'));
  await showsResultOf(editor, rows);
  await untick(editor, 'x2');
  await showsResultOf(
    editor,
    rows.map(([a, , c]) => [a, c]),
  );
});

test('the submenu lists every test on data files in any letter case, and is on nothing else', async () => {
  for (const name of dataFiles) {
    const items = (await editor.openSubmenu(name)).locator('.action-label:not(.separator)');
    assert.deepEqual(await items.allTextContents(), [
      'What Can I Ask?',
      ...byNeed(catalog.tests).map(({ question }) => question),
    ]);
    await editor.closeMenus();
  }
  for (const name of [...otherFiles, 'folder.csv']) {
    await (await editor.explorerItem(name)).click({ button: 'right' });
    await editor.page.getByRole('menuitem', { name: 'Rename' }).waitFor();
    assert.equal(await editor.page.getByRole('menuitem', { name: 'Rankwise' }).count(), 0);
    await editor.closeMenus();
  }
});

test("the title bar's button and the palette run on the open file", async () => {
  await editor.openFile('trial.csv');
  await editor.page.locator('.editor-actions').getByLabel('What Can I Ask?').click();
  await editor.panel().locator('.suggestions button').first().click();
  await editor.panel().locator('.verdict').waitFor();
  await editor.runCommand(`Rankwise: ${questionOf('location')}`);
  await showsResultOf(editor, rows);
});

test("the editor's menu runs on the selected lines", async () => {
  await editor.openFile('trial.csv');
  for (const key of ['ArrowDown', ...Array(20).fill('Shift+ArrowDown')]) await editor.page.keyboard.press(key);
  const line = editor.textEditor('trial.csv').getByText(rows[5].join());
  await editor.rightClick(line, questionOf('location'));
  await showsResultOf(editor, rows.slice(0, 20));
});

test('after fifty edits at once, the panel shows the result of the last', async () => {
  await editor.rightClick('trial.csv', questionOf('location'));
  await showsResultOf(editor, rows);
  const center = (await openPart(editor.panel(), 'Centre to test')).locator('[data-key=center] input');
  for (const input of await center.all()) await input.fill('0');
  await center.first().evaluate(async (input) => {
    for (let edit = 1; edit <= 50; edit++) {
      input.value = String(edit / 100);
      input.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
  });
  await showsResultOf(editor, rows, { center: [0.5, 0, 0] });
});

test('the walkthrough shows the panel, and each of its steps runs its sample', async () => {
  await editor.runCommand('Welcome: Open Walkthrough...');
  await editor.quickPick('Get Started with Rankwise').click();
  const stepOf = (id: string) => editor.page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
  const page = editor.page.frameLocator('iframe.webview:visible').frameLocator('#active-frame');
  for (const [id, picture] of Object.entries({ answer: 'panel.png', 'own-data': 'ask.png' })) {
    await stepOf(id).locator('.step-title').click();
    await until(() => page.locator(`img[src$="${picture}"]`).evaluate(({ naturalWidth }) => naturalWidth > 0));
  }
  for (const { id, title, sample } of catalog.tests) {
    const step = stepOf(id);
    await step.locator('.step-title').click();
    await step.getByRole('button', { name: 'Run the Test' }).click();
    await editor
      .panel()
      .getByRole('heading', { name: `${title} · ${sample.file}` })
      .waitFor({ state: 'attached' });
    await editor.panel().locator('.verdict').waitFor();
    await step.locator('.complete').waitFor();
  }
});
