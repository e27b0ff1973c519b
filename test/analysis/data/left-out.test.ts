import assert from 'node:assert/strict';
import { test } from 'node:test';
import { near } from '../../support';
import { load, refusal, warningsOf } from '../../table/support';
import { csv, cycle, measured, noteOf, resultOf } from './support';

const [a, b, c] = [0, 1, 2].map((column) => measured(column));
const GROUPS = { labels: { key: 'by' } };

const needless: [string, object][] = [
  ['a constant', { extra: () => 4.5 }],
  ['a total before its parts', { extra: (row) => (a(row) + b(row) + c(row)).toFixed(3) }],
  ['a rounded mean', { mean: (row) => ((a(row) + b(row) + c(row)) / 3).toFixed(2) }],
];

for (const [kind, column] of needless) {
  test(`${kind} is left out, and the result is that of the file without it`, async () => {
    const keys = { test: 'sphericity' };
    const [full, clean] = [
      await resultOf(csv(40, { ...column, a, b, c }), keys),
      await resultOf(csv(40, { a, b, c }), keys),
    ];
    assert.deepEqual(full.columns, ['a', 'b', 'c']);
    near(full.statistic, clean.statistic);
    assert.deepEqual(
      full.reading.unusedColumns.map(({ name }) => name),
      Object.keys(column),
    );
  });
}

test('the same quantity in another unit is left out, but a second instrument is not', async () => {
  const [celsius, probe] = [(row) => (10 * a(row)).toFixed(1), (row) => (10 * a(row) + (b(row) - 10) / 20).toFixed(1)];
  const fahrenheit = (row) => (1.8 * Number(celsius(row)) + 32).toFixed(1);
  assert.deepEqual((await load(csv(40, { celsius, fahrenheit, b }))).columns, ['celsius', 'b']);
  assert.deepEqual((await load(csv(40, { celsius, probe }))).columns, ['celsius', 'probe']);
});

test('named columns are never left out', async () => {
  const text = csv(40, { a, b, copy: a });
  assert.deepEqual((await load(text, { columns: ['a', 'b', 'copy'] })).columns, ['a', 'b', 'copy']);
});

test('exclude takes columns from the default', async () => {
  const { columns, reading } = await load(csv(20, { a, b, c }), { exclude: ['b'] });
  assert.deepEqual([columns, reading.unusedColumns], [['a', 'c'], [{ name: 'b', reason: 'left out as asked' }]]);
});

test('a column that describes the groups is not compared between them', async () => {
  const pond = (row) => [0, 1, 1, 2, 0, 0, 2, 1, 0, 2, 2, 2, 1][row % 13];
  const text = csv(20, { pond: (row) => 'PQR'[pond(row)], depth: (row) => [1.5, 4.2, 2.7][pond(row)], a });
  const { columns, reading } = await load(text, {}, GROUPS);
  assert.deepEqual(
    [columns, reading.unusedColumns],
    [['a'], [{ name: 'depth', reason: 'the same within each "pond"' }]],
  );
});

test('an unreadable cell stays an error, also in the last row of the only measurement', async () => {
  const text = csv(30, { a: (row) => (row === 29 ? 'l0.2' : a(row)), dose: cycle(1, 2, 4) });
  assert.equal((await refusal(load(text), /"l0.2"/)).place.line, 31);
});

test('a column that costs many rows is named, and its fix brings them back', async () => {
  const text = csv(30, { a, b, sparse: (row) => (row % 3 ? null : c(row)) });
  const { kind, text: words, fixes } = noteOf(await load(text), 'dropped-rows');
  assert.equal(kind, 'warning');
  assert.match(words, /20 rows.*"sparse"/);
  assert.equal((await load(text, fixes[0].set)).sample.n, 30);
});

test('a group that is lost whole is named with its column', async () => {
  const text = csv(30, { arm: cycle('x', 'y', 'z'), a, assay: (row) => (row % 3 === 2 ? null : b(row)) });
  const dataset = await load(text, {}, GROUPS);
  const { text: words, fixes } = noteOf(dataset, 'lost-group');
  assert.deepEqual(warningsOf(dataset), ['lost-group']);
  assert.match(words, /"z".*"assay"/);
  assert.deepEqual((await load(text, fixes[0].set, GROUPS)).labels.names, ['x', 'y', 'z']);
});

for (const code of [-999, 9999, -777, 1e30]) {
  test(`${code} far from the other values is warned of, and its fix drops the rows`, async () => {
    const text = csv(30, { a: (row) => (row % 10 === 4 ? code : a(row)), b });
    assert.equal((await load(text, noteOf(await load(text), 'sentinel').fixes[0].set)).sample.n, 27);
  });
}

test('999 among values of its size is data', async () => {
  assert.deepEqual(warningsOf(await load(csv(30, { a: (row) => (row === 4 ? 999 : Math.round(100 * a(row))) }))), []);
});

test('NA among country codes is warned of, and can be kept', async () => {
  const text = csv(24, { country: cycle('ZA', 'NA', 'BW'), a });
  const { fixes } = noteOf(await load(text, {}, GROUPS), 'na-label');
  assert.deepEqual((await load(text, fixes[0].set, GROUPS)).labels.names, ['ZA', 'NA', 'BW']);
});

test('unlabelled rows that equal the mean and the SD are warned of, and can be omitted', async () => {
  // The means are 5 and 30, and the sums of squares 32 and 2,800.
  const rows = '2,10\n4,60\n4,0\n4,40\n5,30\n5,50\n7,20\n9,30\n';
  const text = `a,b\n${rows}5,30\n${Math.sqrt(32 / 7).toFixed(3)},${Math.sqrt(2800 / 7).toFixed(3)}\n`;
  assert.deepEqual(noteOf(await load(text), 'summary-row').fixes[0].set, { omit: [10, 11] });
});
