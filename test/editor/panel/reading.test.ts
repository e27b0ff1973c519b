import assert from 'node:assert/strict';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { startEditor, type Editor } from '../support';
import { csv, randomRows } from '../support/data';
import {
  assertAccessible,
  cursorOf,
  fixturePath,
  frameOf,
  openPanel,
  openSection,
  samplePath,
  shows,
  showsResultOf,
} from './support';

let editor: Editor;
before(async () => {
  const copy = ['below-limit.csv', 'excel-german.csv', 'missing-9999.csv'].map((name) => fixturePath(`files/${name}`));
  const table = csv(randomRows(20, 2));
  const files = {
    'marks.txt': table.replaceAll(',', '~'),
    'ragged.csv': table.split('\n').with(6, '1,2,3,4').join('\n'),
  };
  editor = await startEditor({ files, copy: [...copy, samplePath('positions.csv')] });
});
after(() => editor?.stop());

test('a stray cell is an error that jumps to the cell and offers to treat it as missing', async () => {
  const lines = readFileSync(fixturePath('files/below-limit.csv'), 'utf8').split('\n');
  const at = lines.findIndex((line) => line.includes('<0.05'));
  const panel = await openPanel(editor, 'below-limit.csv', 'location');
  await panel.getByRole('button', { name: 'Go to the cell' }).click();
  await shows(cursorOf(editor), `Ln ${at + 1}, Col ${lines[at].indexOf('<0.05') + 6} (5 selected)`);
  await panel.getByRole('button', { name: 'Treat "<0.05" as missing' }).click();
  await showsResultOf(editor, 'below-limit.csv', { test: 'location', format: { missing: ['<0.05'] } });
  await shows(await openSection(panel, 'How the file was read'), `1 row, on line ${at + 1}`);
  assert.equal(await panel.getByLabel('Missing codes').inputValue(), '<0.05');
});

test('the panel says how the file was read, shows its first rows, and lets the user change it', async () => {
  const panel = await openPanel(editor, 'excel-german.csv', 'location');
  const section = await openSection(panel, 'How the file was read');
  await shows(section, 'separated by semicolons, decimal comma, with a header');
  const [, firstRow] = readFileSync(fixturePath('files/excel-german.csv'), 'latin1').split(/\r?\n/);
  await shows(section.locator('tbody tr').first(), `2 ${firstRow.replace(/[;\s]/g, ' ')}`);
  await section.getByLabel('Decimal mark').selectOption('.');
  await panel.locator('.result [role=alert]').waitFor();
  await assertAccessible(panel, 'a misread file');
  await section.getByLabel('Decimal mark').selectOption({ label: 'Detected' });
  await showsResultOf(editor, 'excel-german.csv', { test: 'location' });
});

test('a file that is read as one column asks for its delimiter, beside its first lines', async () => {
  const panel = await openPanel(editor, 'marks.txt', 'location');
  await shows(panel.locator('.result .preview'), randomRows(1, 2)[0].join('~'));
  await assertAccessible(panel, 'the question of the delimiter');
  await panel.locator('.open-choice').getByRole('button', { name: '~' }).click();
  await showsResultOf(editor, 'marks.txt', { test: 'location', format: { delimiter: '~' } });
});

test('a ragged line is left out in a click', async () => {
  const panel = await openPanel(editor, 'ragged.csv', 'location');
  await panel
    .getByRole('alert')
    .getByRole('button', { name: /^Leave/ })
    .click();
  await showsResultOf(editor, 'ragged.csv', { test: 'location', omit: [7] });
  await shows(panel.locator('.sentence'), 'without line 7');
});

test('a missing code that is typed leaves its rows out', async () => {
  const panel = await openPanel(editor, 'missing-9999.csv', 'location');
  await (await openSection(panel, 'How the file was read')).getByLabel('Missing codes').pressSequentially('9999');
  await showsResultOf(editor, 'missing-9999.csv', { test: 'location', format: { missing: ['9999'] } });
});

test('a result says that it is out of date when its data change behind it', async () => {
  const page = await frameOf(await openPanel(editor, 'positions.csv', 'sphericity'));
  await showsResultOf(editor, 'positions.csv', { test: 'sphericity' });
  const tab = editor.page.getByRole('tab', { name: 'Sphericity' });
  await tab.click();
  await editor.runCommand('File: New Untitled Text File');
  await tab.and(editor.page.locator('[aria-selected=false]')).waitFor();
  appendFileSync(join(editor.folder, 'positions.csv'), '9,0,0\n8,0,1\n');
  // Once it is shown, a panel whose last run was quick runs again by itself. So it stays hidden until the click.
  const notice = page.getByRole('alert', { includeHidden: true }).filter({ hasText: 'out of date' });
  await notice.getByRole('button', { name: 'Run again', includeHidden: true }).dispatchEvent('click');
  await notice.waitFor({ state: 'detached' });
  await tab.click();
  await showsResultOf(editor, 'positions.csv', { test: 'sphericity' });
});
