import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { startEditor, until, type Editor } from '../support';
import {
  assertAccessible,
  assertNamesNoKey,
  fixturePath,
  openPanel,
  openSuggestions,
  settled,
  shows,
  showsResultOf,
} from './support';

let editor: Editor;
before(async () => {
  editor = await startEditor({
    copy: ['sheets.xlsx', 'error-cell.xlsx', 'plain.xlsx']
      .map((name) => fixturePath(`formats/${name}`))
      .concat(fixturePath('packages/haven-byte.sav')),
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
  const line = await until(async () => /row (\d+)/i.exec(await panel.getByRole('dialog').innerText())?.[1]);
  await panel.getByRole('dialog').getByRole('button', { name: /^Show/ }).click();
  await shows(panel.locator('.excerpt tr[aria-current] th'), new RegExp(`^${line}$`));
  await assertAccessible(panel, 'a row of a workbook');
  assert.equal(await editor.page.locator('.tabs-container .tab').count(), 1);
  await panel.locator('.excerpt').press('Escape');
  await panel.locator('.excerpt').waitFor({ state: 'detached' });
});

test('an SPSS file goes from a right-click to a verdict, and a point leads to its case', async () => {
  const panel = await openSuggestions(editor, 'haven-byte.sav');
  await panel.locator('.roles dd', { hasText: 'weight' }).hover();
  await shows(panel.getByRole('tooltip'), 'weight: Body weight in kg');
  await panel.locator('.suggestions button').first().click();
  await panel.locator('.verdict').waitFor();
  await settled(panel);
  await panel.locator('.plot [data-line]').first().click({ force: true });
  const row = await until(async () => /row (\d+)/i.exec(await panel.getByRole('dialog').innerText())?.[1]);
  await panel.getByRole('dialog').getByRole('button', { name: /^Show/ }).click();
  await shows(panel.locator('.excerpt tr[aria-current] th'), new RegExp(`^${row}$`));
});

test('an error cell leads to its row, with the cell marked', async () => {
  const panel = await openPanel(editor, 'error-cell.xlsx', 'location');
  await panel.getByRole('button', { name: /^Show row/ }).click();
  await shows(panel.locator('.excerpt mark'), /^#/);
});

test('What Can I Ask? asks for the sheet too, and keeps it for the answer', async () => {
  const panel = await openSuggestions(editor, 'sheets.xlsx');
  await panel.locator('.open-choice').getByRole('button').last().click();
  await panel.locator('.suggestions button').first().waitFor();
  const sheet = await panel.getByLabel('Sheet', { exact: true }).inputValue();
  await panel.locator('.suggestions button').first().click();
  await panel.locator('.verdict').waitFor();
  assert.equal(await panel.getByLabel('Sheet', { exact: true }).inputValue(), sheet);
});

test('a half-written workbook gets a message, and its finished save a new result', async () => {
  const panel = await openPanel(editor, 'plain.xlsx', 'location');
  await showsResultOf(editor, 'plain.xlsx', { test: 'location' });
  const [book, saved] = [join(editor.folder, 'plain.xlsx'), fixturePath('formats/gaps.xlsx')];
  writeFileSync(book, readFileSync(saved).subarray(0, 1500));
  await shows(panel.getByRole('alert'), /^"plain\.xlsx" /);
  await assertNamesNoKey(panel);
  copyFileSync(saved, book);
  await showsResultOf(editor, 'plain.xlsx', { test: 'location' });
  assert.equal(await panel.getByRole('alert').count(), 0);
});
