import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { root } from '../../scripts/support/places';
import { node } from '../../scripts/support/run';
import { startEditor, until, type Editor } from './support';
import { assertSameResult, csv, randomRows } from './support/data';
import { questionOf, showsResultOf, untick } from './support/tests';

const rows = randomRows(50, 3);
const cli = join(root, 'dist', 'cli.js');
const dataName = "Jo's $trial.csv";
const kept = {
  [dataName]: csv(rows, ['a|b', '50%_\\x', 'third']),
  'later.rankwise.json': '{ "version": 2 }',
  'damaged.rankwise.json': '{ "test": "loc',
};
let editor: Editor;
let expected;

before(async () => {
  editor = await startEditor({ files: kept });
  await editor.rightClick(dataName, questionOf('location'));
  await untick(editor, 'third');
  expected = await showsResultOf(
    editor,
    rows.map((row) => row.slice(0, 2)),
  );
});
after(() => editor?.stop());

async function choose(menu: string, item: string) {
  await editor.panel().getByRole('button', { name: menu, exact: true }).click();
  await editor.panel().getByRole('menuitem', { name: item }).click();
}
const copy = (item: string) => editor.copied(() => choose('Copy', item));
const save = (item: string, name: string) => choose('Save', item).then(() => editor.saveAs(name));

async function agreeToReplace(name: string) {
  await editor.answerSaveDialog(name);
  await editor.page.locator('.quick-input-title', { hasText: 'already exists' }).waitFor();
  await editor.quickInput.press('Enter');
}

async function assertRefusesToReplace(name: string) {
  const before = readFileSync(join(editor.folder, name), 'utf8');
  await agreeToReplace(name);
  await editor.notification(`"${name}" was not replaced`).waitFor();
  assert.equal(readFileSync(join(editor.folder, name), 'utf8'), before);
  await editor.runCommand('Notifications: Clear All Notifications');
}

test('the result is copied as a sentence, Markdown, LaTeX and JSON', async () => {
  const statistic = expected.statistic.toFixed(2);
  const marks = { Sentence: 'Paindaveine', Markdown: 'a\\|b', LaTeX: '50\\%\\_' };
  for (const [item, mark] of Object.entries(marks)) {
    const text = await copy(item);
    assert.ok(text.includes(statistic) && text.includes(mark), text);
  }
  assertSameResult(JSON.parse(await copy('JSON')), expected);
});

test('the copied command line gives the same result in a shell', async () => {
  const command = (await copy('Command line')).replace(/^rankwise/, `"${process.execPath}" "${cli}"`);
  assertSameResult(JSON.parse(execSync(`${command} --json`, { cwd: editor.folder, encoding: 'utf8' })), expected);
});

test('the report is saved in the form that its name asks for, and a plot as SVG', async () => {
  assert.match(await save('Report', 'report.html'), /^<!doctype html>.*<svg/is);
  assert.match(await save('Report', 'report.tex'), /\\documentclass/);
  assert.match(await save('Report', 'report.md'), /^## /);
  await editor
    .panel()
    .getByRole('button', { name: /^Save plot/ })
    .first()
    .click();
  await editor.panel().getByRole('menuitem', { name: 'SVG' }).click();
  assert.match(await editor.saveAs('plot.svg'), /<svg[^>]* xmlns="http:\/\/www.w3.org\/2000\/svg"/);
});

test('the rows used never replace a data file', async () => {
  await choose('Save', 'Rows used');
  await assertRefusesToReplace(dataName);
});

test('an export replaces an earlier one, unless that has been edited', async () => {
  const path = join(editor.folder, 'rows.csv');
  const first = await save('Rows used', 'rows.csv');
  const written = statSync(path).mtimeMs;
  await choose('Save', 'Rows used');
  await agreeToReplace('rows.csv');
  await until(() => statSync(path).mtimeMs > written && readFileSync(path, 'utf8') === first);
  writeFileSync(path, `${first}1,2\n`);
  await choose('Save', 'Rows used');
  await assertRefusesToReplace('rows.csv');
});

test('an analysis that is damaged or of a later version is never replaced', async () => {
  for (const name of ['damaged.rankwise.json', 'later.rankwise.json']) {
    await choose('Save', 'Analysis');
    await assertRefusesToReplace(name);
  }
});

test('a saved analysis runs on the command line and from its lens, and its keys are completed', async () => {
  const { version, file } = JSON.parse(await save('Analysis', 'mine.rankwise.json'));
  assert.deepEqual([version, file], [1, dataName]);
  assertSameResult(JSON.parse(node([cli, 'run', join(editor.folder, 'mine.rankwise.json'), '--json'])), expected);

  await editor.closeEditors();
  await editor.openFile('mine.rankwise.json');
  // The editor draws its lenses again as other providers answer, and a click on an old one is lost.
  await until(async () => {
    await editor.page.locator('.codelens-decoration').getByText('Run').click();
    await editor.page.getByRole('tab', { name: `Location · ${dataName}` }).waitFor({ timeout: 5000 });
    return true;
  });
  await showsResultOf(
    editor,
    rows.map((row) => row.slice(0, 2)),
  );

  await editor.textEditor('mine.rankwise.json').getByText('"version"').click();
  await editor.page.keyboard.press('End');
  await editor.page.keyboard.type('"unmi');
  await editor.page.locator('.suggest-widget').getByText('unmixing').first().waitFor();
  await editor.runCommand('File: Revert File');
});

test('the planner saves a simulated sample, but never over a data file', async () => {
  await editor.closeEditors();
  await editor.runCommand('Rankwise: Plan a Study');
  await editor.panel().getByRole('textbox', { name: 'Rows', exact: true }).fill('25');
  await editor.panel().getByRole('button', { name: 'Save as CSV' }).click();
  assert.equal((await editor.saveAs('simulated.csv')).trim().split('\n').length, 1 + 25);
  await editor.panel().getByRole('button', { name: 'Save as CSV' }).click();
  await assertRefusesToReplace(dataName);
});
