import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { root } from '../../../scripts/support/places';
import { workbookParts, zipped } from '../../../scripts/support/workbook';
import { InputError } from '../../../src/common/input-error';
import { bytesSource } from '../../../src/table/source';
import { load, opened, read, refusal, runs } from '../support';
import { fixture, packageFile, plants, SHEET } from './support';

test('files of other kinds are named', async () => {
  await refusal(load(fixture('libreoffice.xls')), /\.xls\)/, /Save the table as \.xlsx or CSV/);
  await refusal(load(fixture('libreoffice.ods')), /\.ods/);
  await refusal(load(fixture('msoffcrypto.xlsx')), /encrypted workbook/);
  await refusal(load(zipped({ 'xl/workbook.bin': '' })), /\.xlsb/);
  await refusal(load(Buffer.from('PARE\x20\0\0\0....PARE')), /encrypted Parquet/);
  await refusal(opened(bytesSource('~$book.xlsx', Buffer.from('\x04Anna   '))), /lock file/);
  assert.deepEqual((await read('PARENT,PAR1\n1,2\n3,5\n')).names, ['PARENT', 'PAR1']);
});

const KINDS = {
  'polars.xlsx': /workbook/,
  'polars.parquet': /Parquet/,
  'gzip-members.csv.gz': /gzip/,
  'zstd.csv.zst': /zstd/,
};

test('a truncated file is named as such, wherever it was cut', async () => {
  for (const [name, kind] of Object.entries(KINDS)) {
    const bytes = fixture(name);
    for (const length of [4, 5, 30, bytes.length >> 1, bytes.length - 1]) {
      await refusal(load(bytes.subarray(0, length)), kind, /truncated/);
    }
  }
});

test('a changed byte is never a crash, nor other numbers where the format has a checksum', async () => {
  const checked = ['polars.xlsx', 'gzip-members.csv.gz', 'zip64.csv.zip'];
  const names = fc.constantFrom(
    ...checked,
    'zstd.csv.zst',
    'pyarrow-types.parquet',
    'pyarrow-types-v2.parquet',
    'duckdb-v2.parquet',
  );
  await fc.assert(
    fc.asyncProperty(names, fc.noBias(fc.nat()), fc.integer({ min: 1, max: 255 }), async (name, place, bits) => {
      const bytes = fixture(name);
      bytes[8 + (place % (bytes.length - 8))] ^= bits;
      const table = await read(bytes).catch((error) => assert.ok(error instanceof InputError, error.stack));
      if (table && checked.includes(name)) assert.deepEqual(table.rows, plants);
    }),
    runs(200),
  );
});

test('changes to the file of a statistical package give a table or a refusal, and never a crash', async () => {
  const small = ['byte.sav', 'none.sav', 'packed.zsav', 'version-13.dta', 'gaps.dta', 'transport.xpt'];
  const files = [
    ...small.map((name) => readFileSync(join(root, 'test/fixtures/formats', name))),
    ...['haven-932.sav', 'haven-8.xpt'].map(packageFile),
    ...['r-workspace.RData', 'r-3.rds'].map((name) => gunzipSync(packageFile(name))),
  ];
  const telling = fc.oneof(fc.constantFrom(0, 1, 127, 128, 253, 255), fc.nat(255));
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), telling), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.nat(files.length - 1), changes, async (file, places) => {
      const bytes = Buffer.from(files[file]);
      for (const [place, byte] of places) bytes[place % bytes.length] = byte;
      await read(bytes, { sheet: 1 }).catch((error) => assert.ok(error instanceof InputError, error.stack));
    }),
    runs(600),
  );
});

/** A zstd frame of blocks that each repeat one byte 2¹⁷ times. */
function zstdRuns(blocks, windowLog) {
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, (windowLog - 10) << 3]);
  return Buffer.concat([header, Buffer.alloc(4 * blocks, Buffer.from([2, 0, 0x10, 10])), Buffer.from([1, 0, 0])]);
}

function declaring(size, archive) {
  archive.writeUInt32LE(size, archive.lastIndexOf(SHEET) - 22);
  return archive;
}

const spaces = zipped(workbookParts(' '.repeat(2 ** 25 + 1)));
const rowsOfOneCell = (cell, rows) => `<row>${cell}</row>`.repeat(rows);
const ratio = /250 times its own size/;
const bombs = {
  'gzip of 4 GB': [() => Buffer.concat(Array(256).fill(gzipSync(Buffer.alloc(2 ** 24, '1,2\n')))), ratio],
  'zstd of 13 GB': [() => zstdRuns(1e5, 20), ratio],
  'zstd with a window of 1 GB': [() => zstdRuns(1e5, 30), /--long/],
  'sheet of spaces': [() => spaces, ratio],
  'sheet that declares 4 GB': [() => declaring(2 ** 32 - 2, Buffer.from(spaces)), /536,870,912 bytes/],
  'sheet that declares too little': [() => declaring(1000, Buffer.from(spaces)), /more than the size that it declares/],
  'sheet that repeats one long text': [
    () =>
      zipped({
        ...workbookParts(rowsOfOneCell('<c t="s"><v>0</v></c>', 1e5)),
        'xl/sharedStrings.xml': `<sst><si><t>${'x'.repeat(32_000)}</t></si></sst>`,
      }),
    ratio,
  ],
  'sheet with cells in its last column': [
    () =>
      zipped(
        workbookParts(Array.from({ length: 5000 }, (_, i) => `<row><c r="XFD${i + 1}"><v>1</v></c></row>`).join('')),
      ),
    /XFD\d+, past the limit of 30,000,000 cells/,
  ],
  'Parquet file of one value': [
    () =>
      Buffer.from(
        parquetWriteBuffer({
          columnData: [{ name: 'a', data: new Int32Array(5e6), type: 'INT32' }],
          rowGroupSize: 5e6,
        }),
      ),
    ratio,
  ],
};

for (const [name, [make, message]] of Object.entries(bombs)) {
  test(`the command refuses a ${name} in a small heap`, (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'rankwise-'));
    t.after(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'data'), make());
    const words = ['--max-old-space-size=128', join(root, 'dist/cli.js'), 'location', 'data'];
    assert.match(spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' }).stderr, message);
  });
}
