import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { startEditor, type Editor } from '../support';
import { csv, randomRows } from '../support/data';
import { questionOf, showsResultOf as showsResultOfRows } from '../support/tests';
import { cursorOf, openPanel, openPart, openSection, settled, shows, showsResultOf } from './support';

const rows = randomRows(30, 3).with(9, [7, -6, 5]).with(20, [-5, 6, 4]);
const table = [['a', 'b'], ['---', '---'], ...rows.slice(0, 9).map((row) => row.slice(0, 2))];
const labelled = randomRows(48, 2).map(([a, b], at) => ['xy'[at % 2], 'pqr'[at % 3], at === 4 ? 77 : a, b]);
const files = {
  'keys.csv': csv(rows),
  'edited.csv': csv(rows),
  'box.csv': csv(rows.map((row) => row.map((value) => (value + 20).toFixed(3)))),
  'notes.md': ['# Notes', '', ...table.map((cells) => `| ${cells.join(' | ')} |`), '', 'That was all.'].join('\n'),
  'sites.csv': csv(labelled, ['site', 'arm', 'gain', 'loss']).replaceAll(',', ';'),
};

let editor: Editor;
before(async () => {
  editor = await startEditor({ files });
});
after(() => editor?.stop());

async function press(...keys: string[]): Promise<void> {
  for (const key of keys) await editor.page.keyboard.press(key);
}

async function openText(name: string): Promise<void> {
  await editor.closeEditors();
  await editor.openFile(name);
  await editor.textEditor(name).and(editor.page.locator('.focused')).waitFor();
}

async function editTop(name: string, ...keys: string[]): Promise<void> {
  await editor.textEditor(name).locator('.view-line').first().click();
  await press('ControlOrMeta+Home', ...keys);
}

const hasFocus = (selector: string) => editor.panel().locator(`${selector}:focus`).waitFor();

test('the panel takes the keyboard from the file, and keeps it when a button goes', async () => {
  await openText('keys.csv');
  await editor.runCommand('Rankwise: What Can I Ask?');
  const panel = editor.panel();
  await panel.locator('.suggestions button').first().waitFor();
  await hasFocus('.result');
  await press('Tab', 'Enter');
  await panel.locator('.verdict').waitFor();
  assert.equal(await editor.page.locator('.tab.dirty').count(), 0);
  await hasFocus('.result');

  await settled(panel);
  await panel.getByRole('button', { name: 'Pin', exact: true }).click();
  await panel.getByLabel('Test', { exact: true }).selectOption({ label: 'What Can I Ask?' });
  await panel.getByRole('button', { name: /^Unpin/ }).press('Enter');
  await hasFocus('.result');
  await panel.getByRole('button', { name: 'Undo' }).click();
  await settled(panel);
  await panel.locator('footer').scrollIntoViewIfNeeded();
  await panel.locator('.settings').evaluate((form) => form.scrollIntoView());
  await panel.getByTitle('Back to the top').press('Enter');
  await hasFocus('.result');
});

test('a double click leaves one row out, and that row stays out when an earlier line is deleted', async () => {
  await openText('edited.csv');
  await editor.rightClick('edited.csv', questionOf('location'));
  await showsResultOfRows(editor, rows);
  const panel = editor.panel();
  const farthest = await openSection(panel, 'Farthest rows');
  await shows(farthest.locator('tbody tr').first(), /^Line 11/);
  // The second click lands on the row that has moved up. Both are stamped at once, so a slow machine changes nothing.
  await farthest.evaluate(async (section) => {
    const [first, second] = [0, 1].map(() => new MouseEvent('click', { bubbles: true }));
    Object.defineProperty(second, 'timeStamp', { value: first.timeStamp + 250 });
    section.querySelector('[aria-label="Leave out Line 11"]').dispatchEvent(first);
    while (section.querySelector('[aria-label="Leave out Line 11"]')) await new Promise(requestAnimationFrame);
    section.querySelector('[aria-label^="Leave out"]').dispatchEvent(second);
  });
  await showsResultOfRows(editor, rows.toSpliced(9, 1));
  assert.equal(await panel.getByRole('button', { name: /^Remove: line/ }).count(), 1);

  await editTop('edited.csv', 'ArrowDown', 'ControlOrMeta+Shift+K');
  await editor.agreesToRunAgain(panel.locator('.sentence', { hasText: 'line 10' }));
  await showsResultOfRows(editor, rows.toSpliced(9, 1).slice(1));
  await press('ControlOrMeta+S');
});

