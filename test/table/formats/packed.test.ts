import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { zipped } from '../../../scripts/support/workbook';
import { Cancelled, unmonitored } from '../../../src/common/monitor';
import { openTable } from '../../../src/table/open';
import { load, read, refusal, sourceOf } from '../support';
import { fixture, noteOf, plantNames, plants } from './support';

for (const name of ['gzip-members.csv.gz', 'zstd.csv.zst', 'zip64.csv.zip', 'zip-streamed.csv.zip']) {
  test(`${name} holds the table that it was given`, async () => {
    const { names, rows } = await read(fixture(name));
    assert.deepEqual([names, rows], [plantNames, plants]);
  });
}

test('packed text keeps its encoding, its layout and its line numbers', async () => {
  const text = Buffer.from('\ufeffTitel\r\nGröße;b\r\n1,5;2,5\r\nx;3,5\r\n2,5;1,5\r\n7,5;0,5\r\n', 'utf16le');
  await refusal(load(gzipSync(text)), /"x" in column "Größe" on line 4/);
});

test('text too long to keep is streamed, and can be cancelled', async () => {
  const values = Array.from({ length: 90_000 }, (_, i) => Math.sin(i));
  const packed = gzipSync(`a,remark\n${values.map((value) => `${value},${'word '.repeat(40)}`).join('\n')}`, {
    level: 1,
  });
  assert.deepEqual([...(await load(packed)).sample.values], values);
  await assert.rejects(openTable(sourceOf(packed), {}, { ...unmonitored, cancelled: () => true }), Cancelled);
});

test('an archive must hold one table', async () => {
  const csv = fixture('plants.csv');
  const table = await read(
    zipped({ 'readme.txt': 'Hello', 'data/plants.csv': csv, '__MACOSX/data/._plants.csv': 'x' }),
  );
  assert.match(noteOf(table, 'zip-member').text, /"data\/plants.csv" was read/);
  await refusal(load(zipped({ 'a.csv': csv, 'b.csv': csv })), /several files: "a.csv" and "b.csv"/);
  await refusal(load(zipped({})), /empty zip/);
  await refusal(load(zipped({ 'book.xlsx': fixture('polars.xlsx') })), /Unpack it first/);
});
