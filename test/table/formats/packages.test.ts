import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { unmonitored } from '../../../src/common/monitor';
import { bytesSource } from '../../../src/table/source';
import { load, opened, read, refusal } from '../support';
import { fixture, noteOf, packageFile } from './support';

const TWINS = {
  'haven.sav': ['haven-none.sav', 'haven-byte.sav', 'haven-zsav.sav'],
  'haven.dta': ['haven-13.dta', 'haven-14.dta', 'haven-15.dta'],
  'r.rds': ['r-2.rds', 'r-3.rds', 'r-native.rds'],
  ...Object.fromEntries(
    ['5.xpt', '8.xpt', '1250.sav', '1251.sav', '1252.sav', '932.sav', '949.sav'].map((end) => [
      `haven-${end}`,
      [`haven-${end}`],
    ]),
  ),
};

for (const [twin, files] of Object.entries(TWINS)) {
  for (const file of files) {
    test(`${file} has the cells that R reads from it`, async () => {
      const lines = packageFile(`${twin}.expected.tsv`).toString().split('\n').slice(0, -1);
      const [names, ...rows] = lines.map((line) => line.split('\t'));
      const table = await read(packageFile(file));
      assert.deepEqual([table.names, table.rows.length], [names, rows.length]);
      for (const [j, name] of names.entries()) {
        const expected = rows.map((row) => (table.layout.textual[j] ? row[j] : Number(row[j] || NaN)));
        assert.deepEqual(
          table.rows.map((row) => row[j]),
          expected,
          name,
        );
      }
    });
  }
}

const columnsOf = async (file, keys = {}) =>
  Object.fromEntries((await read(packageFile(file), keys)).columns.map((column) => [column.name, column]));

for (const file of ['haven-byte.sav', 'r-3.rds', 'haven-14.dta']) {
  test(`${file} declares its labels, their order and its variables' labels`, async () => {
    const { weight, arm, trust, age, day, code } = await columnsOf(file);
    assert.equal(weight.declared.description, 'Body weight in kg');
    assert.deepEqual([arm.kind, arm.declared.levels], ['text', ['placebo', 'None', 'high dose']]);
    assert.deepEqual(trust.declared.labelledValues, [
      [1, 'not at all'],
      [7, 'fully'],
    ]);
    assert.deepEqual([trust.kind, age.kind, day.kind, code.kind], ['number', 'number', 'date', 'text']);
  });
}

test('SPSS codes keep their numbers and their level of measurement, and a time is a duration only if it looks like one', async () => {
  const { answer, grade, clock, duration } = await columnsOf('haven-byte.sav');
  assert.deepEqual(answer.declared, { levels: ['yes', 'no'], codes: [1, 2] });
  assert.equal(grade.declared.ordered, true);
  assert.deepEqual([clock.kind, duration.kind, duration.isDuration], ['date', 'number', true]);
});

test('format.missing takes a label or its code', async () => {
  for (const code of ['placebo', '1']) {
    const { rows, names } = await read(packageFile('haven-14.dta'), { format: { missing: [code] } });
    const { sample } = await load(
      packageFile('haven-14.dta'),
      { columns: ['extreme'], format: { missing: [code] } },
      { labels: { key: 'by', column: 'arm' } },
    );
    assert.equal(sample.n, rows.filter((row) => ['None', 'high dose'].includes(row[names.indexOf('arm')])).length);
  }
});

test('the name of an encoding outranks the number of a code page, and format.encoding outranks both', async () => {
  const bytes = packageFile('haven-1252.sav');
  const record = Buffer.concat([Buffer.from(Int32Array.of(7, 20, 1, 12).buffer), Buffer.from('windows-1251')]);
  const end = bytes.indexOf(Buffer.from(Int32Array.of(999, 0).buffer));
  const named = Buffer.concat([bytes.subarray(0, end), record, bytes.subarray(end)]);
  assert.equal((await read(named)).rows[0][1], 'sьd Ђ');
  assert.equal((await read(named, { format: { encoding: 'latin1' } })).rows[0][1], 'süd €');
});

