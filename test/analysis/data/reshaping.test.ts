import assert from 'node:assert/strict';
import { test } from 'node:test';
import { near } from '../../support';
import { load, refusal, rowsOf } from '../../table/support';
import { blocks, csv, measured, noteOf, resultOf } from './support';

const upTo = (rows: number, column: number) => (row: number) => (row < rows ? measured(column)(row) : null);
const sizes = { oak: 12, ash: 9, elm: 10 };
const WIDE = csv(12, Object.fromEntries(Object.entries(sizes).map(([name, rows], j) => [name, upTo(rows, j)])));

test('a column for each group is offered as such, and gives the long file’s result', async () => {
  const lines = Object.entries(sizes).flatMap(([name, rows], j) =>
    [...Array(rows).keys()].map((row) => `${name},${measured(j)(row)}`),
  );
  const long = await resultOf(['wood,value', ...lines].join('\n'), { test: 'groups' });
  const { place } = await refusal(resultOf(WIDE, { test: 'groups' }), /stack/);
  const stacked = await resultOf(WIDE, { test: 'groups', ...place.fixes[0].set });
  assert.equal(stacked.n, 31);
  near(stacked.statistic, long.statistic);
});

test('another test warns that such columns do not belong together', async () => {
  const { kind, fixes } = noteOf(await resultOf(WIDE, { test: 'sphericity' }), 'stacked-columns');
  assert.deepEqual([kind, fixes[0].set], ['warning', { test: 'groups', stack: true, columns: Object.keys(sizes) }]);
});

test('a series cannot be stacked', () => refusal(resultOf(WIDE, { test: 'varma', stack: true }), /separate groups/));

test('variables in rows are offered as such, and give the upright file’s result', async () => {
  const upright = csv(20, {
    sample: (row) => `S${row}`,
    line: blocks(10, 'wt', 'ko'),
    sugar: measured(0),
    mass: measured(1, 90),
  });
  const cells = upright
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const turned = cells[0].map((_, j) => cells.map((row) => row[j])).join('\n');
  const { place } = await refusal(resultOf(turned, { test: 'groups' }), /format.transpose/);
  const result = await resultOf(turned, { test: 'groups', ...place.fixes[0].set });
  assert.deepEqual(result.columns, ['sugar', 'mass']);
  near(result.statistic, (await resultOf(upright, { test: 'groups' })).statistic);
});

const narrow = csv(8, { a: measured(0), b: measured(1) });
const wider = (rows: number) => csv(rows, { x: measured(2), y: measured(3), z: measured(4) });

test('the first table is read, though a wider one follows', async () => {
  const dataset = await load(`${narrow}\n${wider(12)}`);
  assert.deepEqual(rowsOf(dataset), rowsOf(await load(narrow)));
  assert.equal(noteOf(dataset, 'second-table').kind, 'warning');
});

test('a short table above a far longer one is skipped with a warning, whose fix reads it', async () => {
  const text = `${narrow}\n${wider(60)}`;
  const dataset = await load(text);
  assert.deepEqual(dataset.columns, ['x', 'y', 'z']);
  assert.deepEqual(rowsOf(await load(text, noteOf(dataset, 'second-table').fixes[0].set)), rowsOf(await load(narrow)));
});