test('a Markdown table has only its own columns, shows as a chip, and follows lines typed above it', async () => {
  await openText('notes.md');
  await press('ArrowDown', 'ArrowDown', ...Array(table.length).fill('Shift+ArrowDown'));
  await editor.runCommand(`Rankwise: ${questionOf('location')}`);
  const numbers = table.slice(2) as number[][];
  await showsResultOfRows(editor, numbers);
  const panel = editor.panel();
  await shows(panel.locator('.sentence'), 'in lines 3–13');
  await shows((await openSection(panel, 'How the file was read')).locator('thead'), /^Line a \w+ b \w+$/);

  await editTop('notes.md', 'Enter', 'Enter', 'Enter');
  await editor.agreesToRunAgain(panel.locator('.sentence', { hasText: 'lines 6–16' }));
  await showsResultOfRows(editor, numbers);
  await press('ControlOrMeta+S');
});

test('a box selection holds for What Can I Ask?, and the list says so', async () => {
  await openText('box.csv');
  const cell = async (line: number, share: number) => {
    const { x, y, width, height } = await editor
      .textEditor('box.csv')
      .locator('.view-line > span')
      .nth(line)
      .boundingBox();
    return [x + share * width, y + height / 2] as const;
  };
  await editor.page.mouse.click(...(await cell(1, 0.45)));
  for (const key of ['Shift', 'Alt']) await editor.page.keyboard.down(key);
  await editor.page.mouse.click(...(await cell(rows.length, 0.9)));
  for (const key of ['Shift', 'Alt']) await editor.page.keyboard.up(key);
  await shows(cursorOf(editor), `${rows.length} selections`);
  await editor.runCommand('Rankwise: What Can I Ask?');
  const panel = editor.panel();
  await shows(panel.locator('.asking'), 'of the selected x2 and x3');
  await panel.locator('.suggestions button').first().waitFor();
  assert.doesNotMatch(await panel.locator('.suggestions').innerText(), /x1/);
  await panel.locator('.suggestions button').first().click();
  await panel.locator('.verdict').waitFor();
  await shows(panel.getByRole('button', { name: /^Columns/ }), /^x[23] \S+ x[23]$/);
});

test('a delimiter, missing codes, a filter and a grouping stay for the next question, by any route', async () => {
  const panel = await openPanel(editor, 'sites.csv', 'groups');
  await panel.getByLabel('Group by').selectOption('arm');
  const reading = await openSection(panel, 'How the file was read');
  await reading.getByLabel('Delimiter').selectOption(';');
  await reading.getByLabel('Missing codes').fill('77');
  await (await openPart(panel, 'Add filter')).getByRole('button', { name: 'x', exact: true }).click();
  const kept = { format: { delimiter: ';', missing: ['77'] }, where: { site: 'x' } };
  await showsResultOf(editor, 'sites.csv', { test: 'groups', by: 'arm', ...kept });

  await editor.rightClick('sites.csv', questionOf('location'));
  await showsResultOf(editor, 'sites.csv', { test: 'location', ...kept });
  await editor.rightClick('sites.csv', questionOf('groups'));
  await showsResultOf(editor, 'sites.csv', { test: 'groups', by: 'arm', ...kept });
  await panel.getByLabel('Test', { exact: true }).selectOption({ label: 'What Can I Ask?' });
  await shows(panel.locator('.asking'), 'where site = x');
  await (await openSection(panel, 'Every test')).getByRole('button', { name: questionOf('groups') }).click();
  await showsResultOf(editor, 'sites.csv', { test: 'groups', by: 'arm', ...kept });
  assert.equal(await reading.getByLabel('Delimiter').inputValue(), ';');

  const menus = await panel
    .locator('select')
    .evaluateAll((all) => all.map((menu) => [...menu.options].map(({ text }) => text)));
  assert.ok(menus.some((labels) => labels.includes('Yes')));
  for (const labels of menus) assert.deepEqual(labels, [...new Set(labels)]);
});