test('an SPSS file may leave its cases uncounted, and one that weights them gets a warning', async () => {
  const bytes = packageFile('haven-byte.sav');
  const { rows } = await read(bytes);
  bytes.writeInt32LE(1, 76);
  bytes.writeInt32LE(-1, 80);
  const table = await read(bytes);
  assert.deepEqual(table.rows, rows);
  assert.match(noteOf(table, 'case-weights').text, /"weight"/);
});

test('any row can be shown, in any order, and a compressed copy reads the same', async () => {
  const file = await opened(gzipSync(packageFile('haven-byte.sav')));
  for (const [line, count] of [
    [12, '10'],
    [1, '-99'],
    [7, '32767'],
  ]) {
    assert.equal((await file.rowsAround(line, 0, unmonitored))[0].cells[1], count);
  }
});

test('the padding of a transport file is no row, and one with two data sets asks which', async () => {
  const narrow = packageFile('haven-narrow.xpt');
  const both = Buffer.concat([narrow, packageFile('haven-5.xpt').subarray(240)]);
  const { place } = await refusal(read(both), /several data sets: "NARROW" and "TRIAL"/);
  assert.deepEqual(place.fixes[1], { label: 'TRIAL', set: { sheet: 'TRIAL' } });
  assert.deepEqual((await read(both, { sheet: 'narrow' })).rows, [[1.5], [NaN], [3]]);
  assert.equal((await read(both, { sheet: 2 })).rows.length, 12);
});

test('a workspace asks which data frame, and its functions, models and promises are passed over', async () => {
  const workspace = packageFile('r-workspace.RData');
  const { place } = await refusal(read(workspace), /several data frames: "odd" and "common"/);
  assert.equal(place.question, 'Which data frame holds the data?');
  await refusal(read(workspace, { sheet: 'model' }), /no data frame "model"/);
  const table = await read(workspace, { sheet: 'odd' });
  assert.deepEqual(table.names, ['column 1', 'x', 'z', 'pair.left', 'pair.right', 'hourly', 'daily']);
  assert.deepEqual(
    table.rows.map((row) => row.toSpliced(2, 1)),
    [
      ['a', 1.5, 1, 4, '2024-10-27 02:00:00+02:00', '2024-10-26'],
      ['b', 2, 2, 5, '2024-10-27 02:00:00+01:00', '2024-10-27'],
      ['c', 4, 3, 6, '2024-10-27 03:00:00+01:00', '2024-10-28'],
    ],
  );
  assert.match(noteOf(table, 'nested-columns').text, /"list"/);
});

test('a matrix is a table, and a model is not', async () => {
  const { names, rows } = await read(packageFile('r-matrix.rds'));
  assert.deepEqual(
    [names, ...rows],
    [
      ['a', 'b'],
      [1.5, 3],
      [2, 4],
    ],
  );
  await refusal(read(packageFile('r-model.rds')), /holds no data frame/);
});

test('what is not read is refused by name, with the way out', async () => {
  const named = (name, bytes = packageFile(name)) => opened(bytesSource(name, bytes));
  await refusal(named('haven-12.dta'), /Stata 12 or earlier/, /Stata 13 or later/);
  await refusal(named('r-xz.rds'), /R data file compressed with xz/, /compress = "gzip"/);
  await refusal(named('r-bzip2.rds'), /R data file compressed with bzip2/, /compress = "gzip"/);
  await refusal(named('r-ascii.rds'), /saved as ASCII/, /ascii = FALSE/);
  const sas = Buffer.concat([Buffer.alloc(12), Buffer.from('c2ea8160b31411cfbd92080009c7318c181f1011', 'hex')]);
  await refusal(named('trial.sas7bdat', sas), /SAS data set/, /\.xpt/);
  await refusal(named('trial.sav', Buffer.from('\x1c\0\0\0\0\0\0\0ENCRYPTEDSAV\x15')), /encrypted SPSS/, /password/);
});

