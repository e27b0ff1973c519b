import assert from 'node:assert/strict';
import { test } from 'node:test';
import { load, rowsOf } from '../../table/support';
import { blocks, csv, cycle, measured, noise, noteOf } from './support';

const whole = (column: number, least: number, most: number) => (row: number) =>
  least + (Math.round(1000 * Math.abs(noise(row, column))) % (most - least + 1));
const visitNumbers = [3, 5, 1, 4, 6, 2, 7, 3, 4, 1, 5, 8, 2, 6, 3].flatMap((n) =>
  [...Array(n).keys()].map((i) => i + 1),
);

const kinds: [kind: string, header: string, cell: (row: number) => unknown, role: string][] = [
  ['decimals', 'flux', measured(2), 'measurement'],
  ['a rating', 'liking', whole(2, 1, 5), 'measurement'],
  [
    'a count that is mostly 0 or 1',
    'twins',
    (row) => (row === 20 ? 2 : row === 41 ? 3 : whole(3, 0, 1)(row)),
    'measurement',
  ],
  ['a whole-number score', 'points', whole(4, 40, 99), 'measurement'],
  ['a time that was measured', 'time', measured(5), 'measurement'],
  ['an amount named after a unit of time', 'visits per year', whole(6, 0, 9), 'measurement'],
  ['a count named after an animal', 'fish', (row) => 1 + Math.floor(6 * noise(row, 7) ** 4), 'measurement'],
  ['a flag', 'smokes', whole(2, 0, 1), 'label'],
  ['doses', 'dose', (row) => [0.5, 2, 8][whole(2, 0, 2)(row)], 'label'],
  ['codes under the name of a group', 'ward', whole(2, 1, 6), 'label'],
  ['set values in rotation', 'rpm', cycle(300, 600, 900, 1500), 'label'],
  ['set values in blocks', 'kelvin', blocks(15, 280, 290, 300, 310), 'label'],
  ['codes of which some have letters', 'course', (row) => (row % 5 ? whole(2, 10, 400)(row) : `M${row}`), 'label'],
  ['row numbers', 'x', (row) => row + 1, 'id'],
  ['numbered subjects under any header', 'larva', (row) => 1 + Math.floor(row / 4), 'id'],
  ['postal codes', 'where', (row) => `0${1000 + 37 * row}`, 'id'],
  ['names', 'town', (row) => `Town ${row}`, 'id'],
  ['years by their header', 'model year', whole(2, 70, 82), 'time'],
  ['years by their values', 'founded', whole(2, 1890, 2015), 'time'],
  ['months', 'month', whole(2, 1, 12), 'time'],
  ['visits of unequal number', 'seq', (row) => visitNumbers[row], 'time'],
  ['one value', 'batch', () => 7, 'constant'],
];

for (const [kind, header, cell, role] of kinds) {
  test(`${kind}: ${role}`, async () => {
    const text = csv(60, { a: measured(0), b: measured(1), [header]: cell });
    const { reading, columns } = await load(text);
    assert.deepEqual([reading.roles[2].role, columns.includes(header)], [role, role === 'measurement']);
    assert.ok(reading.roles[2].reason);
  });
}

test('with no header, long rising numbers in the first column are ids', async () => {
  const text = csv(40, { id: (row) => 810_000 + 311 * row + whole(1, 0, 400)(row), a: measured(0), b: measured(1) });
  assert.deepEqual((await load(text.slice(text.indexOf('\n') + 1))).columns, ['column 2', 'column 3']);
});

test('an item that happens to have two values stays with its questionnaire', async () => {
  const text = csv(40, { Q1: whole(1, 1, 5), Q2: whole(2, 4, 5), Q3: whole(3, 1, 5) });
  assert.deepEqual((await load(text)).columns, ['Q1', 'Q2', 'Q3']);
});

test('naming a column overrules its role', async () => {
  const dataset = await load(csv(8, { year: (row) => 2001 + row, a: measured(0) }), { columns: ['year'] });
  assert.deepEqual(rowsOf(dataset).flat(), [2001, 2002, 2003, 2004, 2005, 2006, 2007, 2008]);
});

test('flags are tested where nothing else is left, with a note', async () => {
  const dataset = await load(csv(30, { id: (row) => row + 1, passed: whole(2, 0, 1) }));
  assert.deepEqual(dataset.columns, ['passed']);
  assert.match(noteOf(dataset, 'no-measurement').text, /"passed"/);
});

test('a large file is read to its end, though its first lines are not all rows', async () => {
  const rows = 150_000;
  const text = csv(rows, { a: measured(0), b: measured(1), c: measured(2) }).replace(/\n/g, (_, at) =>
    at > 200 && at < 240 ? '\n# pause\n' : '\n',
  );
  assert.equal((await load(text)).sample.n, rows);
});
