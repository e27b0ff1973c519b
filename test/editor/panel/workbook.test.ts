import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { startEditor, until, type Editor } from '../support';
import { assertAccessible, assertNamesNoKey, fixturePath, openPanel, shows, showsResultOf } from './support';

let editor: Editor;
before(async () => {
  editor = await startEditor({
    copy: ['sheets.xlsx', 'error-cell.xlsx'].map((name) => fixturePath(`formats/${name}`)),
  });
});
after(() => editor?.stop());

test('a workbook with several tables asks for the sheet, and a point leads to its row', async () => {
  const panel = await openPanel(editor, 'sheets.xlsx', 'location');
  const answers = panel.locator('.open-choice').getByRole('button');
  await assertNamesNoKey(panel);
  await answers.last().click();
  const sheet = await panel.getByLabel('Sheet', { exact: true }).inputValue();
  await showsResultOf(editor, 'sheets.xlsx', { test: 'location', sheet });

  const point = panel.locator('.plot [data-line]').first();
  await point.click({ force: true });
  const line = await until(async () => /line (\d+)/i.exec(await panel.getByRole('dialog').innerText())?.[1]);
  await panel.getByRole('dialog').getByRole('button', { name: /^Show/ }).click();
  await shows(panel.locator('.excerpt tr[aria-current] th'), new RegExp(`^${line}$`));
  await assertAccessible(panel, 'a row of a workbook');
  assert.equal(await editor.page.locator('.tabs-container .tab').count(), 1);
  await panel.locator('.excerpt').press('Escape');
  await panel.locator('.excerpt').waitFor({ state: 'detached' });
});

test('an error cell leads to its row, with the cell marked', async () => {
  const panel = await openPanel(editor, 'error-cell.xlsx', 'location');
  await panel.getByRole('button', { name: /^Show row/ }).click();
  await shows(panel.locator('.excerpt mark'), /^#/);
});
