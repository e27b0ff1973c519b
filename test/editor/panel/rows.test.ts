import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import Papa from 'papaparse';
import { startEditor, until, type Editor } from '../support';
import { csv, randomRows } from '../support/data';
import {
  assertAccessible,
  choose,
  cursorOf,
  openPanel,
  openPart,
  openSection,
  settled,
  shows,
  showsResultOf,
} from './support';

const OUTLIER = { line: 7, name: 'Ashby' };
const FORMULA = '=1+1';
const towns = randomRows(40, 2).map(([a, b], i) => [
  i === OUTLIER.line - 2
    ? OUTLIER.name
    : i === 0
      ? FORMULA
      : `Town ${String.fromCharCode(65 + (i % 26), 97 + (i % 7))}`,
  [10, 2, 5, 1][i % 4],
  i % 8 < 4 ? 'north' : 'south',
  i === OUTLIER.line - 2 ? 9 : a,
  b,
]);
const days = randomRows(60, 2).map((row, at) => [`${1 + (at % 28)}/0${3 + Math.floor(at / 28)}/2024`, ...row]);
const keys = { test: 'groups', by: 'region' };

let editor: Editor;
before(async () => {
  editor = await startEditor({
    files: {
      'towns.csv': csv(towns, ['town', 'dose', 'region', 'rain', 'wind']),
      'days.csv': csv(days, ['day', 'rain', 'wind']),
    },
  });
});
after(() => editor?.stop());

async function openTowns() {
  const panel = await openPanel(editor, 'towns.csv', 'groups');
  await panel.getByLabel('Group by').selectOption('region');
  await showsResultOf(editor, 'towns.csv', keys);
  return panel;
}

test('numeric chips are sorted, and rows are filtered by conditions', async () => {
  const panel = await openTowns();
  const drawer = await openPart(panel, 'Add filter');
  const doses = drawer.getByRole('group', { name: 'Filter by dose' }).locator('.chip');
  assert.deepEqual(await doses.allTextContents(), ['All', '1', '2', '5', '10']);
  await drawer.getByLabel('rain at most').fill('0.6');
  await drawer.getByLabel('Condition 1 on rain').selectOption('>');
  await drawer.getByLabel('rain above').fill('-0,5');
  await showsResultOf(editor, 'towns.csv', { ...keys, where: { rain: { '>': -0.5, '<=': 0.6 } } });
  await shows(panel.locator('.sentence'), /rain ≤ 0.6, rain > .0.5/);
  await assertAccessible(panel, 'the filters');
  await panel.getByRole('button', { name: /^Remove: rain/ }).click();
  await showsResultOf(editor, 'towns.csv', keys);
});

test('a date in a filter is shown as it was understood', async () => {
  const panel = await openPanel(editor, 'days.csv', 'location');
  await (await openPart(panel, 'Add filter')).getByLabel('day at most').fill('03/04/2024');
  await shows(panel.locator('.sentence'), 'day ≤ 3 April 2024');
  await shows(panel.locator('.facts'), '31 of 60 rows');
});

test('a point names its row, shows it in the file and leaves it out', async () => {
  const panel = await openTowns();
  const point = panel.locator(`.plot [data-line="${OUTLIER.line}"]`).first();
  await point.hover({ force: true });
  await shows(panel.getByRole('tooltip'), 'Ashby, line 7 rain: 9 wind:');
  await point.click({ force: true });
  await assertAccessible(panel, 'a chosen point');
  await panel.getByRole('dialog').getByRole('button', { name: 'Leave out' }).click();
  await showsResultOf(editor, 'towns.csv', { ...keys, omit: [OUTLIER.line] });
  await shows(panel.locator('.sentence'), 'without Ashby');
  assert.match(await editor.copied(() => choose(panel, 'Copy', 'Sentence')), /Ashby/);

  await panel.getByRole('button', { name: /^Remove: Ashby/ }).click();
  await showsResultOf(editor, 'towns.csv', keys);
  await until(async () => {
    await point.click({ force: true });
    await panel.getByRole('dialog').getByRole('button', { name: 'Show the row' }).click({ timeout: 5000 });
    return true;
  });
  await shows(cursorOf(editor), `Ln ${OUTLIER.line},`);
});

test('the keyboard alone leaves a point out', async () => {
  const panel = await openTowns();
  const plot = panel.locator('.plot:has([data-line])').first();
  const line = await until(async () => {
    await plot.press('ArrowRight');
    return Number(/line (\d+)/.exec(await panel.getByRole('tooltip').innerText())?.[1]);
  });
  await plot.press('Enter');
  await panel.locator('[role=dialog] :focus').press('Tab');
  await panel.locator('[role=dialog] :focus').press('Enter');
  await showsResultOf(editor, 'towns.csv', { ...keys, omit: [line] });
});

test('the farthest row is left out from its list, and the rows used are saved with no formula', async () => {
  const panel = await openTowns();
  const farthest = await openSection(panel, 'Farthest rows');
  await shows(farthest.locator('tbody tr').first(), /^Ashby, line 7/);
  await farthest.getByRole('button', { name: 'Leave out Ashby' }).click();
  await showsResultOf(editor, 'towns.csv', { ...keys, omit: [OUTLIER.line] });
  await choose(panel, 'Save', 'Rows used');
  const [head, ...rows] = Papa.parse<string[]>((await editor.saveAs('used.csv')).trim()).data;
  assert.match(head.join(), /distance/i);
  assert.equal(rows.length, towns.length - 1);
  assert.deepEqual(
    rows.flat().filter((cell) => cell.includes(FORMULA) || cell === OUTLIER.name),
    [`'${FORMULA}`],
  );
});

test('a plot is saved as a PNG that is fine enough to print', async () => {
  const panel = await openTowns();
  await settled(panel);
  await choose(panel, /^Save plot/, 'PNG');
  await editor.answerSaveDialog('plot.png');
  const path = join(editor.folder, 'plot.png');
  const png = await until(() => existsSync(path) && readFileSync(path).includes('IEND') && readFileSync(path));
  const { width, inked } = await editor.page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
      return { width: image.width, inked: pixels.filter((pixel) => pixel !== 0xffffffff).length / pixels.length };
    },
    [...(png as Buffer)],
  );
  assert.ok(width >= 2000, `${width} px`);
  assert.ok(inked > 0.01 && inked < 0.5, `${inked} of the pixels are not white`);
});
