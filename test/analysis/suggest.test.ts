import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { catalog, Session, textSource } from '../../src/analysis';
import { csvLines } from '../../src/common/csv';

const noise = (row: number, column: number) => Number(Math.sin(row * row * (column + 1) + column).toFixed(3));
const table = (head: string[], rows: number, cells: (row: number) => (string | number | null)[]) =>
  csvLines([head, ...Array.from({ length: rows }, (_, row) => cells(row))]);
const day = (row: number) => new Date(Date.UTC(2024, 0, 1 + row)).toISOString().slice(0, 10);

/** The suggestions for a file, each of which is run to see that it gives a result. */
async function suggestionsFor(csv: string, keys = {}) {
  const [session, source] = [new Session(), textSource('data.csv', csv)];
  const suggestions = await session.suggest(keys, source);
  for (const { analysis } of suggestions) await session.run({ ...analysis, pValue: 'asymptotic' }, source);
  return suggestions;
}

const byDiet = (gap: number) =>
  table(['weight', 'Diet'], 30, (row) => [50 + noise(row, 1) + gap * (row % 3), 'ABC'[row % 3]]);

const layouts: [string, string, string, object][] = [
  [
    'one outcome by group',
    byDiet(1),
    'Does weight differ by Diet?',
    { test: 'groups', columns: ['weight'], by: 'Diet' },
  ],
  [
    'before and after',
    table(['HR before', 'HR after'], 20, (row) => [70 + noise(row, 1), 71 + noise(row, 2)]),
    'Is there a change from HR before to HR after?',
    { test: 'location', columns: ['HR after'], minus: ['HR before'] },
  ],
  [
    'two crossed factors',
    table(['soil', 'variety', 'yield'], 36, (row) => [['clay', 'sand'][row % 2], 'PQR'[row % 3], 5 + noise(row, 1)]),
    'Does yield depend on variety and soil?',
    { test: 'effects', columns: ['yield'], factors: ['variety', 'soil'] },
  ],
  [
    'visits of subjects in groups',
    table(['subject', 'arm', 'week', 'pain'], 64, (row) => [
      `s${row >> 2}`,
      row < 32 ? 'drug' : 'sham',
      row % 4,
      5 + noise(row, 1),
    ]),
    'Does pain change over week differently by arm?',
    { test: 'repeated', columns: ['pain'], subject: 'subject', within: 'week', by: 'arm' },
  ],
  [
    'prices by date',
    table(['date', 'price'], 80, (row) => [day(row), 100 + row + noise(row, 1)]),
    'Do the returns of price depend on earlier returns?',
    { test: 'varma', columns: ['price'], transform: 'log-return' },
  ],
  [
    'two measurements in different units',
    table(['height', 'income'], 30, (row) => [170 + noise(row, 1), 30_000 + 5000 * noise(row, 2)]),
    'Is income related to height?',
    { test: 'independence', columns: ['income'], against: ['height'] },
  ],
  [
    'varieties in blocks',
    table(['block', 'variety', 'yield'], 12, (row) => [`B${row % 4}`, 'PQR'[row % 3], 5 + noise(row, 1)]),
    'Does yield differ by variety?',
    { test: 'effects', columns: ['yield'], factors: ['variety', 'block'], interactions: false },
  ],
  [
    'a ranking of places with their coordinates',
    table(['town', 'lat', 'lon', 'rent'], 30, (row) => [`Town ${row}`, noise(row, 1), noise(row, 2), 900 - row ** 1.5]),
    'What is the typical value of rent?',
    { test: 'location', columns: ['rent'], center: [0] },
  ],
];

for (const [layout, csv, question, analysis] of layouts) {
  test(`${layout}: its natural question comes first`, async () => {
    const [first] = await suggestionsFor(csv);
    assert.deepEqual([first.question, first.analysis], [question, analysis]);
  });
}

for (const { id, sample } of catalog.tests) {
  test(`the sample of ${id} gets a few distinct questions, and each runs`, async () => {
    const suggestions = await suggestionsFor(readFileSync(join(__dirname, '../../media/samples', sample.file), 'utf8'));
    assert.ok(suggestions.length > 0 && suggestions.length <= 6);
    assert.equal(new Set(suggestions.map(({ question }) => question)).size, suggestions.length);
  });
}

