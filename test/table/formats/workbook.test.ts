import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { workbookParts, zipped } from '../../../scripts/support/workbook';
import { unmonitored } from '../../../src/common/monitor';
import { kindOfFormat, serialText } from '../../../src/table/workbook/number-formats';
import { codesOf, load, opened, read, refusal, rowsOf, runs } from '../support';
import { fixture, noteOf, partsOf, plantNames, plants, SHEET, workbookOf } from './support';

const measured = { columns: ['Größe', 'mass', 'share'] };

for (const [name, keys] of Object.entries({
  'libreoffice-report.xlsx': {},
  'openpyxl-1904.xlsx': {},
  'openpyxl-iso-dates.xlsx': {},
  'openpyxl-text-numbers.xlsx': {},
  'pandas-sheets.xlsx': { sheet: 'Main & final' },
  'polars.xlsx': {},
})) {
  test(`${name} holds the table that it was given`, async () => {
    const { names, rows, columns } = await read(fixture(name), keys);
    assert.deepEqual([names, rows], [plantNames, plants]);
    assert.equal(columns[1].kind, 'date');
  });
}

test('a report says which sheet was read, and what was hidden or merged', async () => {
  const table = await read(fixture('libreoffice-report.xlsx'));
  assert.match(noteOf(table, 'chosen-sheet').text, /"Plants" was read.*not read: "Lookup"/);
  assert.match(noteOf(table, 'hidden-columns').text, /"mass"/);
  assert.match(noteOf(table, 'merged-cells').text, /C5:C12/);
  const hidden = noteOf(await load(fixture('libreoffice-report.xlsx')), 'hidden-rows');
  assert.match(hidden.text, /2 hidden rows.*7 and 8/);
  const shown = await load(fixture('libreoffice-report.xlsx'), { ...measured, ...hidden.fixes[0].set });
  const expected = plants.filter((row, i) => i !== 2 && i !== 3 && !row.includes(NaN));
  assert.deepEqual(
    rowsOf(shown),
    expected.map((row) => row.slice(2)),
  );
  assert.equal(noteOf(shown, 'hidden-rows'), undefined);
});

test("lines are the sheet's rows", async () => {
  const file = await opened(fixture('libreoffice-report.xlsx'));
  const around = await file.rowsAround(14, 1, unmonitored);
  assert.deepEqual(
    around.map(({ line }) => line),
    [13, 14, 15],
  );
  assert.equal(around[1].cells[2], String(plants[9][2]));
});

test('several tables are a question, which a name or a position answers', async () => {
  const book = fixture('pandas-sheets.xlsx');
  const { place } = await refusal(load(book), /"2", "Main & final" and "Sideways"/);
  assert.ok(place.question);
  assert.deepEqual(
    place.fixes.map(({ set }) => set.sheet),
    ['2', 'Main & final', 'Sideways'],
  );
  for (const [sheet, rows] of [
    ['2', 6],
    [2, 24],
    [1, 6],
    [' main & FINAL', 24],
  ]) {
    assert.equal((await read(book, { sheet })).rows.length, rows);
  }
  for (const sheet of ['Other', 4]) await refusal(load(book, { sheet }), /no sheet/, /"Sideways"/);
  assert.deepEqual((await read(book, { sheet: 'Sideways', format: { transpose: true } })).rows, plants);
});

