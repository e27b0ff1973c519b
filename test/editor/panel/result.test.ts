import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { analyze } from '../../../src';
import { hostileCsv, hostileNames } from '../../report/hostile';
import { startEditor, until, type Editor } from '../support';
import { csv, randomRows } from '../support/data';
import {
  assertAccessible,
  assertNamesNoKey,
  cursorOf,
  fixturePath,
  openPanel,
  openPart,
  openSection,
  samplePath,
  settled,
  shows,
  showsResultOf,
} from './support';

/** Two prices that wander, in very different units. */
const stocks = randomRows(200, 2).map((_, day, steps) =>
  [1, 500].map((unit, j) => (unit * steps.slice(0, day).reduce((sum, step) => sum + step[j] - 0.2, 50)).toFixed(2)),
);

let editor: Editor;
before(async () => {
  const copy = [
    ...['trial.csv', 'positions.csv', 'fields.csv', 'recovery.csv'].map(samplePath),
    fixturePath('made/counts.csv'),
  ];
  const files = { 'hostile.csv': hostileCsv, 'stocks.csv': csv(stocks), 'four.csv': 'gain\n1.2\n3.1\n-0.4\n2.6\n' };
  editor = await startEditor({ copy, files });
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

test('one outcome by group is a box with every row, and the pair that differs is marked', async () => {
  const panel = await openPanel(editor, 'fields.csv', 'groups');
  await (await openPart(panel, 'Columns')).getByRole('checkbox', { name: 'protein' }).uncheck();
  await showsResultOf(editor, 'fields.csv', { test: 'groups', columns: ['yield'] });
  const plot = panel.locator('figure[data-kind=boxes] .plot');
  await plot.getByText(/^p = 0\.0/).waitFor();
  assert.equal(await plot.locator('rect').count(), 3);
  assert.equal(await plot.locator('[data-line]').count(), 66);
});

test('repeated measures show each subject on each occasion', async () => {
  const panel = await openPanel(editor, 'recovery.csv', 'repeated');
  const { n, estimates } = await analyze({
    test: 'repeated',
    file: join(editor.folder, 'recovery.csv'),
    pValue: 'asymptotic',
  });
  const points = panel.locator('figure[data-kind=profiles] [data-line]');
  await points.first().waitFor();
  assert.equal(await points.count(), n * estimates.occasions.length);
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
    [/sign flips/, /rearranged/],
  ];
  const term = (name: RegExp) => panel.locator('.answer .term', { hasText: name }).first();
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

test('one warning is in view, and the other notes are folded', async () => {
  const panel = await openPanel(editor, 'stocks.csv', 'pca-share');
  const { notes } = await analyze({ test: 'pca-share', file: join(editor.folder, 'stocks.csv') });
  assert.ok(notes.filter(({ kind }) => kind === 'warning').length > 1);
  await settled(panel);
  assert.equal(await panel.locator('.notes .notice:visible').count(), 1);
  await panel.locator('.notes summary', { hasText: 'more warning' }).click();
  await until(async () => (await panel.locator('.notes .notice:visible').count()) === notes.length);
  await assertNamesNoKey(panel);
});

test('a test that could not have found anything is inconclusive, and says why', async () => {
  const panel = await openPanel(editor, 'four.csv', 'location');
  await shows(panel.locator('.p-value'), 'inconclusive');
  await shows(panel.locator('.verdict'), 'too few rows');
  await shows(panel.locator('.notes .warning'), 'cannot reach the level');
  await assertAccessible(panel, 'an inconclusive result');
});

test('a safeguard says why it acted, and the comparison has the value of the paper’s test', async () => {
  const panel = await openPanel(editor, 'counts.csv', 'varma');
  const file = join(editor.folder, 'counts.csv');
  const { notes, safeguard } = await analyze({ test: 'varma', file, pValue: 'asymptotic' });
  await shows(panel.locator('.safeguard'), notes.find(({ code }) => code === safeguard).text.slice(0, 40));
  const row = (await openSection(panel, 'Compare tests')).locator('tr', { hasText: 'without the safeguard' });
  const paper = await analyze({ test: 'varma', file, pValue: 'asymptotic', safeguard: false });
  await shows(row, paper.statistic.toFixed(2));
  await assertAccessible(panel, 'a safeguard');
});

test('the comparison opens when the tests disagree, names the rows, and can take over', async () => {
  const panel = await openPairedTrial();
  const row = panel.getByRole('button', { name: /line \d+$/i }).first();
  const [line] = /\d+$/.exec(await row.innerText());
  await row.click();
  await shows(cursorOf(editor), `Ln ${line},`);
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
  await openPart(panel, 'Columns');
  for (const name of hostileNames) await panel.getByRole('checkbox', { name, exact: true }).waitFor();
  await shows(panel.locator('.preview'), hostileNames[0]);
  assert.equal(await panel.locator('#root :is(img, a, script, style)').count(), 0);
  assert.deepEqual(complaints, []);
});
