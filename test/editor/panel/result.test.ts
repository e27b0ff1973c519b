import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, test } from 'node:test';
import { hostileCsv, hostileNames } from '../../report/hostile';
import { startEditor, until, type Editor } from '../support';
import { cursorOf, openPanel, openSection, samplePath, settled, shows, showsResultOf } from './support';

let editor: Editor;
before(async () => {
  const copy = ['trial.csv', 'positions.csv', 'fields.csv'].map(samplePath);
  editor = await startEditor({ copy, files: { 'hostile.csv': hostileCsv } });
});
after(() => editor?.stop());

const paired = {
  test: 'location',
  columns: ['pulse after', 'pressure after'],
  minus: ['pulse before', 'pressure before'],
};

async function openPairedTrial() {
  const panel = await openPanel(editor, 'trial.csv', 'location');
  await panel.locator('.lead').getByRole('button', { name: 'pulse after − pulse before' }).click();
  await showsResultOf(editor, 'trial.csv', paired);
  return panel;
}

test('a centre far from the data leads with the real question, and a fix can be undone', async () => {
  const panel = await openPairedTrial();
  assert.equal(await panel.locator('.lead').count(), 0);
  await panel.getByRole('button', { name: 'Undo' }).click();
  await showsResultOf(editor, 'trial.csv', { test: 'location' });
  const [question, verdict] = [
    await panel.locator('.lead').boundingBox(),
    await panel.locator('.verdict').boundingBox(),
  ];
  assert.ok(question.y < verdict.y);
  await panel
    .locator('.lead')
    .getByRole('button', { name: /own values/ })
    .click();
  await panel.locator('[data-key=center] input:focus').waitFor();
});

test('a p-value at its floor is a bound, with the asymptotic value beside it', async () => {
  const panel = await openPanel(editor, 'trial.csv', 'location');
  await shows(panel.locator('.p-value'), /^p ≤ 0\.0005 asymptotic p = \d/);
});

test('a provisional value shows while the replicates run, and stays marked if they are cancelled', async () => {
  const panel = await openPanel(editor, 'positions.csv', 'sphericity');
  await panel.getByRole('combobox', { name: 'p-value' }).selectOption('resampled');
  await panel.getByLabel('Replicates').fill('1000000');
  await shows(panel.locator('.progress'), /\d%/);
  await shows(panel.locator('.p-value'), /^p = [\d.]+ provisional/);
  await panel.getByRole('button', { name: 'Cancel' }).click();
  await shows(panel.getByRole('alert'), 'cancelled');
  await shows(panel.locator('.p-value'), 'provisional');
  await panel.getByLabel('Replicates').fill('99');
  await shows(panel.locator('.facts'), '99 resamples');
  await shows(panel.locator('.p-value'), /^p = [\d.]+$/);
});

test('each figure says what it means, to the pointer and to the keyboard', async () => {
  const panel = await openPairedTrial();
  const meanings = [
    [/^p [=≤]/, /null hypothesis holds/],
    [/scores$/, /A score is/],
    [/^Q =/, /test statistic/],
    [/df$/, /Degrees of freedom/],
    [/rows$/, /rows used/],
    [/sign flips$/, /rearranged/],
  ];
  const term = (name: RegExp) => panel.locator('.answer .term', { hasText: name });
  for (const [name, meaning] of meanings) {
    await term(name).hover();
    await shows(panel.getByRole('tooltip'), meaning);
  }
  await term(/^Q =/).click();
  await term(/^Q =/).press('Tab');
  await shows(panel.getByRole('tooltip'), /Degrees of freedom/);
  await term(/df$/).press('Escape');
  await panel.getByRole('tooltip').waitFor({ state: 'detached' });
});

test('a point gives its row and values, and opens its line by a click or by the keyboard', async () => {
  const panel = await openPanel(editor, 'fields.csv', 'groups');
  await settled(panel);
  const lines = readFileSync(samplePath('fields.csv'), 'utf8').trim().split('\n');
  const yields = lines.map((line) => Number(line.split(',')[1]) || 0);
  const line = yields.indexOf(Math.max(...yields)) + 1;
  const plot = panel.locator('figure[data-kind=scatter] .plot');
  await plot.scrollIntoViewIfNeeded();
  await plot.locator(`[data-line="${line}"]`).hover({ force: true });
  await shows(panel.getByRole('tooltip'), `Row ${line - 2}, line ${line} yield: ${yields[line - 1]} protein:`);
  await plot.locator(`[data-line="${line}"]`).click({ force: true });
  await shows(cursorOf(editor), `Ln ${line},`);

  await plot.press('Home');
  const first = /line (\d+)/.exec(await panel.getByRole('tooltip').innerText())[1];
  assert.notEqual(Number(first), line);
  await plot.press('Enter');
  await shows(cursorOf(editor), `Ln ${first},`);
});

test('the comparison opens when the tests disagree, names the rows, and can take over', async () => {
  const panel = await openPairedTrial();
  const row = panel.getByRole('button', { name: /^Row \d+$/ }).first();
  const number = Number((await row.innerText()).slice('Row '.length));
  await row.click();
  await shows(cursorOf(editor), `Ln ${number + 2},`);
  await panel.getByRole('button', { name: /Hotelling/ }).click();
  await showsResultOf(editor, 'trial.csv', { ...paired, method: 'hotelling' });
  await shows(panel.locator('.verdict'), /no evidence/);
});

test('the menus work by the keyboard alone', async () => {
  const panel = await openPairedTrial();
  const copied = await editor.copied(async () => {
    await panel.getByRole('button', { name: 'Copy' }).press('ArrowDown');
    for (const key of ['End', 'ArrowUp', 'Enter']) await panel.locator('[role=menuitem]:focus').press(key);
  });
  assert.equal(JSON.parse(copied).test, 'location');
  await panel.locator('[aria-label=Copy]:focus').waitFor();
});

test('names stay text, and the content security policy has nothing to refuse', async () => {
  const complaints: string[] = [];
  editor.page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()),
  );
  const panel = await openPanel(editor, 'hostile.csv', 'groups');
  for (const section of ['More plots', 'How the file was read']) await openSection(panel, section);
  await until(async () => (await panel.locator('.plot > svg').count()) > 2);
  for (const name of hostileNames) await panel.getByRole('checkbox', { name, exact: true }).waitFor();
  await shows(panel.locator('.preview'), hostileNames[0]);
  assert.equal(await panel.locator('#root :is(img, a, script, style)').count(), 0);
  assert.deepEqual(complaints, []);
});