test('an error cell in use is named, and one elsewhere does no harm', async () => {
  const book = fixture('libreoffice-errors.xlsx');
  const { place } = await refusal(load(book), /#DIV\/0!/, /C7 of sheet "Plants"/);
  assert.deepEqual([place.line, place.column, place.cell], [7, 'Größe', '#DIV/0!']);
  await refusal(load(book, place.fixes[0].set), /#N\/A/, /D10/);
  await refusal(load(book, { columns: ['share'] }), /#VALUE!/, /E25/);
  await refusal(
    load(book, { columns: ['Größe'], omit: [7] }, { labels: { key: 'by', column: 'site' } }),
    /#NAME\?/,
    /A12/,
  );
  const { sample } = await load(book, { columns: ['Größe'], ...place.fixes[0].set });
  assert.equal(sample.n, 23);
});

test('a first or last row whose only number is an error is no title or footer', async () => {
  const rows = [['site', 'a'], ...[1.5, 2.5, 0.25, 7.75].map((value) => ['north', value])];
  for (const address of ['B2', 'B5']) {
    const parts = partsOf(rows);
    parts[SHEET] = parts[SHEET].replace(new RegExp(`"${address}"><v>[^<]*`), `"${address}" t="e"><v>#NUM!`);
    await refusal(load(zipped(parts)), new RegExp(`${address} of sheet "Data" holds the error #NUM!`));
  }
});

test('a formula with no saved result is named, though it fills its column', async () => {
  await refusal(load(fixture('openpyxl-unsaved.xlsx')), /F5 of sheet "Plants" has no saved result/);
  await refusal(load(fixture('openpyxl-unsaved.xlsx'), { columns: ['mass'] }), /F5 .* has no saved result/);
  await refusal(load(fixture('xlsxwriter-formulas.xlsx')), /F2 of sheet "Sheet1" has no saved result/);
  assert.equal((await load(fixture('openpyxl-unsaved.xlsx'), { columns: ['Größe'] })).sample.n, 24);
  assert.equal((await load(fixture('xlsxwriter-formulas.xlsx'), { exclude: ['area'] })).sample.k, 3);
});

test('a stray text is placed in the sheet, also in a table on its side', async () => {
  const rows = [[], [undefined, 'a', 1.5, 2.5, 'oops', 4.1, 0.3], [undefined, 'b', 7.2, 1.1, 3.3, 2.8, 5.5]];
  await refusal(load(workbookOf(rows), { format: { transpose: true } }), /"oops"/, /E2 of sheet "Data"/);
});

test('the dialects of the format give the same table', async () => {
  const table = [
    ['a', 'b'],
    [1.5, 2],
    [2.5, 7],
    [0.25, -3],
  ];
  const everywhere = (change) =>
    Object.fromEntries(Object.entries(partsOf(table)).map(([path, xml]) => change(path, xml)));
  const dialects = {
    prefixes: (path, xml) => [
      path,
      xml
        .replace(/<(\/?)/g, '<$1x:')
        .replace('xmlns=', 'xmlns:x=')
        .replace(/\br(:id|="http)/g, 'rel$1'),
    ],
    'no addresses': (path, xml) => [path, xml.replace(/ r="\w+"/g, '')],
    'no row numbers': (path, xml) => [path, xml.replace(/<row r="\d+"/g, '<row')],
    'absolute targets': (path, xml) => [path, xml.replace('Target="worksheets', 'Target="/xl/worksheets')],
    'other paths': (path, xml) => [
      path.replace('workbook.xml', 'Book.xml').replaceAll('/', '\\'),
      xml.replace('workbook.xml', 'book.xml'),
    ],
    strict: (path, xml) => [
      path,
      xml.replaceAll('schemas.openxmlformats.org/officeDocument/2006', 'purl.oclc.org/ooxml/officeDocument'),
    ],
    indented: (path, xml) => [
      path,
      `\ufeff<?xml version="1.0"?>\r\n${xml.replaceAll('><', '>\r\n  <').replaceAll('"', "'")}`,
    ],
    'UTF-16': (path, xml) => [path, Buffer.from(`\ufeff${xml}`, 'utf16le')],
  };
  for (const [dialect, change] of Object.entries(dialects)) {
    const { names, rows } = await read(zipped(everywhere(change)));
    assert.deepEqual([names, ...rows], table, dialect);
  }
  assert.deepEqual((await read(zipped(partsOf(table), 0))).rows, table.slice(1));
});

test('each type of cell', async () => {
  const cells = [
    ['<c t="s"><v>0</v></c>', '東京 a b'],
    ['<c t="b"><v>1</v></c>', 'TRUE'],
    ['<c t="str"><f>A1&amp;"x"</f><v>&#x1F331; &lt;&amp;lt;</v></c>', '🌱 <&lt;'],
    ['<c t="str"><f>""</f><v></v></c>', ''],
    ['<c t="inlineStr"><is><t><![CDATA["a"\t<b>]]></t></is></c>', '"a" <b>'],
  ];
  const rows = cells.map(([xml]) => `<row>${xml}<c><v>7.0000000000000007E-2</v></c></row>`);
  const strings =
    '<sst><si><r><t>東京</t></r><r><t xml:space="preserve"> a_x000D_b</t></r><rPh><t>トウキョウ</t></rPh></si></sst>';
  const table = await read(zipped({ ...workbookParts(rows.join('')), 'xl/sharedStrings.xml': strings }));
  assert.deepEqual(
    table.preview.map((row) => row.cells),
    cells.map(([, text]) => [text, '0.07']),
  );
});

test('number formats and serial dates', () => {
  const codes = {
    date: [
      'yyyy\\-mm\\-dd',
      'd-mmm',
      'mmm',
      '[$-F800]dddd, mmmm dd',
      'm/d/yy h:mm;@',
      'yyyy"年"m"月"',
      'DD.MM.YYYY hh:mm:ss.000',
      'yyyy-mm-dd hh:00',
      'd mmm h:mm:00',
      '01/mm/20yy',
      '[=0]"";d.m.',
    ],
    clock: ['h:mm AM/PM', '[$-409]hh:mm:ss', 'hh:00', 'h"h"00'],
    percent: ['0.0%', '[Red]0%;0%'],
    number: [
      'General',
      '0.00E+00',
      '0 "days"',
      '0.0\\ \\m\\m',
      '0.0 mm',
      '0.0 mm/d',
      'DM 0.00',
      '0 h',
      '[Red]General',
      '[h]:mm',
      'mm:ss.0',
      '@',
      '0"%"',
      '#,##0 [$USD]',
    ],
  };
  for (const [kind, list] of Object.entries(codes))
    for (const code of list) assert.equal(kindOfFormat(code), kind, code);
  assert.equal(serialText(59, 'date', 1900), '1900-02-28');
  assert.equal(serialText(61, 'date', 1900), '1900-03-01');
  assert.equal(serialText(0, 'date', 1904), '1904-01-01');
  assert.equal(serialText(45352.604166666664, 'date', 1900), '2024-03-01 14:30:00');
  assert.equal(serialText(0.75, 'clock', 1904), '18:00:00');
});

test('merged labels and names are filled in, and merged means are not', async () => {
  const rows = [
    ['site', 'dose', 'Before', undefined, 'mean'],
    [undefined, undefined, 'x', 'y'],
    ['A', 20, 1.5, 2.1, 9.5],
    [undefined, undefined, 2.5, 3.7],
    ['B', 10, 0.5, 1.2, 4.5],
    ['C', undefined, 3.5, 8.4],
    ['D', 5, 4.5, 6.3, 7.5],
  ];
  const merges = ['A1:A2', 'B1:B2', 'C1:D1', 'E1:E2', 'A3:A4', 'B3:B4', 'B5:B6', 'E3:E4', 'E5:E6'];
  const book = workbookOf(
    rows,
    `<mergeCells>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`,
  );
  const table = await read(book);
  assert.deepEqual(table.names, ['site', 'dose', 'x', 'y', 'mean']);
  assert.deepEqual(
    table.rows.map(([site, dose, , , mean]) => [site, dose, mean]),
    [
      ['A', 20, 9.5],
      ['A', 20, NaN],
      ['B', 10, 4.5],
      ['C', 10, NaN],
      ['D', 5, 7.5],
    ],
  );
  assert.deepEqual((await read(book, noteOf(table, 'merged-cells').fixes[0].set)).rows[1].slice(0, 2), ['', NaN]);
});

test('a text with two readings is a warning, and the setting leaves stored numbers alone', async () => {
  const book = workbookOf([
    ['a', 'b'],
    [1.125, 5.5],
    ['1,234', 2.5],
    [2.375, 1.5],
  ]);
  const guessed = await read(book);
  assert.deepEqual(
    guessed.rows.map(([a]) => a),
    [1.125, 1.234, 2.375],
  );
  assert.match(noteOf(guessed, 'guessed-decimal').text, /"1,234" at A3/);
  for (const [decimal, value] of [
    ['.', 1234],
    [',', 1.234],
  ]) {
    const table = await read(book, { format: { decimal } });
    assert.deepEqual([table.rows.map(([a]) => a), codesOf(table, 'warning')], [[1.125, value, 2.375], []]);
  }
});

test('any stored numbers come back exactly, wherever the table lies', async () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const table = fc.array(fc.tuple(number, number), { minLength: 3, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(table, fc.nat(5), fc.nat(30), async (rows, above, left) => {
      const placed = [...Array(above).fill([]), ...[['a', 'b'], ...rows].map((row) => [...Array(left), ...row])];
      const found = await read(workbookOf(placed));
      assert.deepEqual([found.rows, found.lines[0]], [rows, above + 2]);
    }),
    runs(30),
  );
});

test('a sheet of many chunks is read whole', async () => {
  const rows = Array.from({ length: 20_000 }, (_, i) => [`ü${i % 3}`, Math.sin(i), Math.sqrt(i)]);
  assert.deepEqual((await read(workbookOf([['label', 'a', 'b'], ...rows]))).rows, rows);
});

test('a sheet that is empty, or that breaks the format, is refused', async () => {
  await refusal(load(workbookOf([])), /"Data".* is empty/);
  for (const xml of [
    '<row r="2"/><row r="1"/>',
    '<row><c t="s"><v>3</v></c></row>',
    '<row><c r="ZZZZ1"/></row>',
    '<row>',
  ]) {
    await refusal(load(zipped(workbookParts(xml))), /damaged/);
  }
  const parts = Object.entries(partsOf([[1]])).filter(([path]) => path !== SHEET);
  await refusal(load(zipped(Object.fromEntries(parts))), /damaged/);
});

test("a table's row of totals is skipped and listed, unless the rows are not to be tidied", async () => {
  const book = readFileSync('test/fixtures/formats/totals-row.xlsx');
  const { rows, skipped, skippedCount } = await read(book);
  assert.deepEqual([rows.length, skipped, skippedCount], [33, [{ line: 35, reason: "the table's row of totals" }], 1]);
  assert.equal((await read(book, { format: { tidy: false } })).rows.length, 34);
});

test('a cell that starts like a comment is a label', async () => {
  const rows = ['# 1', '// 2', '#3', '## 4', 'e'].map((label, i) => [label, i + 0.5]);
  assert.deepEqual((await read(workbookOf([['# site', 'x'], ...rows]))).rows, rows);
});
