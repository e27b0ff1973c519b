import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type { Locator } from 'playwright-core';
import { startEditor, type Editor } from '../support';
import {
  assertAccessible,
  fixturePath,
  openPanel,
  openPart,
  openSection,
  samplePath,
  settled,
  shows,
  showsResultOf,
} from './support';

let editor: Editor;
before(async () => {
  const copy = [samplePath('trial.csv'), samplePath('shells.csv'), fixturePath('made/var2.csv')];
  // Narrow enough that the form is below the result, out of sight of the top of the page.
  editor = await startEditor({
    copy,
    viewport: { width: 1000, height: 800 },
  });
});
after(() => editor?.stop());

async function paste(cell: Locator, text: string): Promise<void> {
  await editor.page.evaluate((block) => navigator.clipboard.writeText(block), text);
  await cell.click();
  await cell.press('ControlOrMeta+V');
}

const paired = {
  test: 'location',
  columns: ['pulse after', 'pressure after'],
  minus: ['pulse before', 'pressure before'],
};

test('each column is paired with the one to subtract, and label columns filter the rows', async () => {
  const panel = await openPanel(editor, 'trial.csv', 'location');
  await openPart(panel, 'Columns');
  await panel.getByLabel('Subtract from pulse after').selectOption('pulse before');
  await shows(
    panel.locator('[data-key=columns] .field-error'),
    'Choose what to subtract from "pressure before" and "pressure after"',
  );
  await panel.getByLabel('Subtract from pressure after').selectOption('pressure before');
  await showsResultOf(editor, 'trial.csv', paired);
  await openPart(panel, 'Add filter');
  await panel.getByRole('button', { name: 'female', exact: true }).click();
  await showsResultOf(editor, 'trial.csv', { ...paired, where: { sex: 'female' } });
  await shows(panel.locator('.sentence'), 'where sex = female');
});

test('an error shows beside its field and at the top, and the form keeps what was typed', async () => {
  const panel = await openPanel(editor, 'shells.csv', 'sphericity');
  await openSection(panel, 'Hypothesis');
  await panel.getByRole('button', { name: 'Enter or paste a matrix' }).click();
  const cell = panel.getByLabel('Shape to test: length, width');
  await cell.fill('2,50');
  await shows(panel.locator('[data-key=shape] .field-error'), /positive definite/);
  await shows(panel.getByRole('alert'), /positive definite/);
  await shows(panel.locator('header .recap'), /positive definite/);
  assert.equal(await cell.inputValue(), '2,50');
  assert.equal(await panel.getByLabel('Shape to test: width, length').inputValue(), '2.5');
  await assertAccessible(panel, 'an error');
  await cell.fill('0.5');
  await showsResultOf(editor, 'shells.csv', {
    test: 'sphericity',
    shape: [
      [1, 0.5, 0],
      [0.5, 1, 0],
      [0, 0, 1],
    ],
  });
  assert.equal(await panel.getByRole('alert').count(), 0);
});

test('the field in use holds still while the result above it changes', async () => {
  const panel = await openPanel(editor, 'trial.csv', 'location');
  await settled(panel);
  await openSection(panel, 'Data');
  const box = panel.getByLabel('Repeated measures', { exact: true });
  await box.evaluate((element) => element.scrollIntoView({ block: 'center' }));
  const [height, place] = [await panel.locator('.result').boundingBox(), await box.boundingBox()];
  await box.check();
  await showsResultOf(editor, 'trial.csv', { test: 'location', contrasts: true });
  assert.notEqual((await panel.locator('.result').boundingBox()).height, height.height);
  assert.ok(Math.abs((await box.boundingBox()).y - place.y) < 2);
});

test('a direction has presets, and another test keeps the data’s keys', async () => {
  const panel = await openPanel(editor, 'shells.csv', 'pca-direction');
  await (await openSection(panel, 'Data')).getByLabel('Transform').selectOption('log');
  await openPart(panel, 'Direction');
  await panel.getByLabel('Preset').selectOption({ label: 'width alone' });
  await showsResultOf(editor, 'shells.csv', { test: 'pca-direction', transform: 'log', direction: [0, 1, 0] });
  await paste(panel.getByRole('textbox', { name: 'Direction to test: length' }), '3\t2\t1');
  await showsResultOf(editor, 'shells.csv', { test: 'pca-direction', transform: 'log', direction: [3, 2, 1] });
  await panel.getByLabel('Test', { exact: true }).selectOption('pca-share');
  await showsResultOf(editor, 'shells.csv', { test: 'pca-share', transform: 'log' });
});

test('a matrix takes a paste from a spreadsheet', async () => {
  const panel = await openPanel(editor, 'var2.csv', 'varma');
  const field = (await openSection(panel, 'Hypothesis')).locator('[data-key=ar]');
  await field.getByRole('button', { name: 'Add lag 1' }).click();
  await paste(field.getByRole('textbox').last(), '0,4\t0,1\r\n−0,2\t0,3\r\n');
  await showsResultOf(editor, 'var2.csv', {
    test: 'varma',
    ar: [
      [
        [0.4, 0.1],
        [-0.2, 0.3],
      ],
    ],
  });
  await paste(field.getByRole('textbox').first(), '1\t2\t3');
  await shows(field.getByRole('alert'), 'does not fit');
});

test('a key that does not apply leaves the form, and returns as it was', async () => {
  const panel = await openPanel(editor, 'shells.csv', 'location');
  await openSection(panel, 'Method');
  const [method, score] = [panel.getByLabel('Method', { exact: true }), panel.getByLabel('Score', { exact: true })];
  await score.selectOption('t:');
  await panel.getByLabel('Parameter of score').fill('7');
  await method.selectOption('hotelling');
  await showsResultOf(editor, 'shells.csv', { test: 'location', method: 'hotelling' });
  assert.equal(await score.count(), 0);
  await method.selectOption('rank');
  await panel.getByLabel('One for each component').check();
  await panel.getByLabel('Score of component 3', { exact: true }).selectOption('sign');
  await showsResultOf(editor, 'shells.csv', { test: 'location', score: ['t:7', 't:7', 'sign'] });
});