test('a truncated file is named as such, wherever it was cut', async () => {
  const kinds = {
    'haven-none.sav': /SPSS/,
    'haven-byte.sav': /SPSS/,
    'haven-zsav.sav': /SPSS/,
    'haven-14.dta': /Stata/,
    'haven-5.xpt': /SAS/,
    'r-native.rds': /R data/,
    'r-3.rds': /gzip/,
  };
  for (const [name, kind] of Object.entries(kinds)) {
    const bytes = packageFile(name);
    for (const length of [30, 500, bytes.length >> 1, bytes.length - 41]) {
      await refusal(load(bytes.subarray(0, length)), kind, /truncated/);
    }
  }
});

const serialized = (...numbers) => {
  const body = Buffer.from(Int32Array.from([2, 0, 0, ...numbers.flat()]).buffer);
  return Buffer.concat([Buffer.from('B\n'), body]);
};

test('a false length and deep nesting are refused before they take memory', async () => {
  for (const type of [13, 14, 16, 19]) await refusal(load(serialized(type, 2 ** 31 - 1)), /damaged/);
  await refusal(load(serialized(14, -1, 2 ** 20, 0)), /damaged/);
  await refusal(load(serialized(Array(50_000).fill([19, 1]).flat())), /1,000 levels of nesting/);
  const stata = packageFile('haven-14.dta');
  stata.writeUInt32LE(2 ** 31, stata.indexOf('<N>') + 3);
  await refusal(load(stata), /damaged/);
  const spss = packageFile('haven-zsav.sav');
  spss.writeUInt32LE(2 ** 31, spss.length - 8);
  await refusal(load(spss), /536,870,912 bytes/);
});

test('a code for "refused" that is not declared missing gets a warning, whose remedy drops it', async () => {
  const bytes = packageFile('haven-14.dta');
  bytes.write("don't know", bytes.indexOf('not at all'));
  const { fixes, text } = noteOf(await load(bytes, { columns: ['trust'] }), 'labelled-code');
  assert.match(text, /the value 1 is labelled "don't know"/);
  const mended = await load(bytes, { columns: ['trust'], ...fixes[0].set });
  assert.deepEqual([mended.sample.n, noteOf(mended, 'labelled-code')], [10, undefined]);
});

for (const release of [117, 118, 119]) {
  test(`pandas-${release}.dta holds Stata's small types and periods, in either byte order`, async () => {
    assert.deepEqual((await read(fixture(`pandas-${release}.dta`))).rows, [
      [-127, -300, 0.1, 'süd', 'high', '1969-12-24', '1969-12-24', '1969-12-24', '1969-12', '1969-Q4', '1969-07', 1969],
      [100, 32740, -12.974, '', 'NA', '2024-02-29', '2024-02-29', '2024-02-26', '2024-02', '2024-Q1', '2024-01', 2024],
      [NaN, NaN, NaN, 'b', '', '2024-10-28', '2024-10-28', '2024-10-28', '2024-10', '2024-Q4', '2024-07', 2024],
    ]);
  });
}

test('items that share their labels are a scale, and "don\'t know" among them gets a warning', async () => {
  const { q1, q3, arm } = await columnsOf('haven-items.sav');
  assert.deepEqual(
    [q1, q3, arm].map(({ declared }) => declared.ordered),
    [true, true, undefined],
  );
  const { fixes } = noteOf(await load(packageFile('haven-items.sav'), { columns: ['q1'] }), 'labelled-code');
  const { sample } = await load(packageFile('haven-items.sav'), { columns: ['q1'], ...fixes[0].set });
  assert.deepEqual([...sample.values], [3, 4, 5, 1, 2, 3, 4, 5, 1, 2]);
});
