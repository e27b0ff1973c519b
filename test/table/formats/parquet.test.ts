import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parquetMetadata } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { DataCache } from '../../../src/analysis/data';
import { unmonitored } from '../../../src/common/monitor';
import { load, opened, read, refusal, rowsOf, sourceOf } from '../support';
import { fixture, noteOf, plantNames, plants } from './support';

function parquetOf(columns, options = {}) {
  const columnData = Object.entries(columns).map(([name, data]) => ({
    name,
    data,
    type: data.some((value) => typeof value === 'string') ? 'STRING' : 'DOUBLE',
  }));
  return Buffer.from(parquetWriteBuffer({ columnData, ...options }));
}

for (const name of ['pyarrow-none', 'pyarrow-brotli', 'pyarrow-lz4', 'polars', 'duckdb', 'duckdb-v2', 'fastparquet']) {
  test(`${name}.parquet holds the table that it was given`, async () => {
    const { names, rows, columns } = await read(fixture(`${name}.parquet`));
    assert.deepEqual([names, rows], [plantNames, plants]);
    assert.equal(columns[1].kind, 'date');
  });
}

for (const name of ['pyarrow-types', 'pyarrow-types-int96', 'pyarrow-types-v2']) {
  test(`${name}.parquet gives each type its meaning, and leaves nested columns out`, async () => {
    const expected = JSON.parse(fixture('types.json'));
    const table = await read(fixture(`${name}.parquet`));
    assert.deepEqual(table.names, Object.keys(expected));
    for (const [j, column] of table.names.entries()) {
      const cells = table.rows.map((row) => (row[j] === '' || Number.isNaN(row[j]) ? null : row[j]));
      assert.deepEqual(cells, expected[column], column);
    }
    assert.match(noteOf(table, 'nested-columns').text, /"list" and "record"/);
    assert.match(noteOf(table, 'binary-columns').text, /"hash"/);
  });
}

test("pandas' index is an id", async () => {
  for (const [name, index] of [
    ['pandas-shuffled', 'index'],
    ['pandas-named-index', 'tag'],
  ]) {
    const { columns, overview } = await load(fixture(`${name}.parquet`));
    assert.deepEqual(columns, ['Größe', 'mass', 'share']);
    assert.equal(overview.columns.find((column) => column.name === index).role, 'id');
  }
});

test('numbers stored as text, missing codes and strays follow the rules for text', async () => {
  const file = parquetOf({ a: ['1,5', '2,25', 'NA', '7,5', '0,5'], b: [1.125, 9999, 2.375, 4.625, Infinity] });
  const { place } = await refusal(load(file), /"Infinity" in column "b" in row 5/);
  const missing = [...place.fixes[0].set.format.missing, '9999'];
  assert.deepEqual(rowsOf(await load(file, { format: { missing } })), [
    [1.5, 1.125],
    [7.5, 4.625],
  ]);
  await refusal(load(file, { format: { transpose: true } }), /does not apply/);
  await refusal(load(parquetOf({ a: [] })), /no data rows/);
});

const n = 100_000;
const long = {
  a: Array.from({ length: n }, (_, i) => Math.sin(i)),
  b: Array.from({ length: n }, (_, i) => (i % 997 === 5 ? null : Math.cos(i * i))),
  unused: Array.from({ length: n }, (_, i) => Math.tan(i)),
  group: Array.from({ length: n }, (_, i) => (i < 0.9 * n ? 'early' : 'late')),
};
const longFile = parquetOf(long, { rowGroupSize: 30_000, pageSize: 50_000 });

test('a file of many groups and pages gives the dataset of its CSV', async () => {
  const lines = long.a.map((_, i) =>
    Object.values(long)
      .map((column) => column[i] ?? '')
      .join(),
  );
  const csv = [Object.keys(long).join(), ...lines].join('\n');
  for (const keys of [{}, { columns: ['b', 'a'], where: { unused: { '>': 0 } } }]) {
    const [ours, theirs] = [
      await load(longFile, keys, { labels: { key: 'by' } }),
      await load(csv, keys, { labels: { key: 'by' } }),
    ];
    for (const part of ['columns', 'sample', 'labels']) assert.deepEqual(ours[part], theirs[part], part);
  }
  const around = await (await opened(longFile)).rowsAround(60_000, 1, unmonitored);
  assert.deepEqual(
    around.map(({ line, cells }) => [line, Number(cells[0])]),
    [59_999, 60_000, 60_001].map((row) => [row, long.a[row - 1]]),
  );
});

test('past the first rows, only the columns in use are read', async () => {
  const spoilt = Buffer.from(longFile);
  for (const { columns } of parquetMetadata(longFile).row_groups.slice(1)) {
    const { data_page_offset: start, total_compressed_size: size } = columns[2].meta_data;
    spoilt.fill(0xff, Number(start), Number(start + size));
  }
  const [cache, source] = [new DataCache(), sourceOf(spoilt)];
  const use = (columns) => cache.load(source, { columns }, { series: false }, unmonitored);
  assert.deepEqual([...(await use(['a'])).sample.values], long.a);
  await refusal(use(['a', 'unused']), /Parquet file that is truncated or damaged/);
});

test('categories, durations, periods, time zones and long ids mean what they meant in pandas', async () => {
  const { names, rows, columns } = await read(fixture('pandas-meanings.parquet'));
  const cellsOf = (name) => rows.map((row) => row[names.indexOf(name)]);
  const expected = {
    ...JSON.parse(fixture('pandas-meanings.json')),
    grade: ['high', 'NA', ''],
    batch: ['20', '3', '20'],
    took: [90, 1.5, NaN],
    daily: ['1969-12-24', '2024-02-29', '2024-10-28'],
    Q: ['1969-Q4', '2024-Q1', '2024-Q4'],
  };
  for (const [name, cells] of Object.entries(expected)) assert.deepEqual(cellsOf(name), cells, name);
  assert.deepEqual(columns[0].declared, { levels: ['low', 'NA', 'high'], ordered: true });
  assert.deepEqual([columns[1].kind, columns[1].declared], ['text', { levels: ['3', '20'] }]);
});

test('a file is refused as encrypted, whichever of its parts is', async () => {
  for (const part of ['footer', 'column']) {
    await refusal(load(fixture(`pyarrow-encrypted-${part}.parquet`)), /encrypted Parquet/);
  }
});
