import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import Papa from 'papaparse';
import { DataCache, textSource } from '../../src/analysis/data';
import { unmonitored } from '../../src/common/monitor';
import { Splitter } from '../../src/table/text/records';
import { TextWindow } from '../../src/table/text/window';
import { load, rowsOf, runs, sourceOf } from './support';

test('records are split as Papa Parse splits them', async () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1 ,;\t|"\né€', '\r\n', '😀'), maxLength: 6 });
  const rows = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1, maxLength: 5 });
  const dialect = fc.record({
    delimiter: fc.constantFrom(...',;\t|'),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    quotes: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(rows, dialect, async (table, options) => {
      const text = Papa.unparse(table, options);
      const splitter = new Splitter(options.delimiter.replace('\t', 'tab'));
      const records = await TextWindow.over(sourceOf(text), {}, (window) => {
        const read = [];
        while (window.ready) read.push(splitter.read(window));
        assert.equal(window.line - 1, text.split(/\r\n?|\n/).length);
        return read;
      });
      const unquoted = ({ raw }) => (raw.startsWith('"') ? raw.slice(1, -1).replaceAll('""', '"') : raw);
      assert.deepEqual(
        records.map(({ fields }) => fields.map(unquoted)),
        Papa.parse(text, options).data,
      );
    }),
    runs(500),
  );
});

test('rows and characters that straddle chunks and windows are read whole', async () => {
  const n = 250_000;
  const label = (i) => (i % 1000 ? 'Süd €' : '"two\r\nlines"');
  const text = `site,a,b\r\n${Array.from({ length: n }, (_, i) => `${label(i)},${i / 8},${-i % 977}\r\n`).join('')}`;
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le')]) {
    async function* chunks() {
      for (let at = 0, size = 1; at < bytes.length; at += size, size = 3 * size + 1)
        yield bytes.subarray(at, at + size);
    }
    const source = { name: 'long.csv', size: bytes.length, version: '1', chunks };
    const dataset = await new DataCache().load(
      source,
      { columns: ['a', 'b'] },
      { series: false, labels: { key: 'by' } },
      unmonitored,
    );
    assert.equal(dataset.sample.n, n);
    assert.ok(rowsOf(dataset).every(([a, b], i) => a === i / 8 && b === -i % 977));
    assert.deepEqual(dataset.labels.names, ['two lines', 'Süd €']);
    assert.deepEqual(dataset.locate(n - 1), { row: n, line: 1 + n + n / 1000 });
  }
});

test('files that are read at the same time do not mix', async () => {
  // The first three need more than one window, so that their reads take turns.
  const tables = [
    [60_000, 5],
    [45_000, 7],
    [80_000, 4],
    [200, 3],
    [200, 12],
  ].map(([n, k], file) =>
    Array.from({ length: n }, (_, i) => Array.from({ length: k }, (_, j) => Math.sin(file + (i + 1) * (j + 1)))),
  );
  const datasets = await Promise.all(tables.map((rows) => load(rows.join('\n'))));
  for (const [file, { sample }] of datasets.entries())
    assert.deepEqual(sample.values, Float64Array.from(tables[file].flat()));
});

test('decoded text ignores format.encoding, and a byte-order mark outranks it', async () => {
  const [text, keys] = ['Größe\n1.5\n4\n', { format: { encoding: 'latin1' } }];
  const decoded = await new DataCache().load(textSource('a.csv', text), keys, { series: false }, unmonitored);
  assert.deepEqual([decoded.columns, (await load(`\ufeff${text}`, keys)).columns], [['Größe'], ['Größe']]);
});
