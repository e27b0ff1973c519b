import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { analyze } from '../../../src';
import { startEditor, type Editor } from '../support';
import { csv, randomRows } from '../support/data';
import { assertAccessible, openPanel, openPart, openSection, settled, shows, showsResultOf } from './support';

/** Twelve plots in four blocks. Each plot has one variety, and is measured at two doses on each of two sides. */
const plots = randomRows(48, 2).map(([noise, height], at) => {
  const plot = Math.floor(at / 4);
  const crop = 10 + noise + (plot % 3) + (at % 2) + Math.sin(plot * plot);
  const labels = [
    `B${Math.floor(plot / 3)}`,
    ['Ada', 'Bea', 'Cleo'][plot % 3],
    ['low', 'high'][at % 2],
    at % 4 < 2 ? 'east' : 'west',
  ];
  return [...labels, (5 + height).toFixed(2), crop.toFixed(2)];
});

let editor: Editor;
before(async () => {
  editor = await startEditor({
    files: { 'plots.csv': csv(plots, ['block', 'variety', 'dose', 'side', 'height', 'crop']) },
  });
});
after(() => editor?.stop());

const groups = { test: 'groups', by: 'variety', columns: ['crop'] };

async function openGroups() {
  const panel = await openPanel(editor, 'plots.csv', 'groups');
  await panel.getByLabel('Group by').selectOption('variety');
  await panel.locator('.verdict').waitFor();
  await (await openPart(panel, 'Columns')).getByRole('checkbox', { name: 'height' }).uncheck();
  await panel.getByRole('button', { name: 'Close' }).click();
  await showsResultOf(editor, 'plots.csv', groups);
  return panel;
}

test('rows are grouped by a combination of columns, and the plot counts the clusters', async () => {
  const panel = await openGroups();
  await panel.getByLabel('Rows grouped by').selectOption('block');
  await showsResultOf(editor, 'plots.csv', { ...groups, cluster: 'block' });
  await panel.getByLabel('Rows grouped by').selectOption({ label: 'and variety' });
  await showsResultOf(editor, 'plots.csv', { ...groups, cluster: ['block', 'variety'] });
  assert.deepEqual(await panel.locator('[data-key=cluster] .part-text').allInnerTexts(), ['block', 'variety']);
  await panel.locator('.plot', { hasText: '4 clusters' }).first().waitFor();
  await assertAccessible(panel, 'clusters');
  await panel.getByLabel('Rows grouped by, column 2').selectOption('');
  await showsResultOf(editor, 'plots.csv', { ...groups, cluster: 'block' });
});

test('repeated measures take a subject of two columns, and two factors within it', async () => {
  const panel = await openPanel(editor, 'plots.csv', 'repeated');
  await panel.getByLabel('Subject', { exact: true }).selectOption('block');
  await panel.getByLabel('Subject', { exact: true }).selectOption({ label: 'and variety' });
  await panel.getByLabel('Occasion', { exact: true }).selectOption('dose');
  await panel.getByLabel('Occasion', { exact: true }).selectOption({ label: 'and side' });
  await showsResultOf(editor, 'plots.csv', {
    test: 'repeated',
    subject: ['block', 'variety'],
    within: ['dose', 'side'],
  });
  await shows(panel.locator('.facts'), '12 subjects, 48 visits');
});

test('levels are put in order by dragging and by the keyboard, and comparisons follow them', async () => {
  const panel = await openGroups();
  const order = (await openSection(panel, 'Data')).getByRole('list', { name: 'Order of variety' });
  const level = (name: string) => order.getByRole('button', { name });
  await order.scrollIntoViewIfNeeded();
  await level('Cleo').dragTo(level('Ada'));
  await shows(order, 'Cleo Ada Bea');
  await level('Bea').press('Alt+ArrowUp');
  await order.locator(':focus').press('Alt+ArrowUp');
  await shows(order, 'Bea Cleo Ada');
  await shows(panel.locator('.sentence'), 'your order of variety');
  await settled(panel);
  await shows(panel.locator('figure[data-kind=boxes] .plot').first(), /Bea.*Cleo.*Ada/);

  await (await openSection(panel, 'Hypothesis')).getByLabel('Compare', { exact: true }).selectOption('first');
  await panel.getByLabel('Planned comparison of variety').selectOption({ label: 'Ada against the others' });
  await settled(panel);
  await assertAccessible(panel, 'a planned comparison');
  await panel.getByRole('button', { name: 'Copy', exact: true }).click();
  const { estimates } = JSON.parse(await editor.copied(() => panel.getByRole('menuitem', { name: 'JSON' }).click()));
  const expected = await analyze({
    ...groups,
    file: join(editor.folder, 'plots.csv'),
    levels: { variety: ['Bea', 'Cleo', 'Ada'] },
    compare: 'first',
    weights: { variety: { Ada: 1, Bea: -0.5, Cleo: -0.5 } },
  });
  assert.deepEqual(estimates.differences, expected.estimates.differences);
  assert.equal(estimates.weighted[0].estimate, expected.estimates.weighted[0].estimate);
});

test('terms and curves are ticked, and follow the factors and the covariates', async () => {
  const panel = await openGroups();
  await panel.getByLabel('Test', { exact: true }).selectOption('effects');
  await (await openPart(panel, 'Factors')).getByRole('checkbox', { name: 'dose' }).check();
  await (await openPart(panel, 'Add covariates')).getByRole('checkbox', { name: 'height' }).check();
  const model = { test: 'effects', columns: ['crop'], factors: ['variety', 'dose'], covariates: ['height'] };
  await showsResultOf(editor, 'plots.csv', model);
  const terms = (await openSection(panel, 'Hypothesis')).locator('[data-key=terms]');
  await terms.getByRole('checkbox', { name: 'variety × dose', exact: true }).uncheck();
  await terms.getByRole('checkbox', { name: 'dose × height', exact: true }).check();
  await showsResultOf(editor, 'plots.csv', { ...model, terms: ['variety', 'dose', 'height', 'dose:height'] });
  await (await openPart(panel, 'Factors')).getByRole('checkbox', { name: 'dose' }).uncheck();
  await panel.locator('[data-key=curves]').getByRole('checkbox', { name: 'height' }).check();
  await showsResultOf(editor, 'plots.csv', {
    ...model,
    factors: ['variety'],
    terms: ['variety', 'height'],
    curves: ['height'],
  });
  await assertAccessible(panel, 'the terms');
});

test('a split has one table and one plot for its parts', async () => {
  const panel = await openGroups();
  await panel.locator('[data-key=split] select').selectOption('side');
  await showsResultOf(editor, 'plots.csv', { ...groups, split: 'side' });
  await shows(panel.locator('.result table').first(), /east.*west/);
  await shows(panel.locator('.plot').first(), /east.*west/);
});
