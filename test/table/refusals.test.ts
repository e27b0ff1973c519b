import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { DataCache, fileSource } from '../../src/analysis/data';
import { limits } from '../../src/common/limits';
import { Cancelled, unmonitored } from '../../src/common/monitor';
import { load, refusal, rowsOf, sourceOf } from './support';

const loadSource = (source, monitor = unmonitored) => new DataCache().load(source, {}, { series: false }, monitor);

/** A source that never ends, and fails the test if much of it is read. */
function endless(start, repeated) {
  const chunk = Buffer.from(repeated.repeat(Math.ceil(2 ** 20 / repeated.length)));
  async function* chunks() {
    yield Buffer.from(start);
    for (let i = 0; i < 16; i++) yield chunk;
    assert.fail('The refusal came late.');
  }
  return { name: 'endless.csv', size: 2 ** 30, version: '1', chunks };
}

test('a stray cell is placed, and its fix leaves the row out', async () => {
  const text = 'site,a,b\nS,1.5,2\n"two\nlines 😀", "<0.05",3\nS,2.5,7\n';
  const { place } = await refusal(load(text), /"<0.05"/, /column "a"/, /line 4/);
  assert.deepEqual([place.line, place.character, place.column, place.cell], [4, 12, 'a', '<0.05']);
  assert.deepEqual(rowsOf(await load(text, place.fixes[0].set)), [
    [1.5, 2],
    [2.5, 7],
  ]);
});

test('strays of each kind, in the first, a middle and the last row', async () => {
  for (const cell of ['Inf', '-inf', '1e999', '#DIV/0!', '1.2.3', '12O', 'oops']) {
    for (const at of [0, 150, 299]) {
      const rows = Array.from({ length: 300 }, (_, i) => `${i === at ? cell : i / 7},${i % 11}`);
      const { place } = await refusal(load(`a,b\n${rows.join('\n')}`));
      assert.deepEqual([place.line, place.cell], [at + 2, cell]);
    }
  }
});

test('rows of another width', async () => {
  await refusal(load('a,b\n1.5,2\n2.5,3,4\n3.5,1\n'), /Line 3 has 3 cells/);
  await refusal(load('a,b\n1.5,2\n3.5,1\n2.5'), /Line 4 has 1 cell/);
  await refusal(load('a,b,\n1.5,2,\n2.5,3,400,\n3.5,1,\n', { columns: ['a', 'b'] }), /Line 3 has 4 cells/);
  await refusal(load('a b c\n1.5 2 3\n2.5   4\n3.5 1 7\n'), /Line 3 has 2 cells/);
  await refusal(load('a,b\n1,5,2,5\n2,5,3,1\n1,7,1,2\n'), /Line 2 has 4 cells, but the header/);
  await refusal(load('site,a\nS,1.5\n",2.5\n",3.5\nN,1\n'), /quote on line 3/);
});

test('files that are not tables', async () => {
  await refusal(load('PK\x03\x04\x14\0'), /workbook/);
  await refusal(load(Buffer.from('d0cf11e0a1b11ae1', 'hex')), /workbook/);
  await refusal(load(Buffer.from('fd377a585a00', 'hex')), /compressed/);
  await refusal(load('<html><table><tr><td>1</td></tr></table>'), /HTML/);
  await refusal(load('[{"a": 1, "b": 2},\n{"a": 3, "b": 4}]'), /JSON/);
  await refusal(load(Array.from({ length: 999 }, (_, i) => (i * i * 7) % 251)), /binary/);
  await refusal(load(' \n\n'), /empty/);
  await refusal(load('a,b\n'), /no data rows/);
  await refusal(load('a,b\nx,y\nz,w\n'), /no numeric column/);
  await refusal(load('id,name\n1,x\n2,y\n3,z\n'), /no numeric column/, /"id" \(row numbers or ids\)/);
});

test('settings that mean nothing', async () => {
  for (const key of ['encoding', 'delimiter', 'decimal']) {
    await refusal(load('a\n1\n', { format: { [key]: 'constructor' } }), new RegExp(`format.${key}`));
  }
});

test('each limit is named, without reading on', async () => {
  await refusal(loadSource({ ...endless('', '1\n'), size: limits.fileBytes.most + 1 }), /2,147,483,648 bytes/);
  await refusal(loadSource(endless('a,b\n1,2\n', '1,')), /Line 3/, /1,048,576 bytes/);
  await refusal(loadSource(endless(`a,b\n${'1,2\n'.repeat(5000)}1,`, '2')), /Line 5002/, /1,048,576 bytes/);
  await refusal(loadSource(endless('a,b\n1,2\n"', '1,2\n')), /Line 3 opens a quote/, /1,048,576 bytes/);
  await refusal(loadSource(endless('', `${'0.5,'.repeat(100)}0.5\n`)), /101 columns/, /limit is 100/);
});

test('a long read can be cancelled', async () => {
  let polls = 0;
  await assert.rejects(
    loadSource(endless('a,b\n', '1.5,2\n'), { ...unmonitored, cancelled: () => ++polls > 2 }),
    Cancelled,
  );
  assert.equal((await loadSource(sourceOf('a,b\n1.5,2\n'))).sample.n, 1);
});

test('a missing file, a folder, and a file that changes under the reader', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'rankwise-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'a.csv');
  await refusal(fileSource(path), /does not exist/);
  await refusal(fileSource(folder), /is a folder/);
  writeFileSync(path, 'a\n1.5\n2.5\n');
  const source = await fileSource(path);
  writeFileSync(path, 'a\n7\n');
  await refusal(loadSource(source), /changed/);
  assert.notEqual((await fileSource(path)).version, source.version);
});
