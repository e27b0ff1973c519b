import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type { FrameLocator } from 'playwright-core';
import { startEditor, until, type Editor } from '../support';
import {
  assertAccessible,
  assertFits,
  openPanel,
  openSection,
  PLAN_SECONDS,
  samplePath,
  setPanelWidth,
  settled,
  shows,
} from './support';

let editor: Editor;
before(async () => {
  editor = await startEditor({ copy: [samplePath('fields.csv')] });
});
after(() => editor?.stop());

/** The rows that the rank test and the classical one need. */
async function rowsNeeded(panel: FrameLocator): Promise<number[]> {
  await panel.locator('.needs').waitFor();
  await settled(panel, PLAN_SECONDS);
  return (await panel.locator('.needs dd').allInnerTexts()).map((text) => Number(text.replace(/\D/g, '')));
}

test('the planner finds the rows that each test needs, and follows its form', async () => {
  await editor.runCommand('Rankwise: Plan a Study');
  const panel = editor.panel();
  await panel.getByLabel('Test', { exact: true }).selectOption('location');
  await panel.getByLabel('Tails').selectOption('normal');
  await panel.getByLabel('Shift').fill('0.5');
  const [rank, classical] = await rowsNeeded(panel);
  // For 80% power at 5%, a chi-square with 2 df needs a noncentrality of 9.63 (Cohen, 1988); an F test a few rows more.
  assert.ok(Math.abs(classical - (9.63 / 0.5 ** 2 + 3)) <= 5, `${classical} rows`);
  await shows(panel.locator('.verdict'), `${rank} rows`);

  await panel.getByLabel('Tails').selectOption('t:3');
  const [heavyRank, heavyClassical] = await rowsNeeded(panel);
  assert.ok(heavyRank < heavyClassical);
  await shows(panel.locator('.verdict'), /times as many rows/);
  await panel.locator('.plot').press('Home');
  await shows(panel.getByRole('tooltip'), /^\d+ rows .*: \d+% .*: \d+%$/);

  await panel.getByRole('button', { name: 'Save as CSV' }).click();
  const rows = (await editor.saveAs('drawn.csv')).split('\n').filter((line) => /^-?\d/.test(line));
  assert.equal(rows.length, heavyRank);
});

test('the planner counts clusters, and needs more of them when their rows are alike', async () => {
  await editor.closeEditors();
  await editor.runCommand('Rankwise: Plan a Study');
  const panel = editor.panel();
  await panel.getByLabel('Test', { exact: true }).selectOption('groups');
  await panel.getByLabel('Rows per cluster').fill('4');
  await panel.getByLabel('Correlation in a cluster').fill('0');
  await shows(panel.locator('.verdict'), /clusters/);
  const [unrelated] = await rowsNeeded(panel);
  await panel.getByLabel('Correlation in a cluster').fill('0.8');
  // The design effect 1 + (4 − 1) × 0.8 is 3.4, and a few clusters more are needed either way (Kish, 1965).
  await until(async () => (await rowsNeeded(panel))[0] > 2 * unrelated);
});

test('a design that cannot be planned is an error beside its field', async () => {
  await editor.closeEditors();
  await editor.runCommand('Rankwise: Plan a Study');
  const panel = editor.panel();
  await panel.getByLabel('Power wanted').fill('1.5');
  await shows(panel.locator('[data-key=power] .field-error'), /power/i);
  await panel.getByLabel('Power wanted').fill('0.9');
  await panel.getByLabel('Shift').fill('0');
  await shows(panel.locator('[data-key=effect] .field-error'), /null/);
  assert.equal(await panel.getByLabel('Power wanted').inputValue(), '0.9');
});

test('a result plans its own follow-up, which is accessible narrow and wide', async () => {
  const result = await openPanel(editor, 'fields.csv', 'groups');
  await result.getByRole('button', { name: 'Plan a follow-up' }).click();
  await editor.page.getByRole('tab', { name: 'Plan a Study' }).waitFor();
  const panel = editor.panel();
  await panel.getByText('estimated in your result').waitFor();
  assert.equal(await panel.getByLabel('Test', { exact: true }).inputValue(), 'groups');
  assert.ok((await rowsNeeded(panel))[0] > 0);
  await shows(panel.locator('.answer'), /rows in all, \d+ in each of 3 groups/);
  await openSection(panel, 'The curves as a table');
  await assertAccessible(panel, 'the planner');
  await editor.setTheme('dark');
  await setPanelWidth(editor, 320);
  await assertFits(panel, 'the planner');
  await assertAccessible(panel, 'the planner, dark and narrow');
  await panel.getByRole('button', { name: 'Set the effect yourself' }).click();
  await panel.getByLabel('Columns').waitFor();
});