test('the questions do not depend on whether the groups differ', async () => {
  assert.deepEqual(await suggestionsFor(byDiet(0)), await suggestionsFor(byDiet(100)));
});

test('a series with a missing value is offered with its gap closed', async () => {
  const [{ analysis }] = await suggestionsFor(
    table(['date', 'rain'], 60, (row) => [day(row), row === 30 ? null : 2 + noise(row, 1)]),
  );
  assert.deepEqual(analysis, { test: 'varma', columns: ['rain'], gaps: 'skip' });
});

test('a column that is mostly empty does not cost the others their rows', async () => {
  const csv = table(['kind', 'mass', 'width', 'depth', 'span', 'rare'], 40, (row) => [
    'AB'[row % 2],
    ...[1, 2, 3, 4].map((column) => 9 + noise(row, column)),
    row % 4 > 1 ? null : noise(row, 5),
  ]);
  assert.deepEqual((await suggestionsFor(csv))[0].analysis, { test: 'groups', exclude: ['rare'], by: 'kind' });
});

test('how the file is read is carried into every question, and no other key is', async () => {
  const format = { missing: ['-9'] };
  const [{ analysis }] = await suggestionsFor(`${byDiet(1)}-9,A\n`, { format, test: 'varma', alpha: 0.01 });
  assert.deepEqual(analysis, { test: 'groups', format, columns: ['weight'], by: 'Diet' });
});

test('a fault that blocks every question is reported with its place', async () => {
  await assert.rejects(suggestionsFor(`${byDiet(1)}5o.1,A\n50.2,B\n`), (error) => error.place.line === 32);
});

test('nested labels are not offered as two factors', async () => {
  const csv = table(['yield', 'field', 'farm'], 48, (row) => [noise(row, 1), 'ABCDEF'[row % 6], 'NS'[row % 2]]);
  const tests = (await suggestionsFor(csv)).map(({ analysis }) => analysis.test);
  assert.ok(tests.includes('groups') && !tests.includes('effects'));
});

test('a label with a control group is asked about first', async () => {
  const csv = table(['days', 'colour', 'implant'], 48, (row) => [
    noise(row, 1),
    ['red', 'blue', 'green'][row % 3],
    ['control', 'new'][row % 2],
  ]);
  const [first] = await suggestionsFor(csv);
  assert.deepEqual(first.analysis.factors, ['implant', 'colour']);
});

test('a bad cell is named, and its column is not left out of the first question', async () => {
  const csv = table(['diet', 'mass', 'width'], 30, (row) => [
    'AB'[row % 2],
    row === 7 ? '#DIV/0!' : 9 + noise(row, 1),
    4 + noise(row, 2),
  ]);
  await assert.rejects(suggestionsFor(csv), (error) => error.place.line === 9 && error.place.column === 'mass');
  const [{ analysis }] = await suggestionsFor(csv, { format: { missing: ['#DIV/0!'] } });
  assert.deepEqual(analysis.columns, ['mass', 'width']);
});

test('chosen columns are the only ones tested, and a filter takes its factor out of the design', async () => {
  const csv = table(['subject', 'arm', 'week', 'pain', 'sleep', 'mood'], 64, (row) => [
    `s${row >> 2}`,
    row < 32 ? 'drug' : 'sham',
    row % 4,
    ...[1, 2, 3].map((column) => 5 + noise(row, column)),
  ]);
  const suggestions = await suggestionsFor(csv, { columns: ['pain', 6], where: { week: 3 } });
  assert.deepEqual(suggestions[0].analysis, {
    test: 'groups',
    where: { week: 3 },
    columns: ['pain', 'mood'],
    by: 'arm',
  });
  assert.doesNotMatch(JSON.stringify(suggestions), /sleep/);
});

test('balanced groups come before a series, where each row also has a date', async () => {
  const csv = table(['site', 'date', 'mass'], 40, (row) => [['north', 'south'][row % 2], day(row), 9 + noise(row, 1)]);
  assert.equal((await suggestionsFor(csv))[0].analysis.by, 'site');
});

test('the dates on which patients joined a trial are no series', async () => {
  const csv = table(['date', 'arm', 'pain'], 40, (row) => [
    day(3 * row),
    ['drug', 'sham'][((row * 7) % 3) % 2],
    noise(row, 1),
  ]);
  assert.ok((await suggestionsFor(csv)).every(({ analysis }) => analysis.test !== 'varma'));
});
