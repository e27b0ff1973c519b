import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { spell } from '../../src/table/cells/number';
import { load, refusal, rowsOf, runs, warningsOf } from './support';

test('every plain number equals what Number makes of it', async () => {
  const { seed, numRuns } = runs(20_000);
  const digits = (most) => fc.noBias(fc.bigInt({ min: 0n, max: 10n ** BigInt(most) })).map(String);
  const double = fc.noBias(fc.integer()).chain((n) => fc.integer({ min: -12, max: 12 }).map((e) => (n / 7) * 10 ** e));
  const cell = fc.oneof(
    double.map(String),
    double.map((x) => x.toExponential(18)),
    fc.tuple(double, fc.integer({ min: 1, max: 21 })).map(([x, precision]) => x.toPrecision(precision)),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.tuple(fc.constantFrom('', '-', '+', '00'), digits(3), digits(17)).map(([sign, a, b]) => `${sign}${a}.${b}`),
    // Halfway between two doubles, and just beside it.
    fc
      .tuple(digits(15), fc.constantFrom('5', '49', '51', '500'))
      .map(([n, tail]) => `${2n ** 52n + BigInt(n)}.${tail}`),
    digits(21),
  );
  const cells = fc.sample(cell, { seed, numRuns });
  const expected = cells.map(Number);
  assert.deepEqual([...(await load(`x\n${cells.join('\n')}`)).sample.values], expected);
  assert.deepEqual([...(await load(`x;\n${cells.join(';\n').replaceAll('.', ',')};`)).sample.values], expected);
});

test('signs, units and groups', () => {
  const withPoint = {
    '−7.5': -7.5,
    '–7.5': -7.5,
    '7.5-': -7.5,
    '(7.5)': -7.5,
    '$ (1,234.50)': -1234.5,
    '-$5': -5,
    '$-5': -5,
    '$ -': 0,
    'R$ 5.5': 5.5,
    'CHF 1’234.5': 1234.5,
    '12.5 %': 12.5,
    '1 234 567.5': 1234567.5,
    '12,34,567.5': 1234567.5,
    '１２．５': 12.5,
    '1.5D+02': 150,
    '1.5×10^-2': 0.015,
  };
  for (const [text, value] of Object.entries(withPoint)) assert.equal(spell(text)?.point, value, text);
  assert.equal(spell('-1.234.567,5 €')?.comma, -1234567.5);
  const others = [
    '1.2.3',
    '31.01.2024',
    '12,34.5',
    '1 2',
    '--5',
    '(-5)',
    '(5',
    '- 5',
    '$5%',
    '0x1F',
    '1e',
    '5²',
    '1D2',
    '<5',
    'Inf',
  ];
  for (const text of others) assert.equal(spell(text), undefined, text);
});

test('1,234 is settled by its column, then by its neighbours', async () => {
  assert.deepEqual(rowsOf(await load('a;b\n1,234;7\n2,5;3\n')), [
    [1.234, 7],
    [2.5, 3],
  ]);
  assert.deepEqual(rowsOf(await load('a\tb\n1,234\t0.5\n2,500\t3\n')), [
    [1234, 0.5],
    [2500, 3],
  ]);
  assert.deepEqual(rowsOf(await load('a\tb\n1.234\t0,5\n2.500\t3\n')), [
    [1234, 0.5],
    [2500, 3],
  ]);
});

test('a telling cell far down the file settles the cells above it', async () => {
  const text = `a\tb\n${Array.from({ length: 3000 }, (_, i) => `${1 + (i % 9)}.${100 + (i % 800)}\t${i % 7}\n`).join('')}`;
  assert.deepEqual(rowsOf(await load(`${text}1.234,5\t1\n`, { columns: ['a', 'b'] }))[0], [1100, 0]);
  assert.deepEqual(rowsOf(await load(`${text}0.25\t1\n`, { columns: ['a', 'b'] }))[0], [1.1, 0]);
});

test('a file that reads both ways says so, and its fixes settle it', async () => {
  const text = 'a\tb\n1,234\t7\n2,500\t3\n';
  const { place } = await refusal(load(text), /ambiguous/, /1234 or 1.234/, /format\.decimal/);
  const readings = await Promise.all(place.fixes.map(({ set }) => load(text, set)));
  assert.deepEqual(
    readings.map((dataset) => dataset.sample.values[0]),
    [1234, 1.234],
  );
  await refusal(load('a;b\n1.234;7\n987;3\n'), /ambiguous/);
  assert.deepEqual(warningsOf(await load('a;b\n1,234;7\n2,500;3\n')), ['guessed-decimal']);
  assert.deepEqual(warningsOf(await load('a;b\n1.25;7\n2,500;3\n3.5;1\n')), ['guessed-decimal']);
  assert.deepEqual((await load('a,b\n1.234,7.125\n2.500,3.750\n')).notes, []);
});

test('a cell with the other decimal mark is a stray', async () => {
  await refusal(load('a;b\n1,5;7\n2.25;3\n3,5;1\n'), /"2.25"/, /line 3/, /decimal/);
});

test('missing codes, and the user’s own in any spelling', async () => {
  const codes = [
    '',
    'NA',
    'n/a',
    'NaN',
    '#N/A',
    '#NULL!',
    '.',
    '.a',
    '<NA>',
    'None',
    'null',
    '-',
    '?',
    '-99.0',
    'n.d.',
  ];
  const text = `a,b\n1.5,2\n${codes.map((code) => `${code},3\n`).join('')}2.5,7\n`;
  const dataset = await load(text, { columns: ['a', 'b'], format: { missing: ['-99', 'n.d.'] } });
  assert.deepEqual(
    [rowsOf(dataset), dataset.reading.droppedRows],
    [
      [
        [1.5, 2],
        [2.5, 7],
      ],
      codes.length,
    ],
  );
});
