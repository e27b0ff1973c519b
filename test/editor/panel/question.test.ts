import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { startEditor, until, type Editor } from '../support';
import { csv, randomRows } from '../support/data';
import {
  assertAccessible,
  assertNamesNoKey,
  fixturePath,
  openPanel,
  openPart,
  openSection,
  openSuggestions,
  samplePath,
  shows,
  showsResultOf,
} from './support';

const twoLabels = csv(
  randomRows(30, 1).map(([score], i) => ['ab'[i % 2], 'xyz'[i % 3], score]),
  ['site', 'arm', 'score'],
);

let editor: Editor;
before(async () => {
  const copy = [samplePath('fields.csv'), samplePath('trial.csv'), fixturePath('made/two-factors.csv')];
  const files = { 'labels.csv': twoLabels, 'genes.csv': csv(randomRows(12, 20000)) };
  editor = await startEditor({ copy, files, viewport: { width: 1000, height: 800 } });
});
after(() => editor?.stop());

test('the question stands above the verdict, with what was left out under it', async () => {
  const panel = await openPanel(editor, 'trial.csv', 'groups');
  await shows(panel.getByRole('button', { name: /^Columns/ }), 'pulse before, pulse after and 2 more');
  await shows(panel.locator('[data-key=by] .part-text'), 'sex');
  await shows(panel.locator('.left-out'), /^Left out: patient \(/);
  const tops = [];
  for (const part of ['.sentence', '.left-out', '.verdict']) tops.push((await panel.locator(part).boundingBox()).y);
  assert.ok(tops[0] < tops[1] && tops[1] < tops[2]);

  const drawer = await openPart(panel, 'Columns');
  await drawer.getByRole('checkbox', { name: 'pulse before' }).uncheck();
  await showsResultOf(editor, 'trial.csv', { test: 'groups', exclude: ['pulse before'] });
  await assertAccessible(panel, 'the columns');
  await drawer.press('Escape');
  await panel.locator('[data-opens=columns][aria-expanded=false]:focus').waitFor();
});

test('an open choice is a question with buttons, never an error', async () => {
  const panel = await openPanel(editor, 'labels.csv', 'groups');
  await shows(panel.locator('.open-choice p'), /\?$/);
  assert.equal(await panel.locator('.error, .field-error').count(), 0);
  await assertNamesNoKey(panel);
  await assertAccessible(panel, 'an open choice');
  await panel.locator('.open-choice').getByRole('button', { name: 'arm' }).click();
  await showsResultOf(editor, 'labels.csv', { test: 'groups', by: 'arm' });
  await panel.getByLabel('Group by').selectOption('site');
  await showsResultOf(editor, 'labels.csv', { test: 'groups', by: 'site' });
});

test('an error names a setting by its label', async () => {
  const panel = await openPanel(editor, 'fields.csv', 'groups');
  await (await openSection(panel, 'Method')).getByLabel('Level').fill('5');
  await shows(panel.getByRole('alert'), '"Level"');
  await assertNamesNoKey(panel);
});

test('What Can I Ask? runs no test, and each question is one click from its answer', async () => {
  const panel = await openSuggestions(editor, 'fields.csv');
  assert.equal(await panel.locator('.p-value').count(), 0);
  await shows(panel.locator('.roles'), 'Measurements yield and protein Labels fertiliser');
  await assertAccessible(panel, 'the suggestions');
  await panel.getByRole('button', { name: /^Do yield and protein differ by fertiliser\?/ }).click();
  await showsResultOf(editor, 'fields.csv', { test: 'groups' });
  await panel.getByLabel('Test', { exact: true }).selectOption({ label: 'What Can I Ask?' });
  await panel.locator('.suggestions button').first().waitFor();
  assert.equal(await panel.locator('.verdict').count(), 0);
});

test('every change is undone and redone, by the buttons and by the keyboard', async () => {
  const panel = await openPanel(editor, 'fields.csv', 'groups');
  const steps = [{ test: 'groups' }, { test: 'groups', columns: ['yield'] }, { test: 'location', columns: ['yield'] }];
  const at = (step: number) => showsResultOf(editor, 'fields.csv', steps[step]);
  await at(0);
  await (await openPart(panel, 'Columns')).getByRole('checkbox', { name: 'protein' }).uncheck();
  await at(1);
  await panel.getByLabel('Test', { exact: true }).selectOption('location');
  await at(2);
  await panel.getByRole('button', { name: 'Undo' }).click();
  await at(1);
  for (const [keys, step] of [
    ['Z', 0],
    ['Y', 1],
    ['Shift+Z', 2],
  ] as const) {
    await panel.locator('.result').press(`ControlOrMeta+${keys}`);
    await at(step);
  }

  const center = (await openPart(panel, 'Centre')).getByRole('textbox');
  await center.pressSequentially('7.25');
  await showsResultOf(editor, 'fields.csv', { ...steps[2], center: [7.25] });
  await center.press('ControlOrMeta+Z');
  await at(2);
  assert.equal(await center.inputValue(), '');
});

test('a pinned result stays beside the next, in the one panel, and survives a reload', async () => {
  const panel = await openPanel(editor, 'fields.csv', 'groups');
  await showsResultOf(editor, 'fields.csv', { test: 'groups' });
  const verdict = await panel.locator('.verdict').innerText();
  await panel.getByRole('button', { name: 'Pin', exact: true }).click();
  await editor.rightClick('fields.csv', '(Sphericity)');
  await showsResultOf(editor, 'fields.csv', { test: 'sphericity' });
  await shows(panel.locator('.pin'), `Compare groups on yield and protein by fertiliser ${verdict}`);
  assert.equal(await editor.page.locator('.tabs-container .tab').count(), 1);
  await assertAccessible(panel, 'a pinned result');

  await editor.reload();
  await panel.locator('.pin .link').click();
  await showsResultOf(editor, 'fields.csv', { test: 'groups' });
  await panel.getByRole('button', { name: 'Pin', pressed: true }).click();
  await panel.getByRole('button', { name: 'Undo' }).click();
  await showsResultOf(editor, 'fields.csv', { test: 'sphericity' });
  assert.equal(await panel.locator('.pin').count(), 0);
});

test('factors are ticked in the sentence', async () => {
  const panel = await openPanel(editor, 'two-factors.csv', 'effects');
  const ticked = (await openPart(panel, 'Factors')).getByRole('checkbox', { checked: true });
  await until(async () => (await ticked.count()) === 2);
  const [kept] = await panel.locator('.drawer label:has(:checked)').allInnerTexts();
  await ticked.last().click();
  await showsResultOf(editor, 'two-factors.csv', { test: 'effects', factors: [kept] });
});

test('one of 20,000 columns is found and unticked, on a page that stays small', async () => {
  const panel = await openPanel(editor, 'genes.csv', 'location');
  const drawer = await openPart(panel, 'Columns');
  await shows(drawer, '20,000 ticked');
  assert.ok((await panel.locator('#root *').count()) < 10000);
  await drawer.getByRole('searchbox').fill('x19999');
  await drawer.getByRole('checkbox', { name: 'x19999' }).uncheck();
  await shows(drawer, '19,999 ticked');
  await showsResultOf(editor, 'genes.csv', { test: 'location', exclude: ['x19999'] });
});
