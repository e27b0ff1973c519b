import assert from 'node:assert/strict';
import { test } from 'node:test';
import { contrastsOf, DataCache, inlineDataset } from '../../../src/analysis/data';
import { unmonitored } from '../../../src/common/monitor';
import { load, refusal, rowsOf, sourceOf, warningsOf } from '../../table/support';

const TRIAL =
  'Trial\n\nid,sex,dose,before,after\n1,F,5,10,12\n2,M,5,20,NA\n3,F,10,40,35\n4,M,10,80,90\n5,F,5,160,150\n';
const near = (rows, expected) => {
  assert.equal(rows.length, expected.length);
  rows.flat().forEach((value, i) => assert.ok(Math.abs(value - expected.flat()[i]) < 1e-12, `${value} at ${i}`));
};

test('the reading accounts for every line, column and row', async () => {
  const { reading, overview, locate, notes } = await load(TRIAL);
  const { roles, ...account } = reading;
  assert.deepEqual(
    roles.map(({ role }) => role),
    ['id', 'label', 'label', 'measurement', 'measurement'],
  );
  assert.deepEqual(account, {
    format: { encoding: 'utf-8', delimiter: ',', decimal: '.', header: true },
    rows: 5,
    droppedRows: 1,
    droppedLines: [5],
    skippedLines: [
      { line: 1, reason: 'above the table' },
      { line: 2, reason: 'empty' },
    ],
    skippedLineCount: 2,
    unusedColumns: [
      { name: 'id', reason: 'row numbers or ids' },
      { name: 'sex', reason: 'text' },
      { name: 'dose', reason: 'doses' },
    ],
  });
  assert.deepEqual(locate(1), { row: 3, line: 6, label: 'id 3' });
  assert.deepEqual(
    notes.map(({ code }) => code),
    ['dropped-rows', 'skipped-lines', 'unused-columns'],
  );
  assert.deepEqual(
    overview.columns.map(({ labels }) => labels),
    [undefined, ['F', 'M'], ['5', '10'], undefined, undefined],
  );
  assert.deepEqual([overview.header.line, overview.header.spans[1]], [3, [3, 6]]);
  assert.deepEqual(overview.preview[1], { line: 5, cells: ['2', 'M', '5', '20', 'NA'] });
});

test('the first 100 skipped and dropped lines are listed, and all are counted', async () => {
  const { reading } = await load(`a,b\n${'1.5,2\n# note\nNA,3\n'.repeat(3000)}`, { columns: ['a', 'b'] });
  assert.deepEqual([reading.skippedLineCount, reading.droppedRows], [3000, 3000]);
  assert.deepEqual(
    reading.skippedLines.map(({ line }) => line),
    Array.from({ length: 100 }, (_, i) => 3 + 3 * i),
  );
  assert.deepEqual(
    reading.droppedLines,
    Array.from({ length: 100 }, (_, i) => 4 + 3 * i),
  );
});

test('columns by name, by position, and in another case', async () => {
  assert.deepEqual((await load(TRIAL, { columns: [5, ' Before', '1'] })).columns, ['after', 'before', 'id']);
  await refusal(load(TRIAL, { columns: ['befoer'] }), /"befoer"/, /Did you mean "before"/);
  await refusal(load(TRIAL, { columns: [6] }), /5 columns/);
  await refusal(load(TRIAL, { columns: ['dose', 3] }), /"dose" is given twice/);
  await refusal(load(TRIAL, { columns: ['sex'] }), /"sex" holds text/, /line 4/);
  await refusal(load('v,v\n1.5,2\n', { columns: ['v'] }), /Several/, /"v \(1\)" or "v \(2\)"/);
});

test('minus, with the defaults that it and where leave', async () => {
  const dataset = await load(TRIAL, { minus: ['before'], where: { dose: '5.0' } });
  assert.deepEqual([dataset.columns, rowsOf(dataset)], [['after − before'], [[2], [-10]]]);
  await refusal(
    load(TRIAL, { columns: ['dose', 'after'], minus: ['before'] }),
    /1 column to subtract, but there must be 2/,
  );
  await refusal(load('a,b\n1e308,-1e308\n', { columns: ['a'], minus: ['b'] }), /line 2/, /overflows/);
});

test('rows, lines and where', async () => {
  const before = async (keys) => rowsOf(await load(TRIAL, { columns: ['before'], ...keys })).flat();
  assert.deepEqual(await before({ rows: [2, 4], where: { sex: 'M' } }), [20, 80]);
  assert.deepEqual(
    await before({
      lines: [
        [7, 8],
        [1, 4],
      ],
    }),
    [10, 80, 160],
  );
  assert.deepEqual(await before({ where: { sex: ['F'], id: [1, 2, 3] } }), [10, 40]);
  await refusal(before({ rows: [2, 6] }), /5 data rows/);
  await refusal(before({ lines: [[1, 3]] }), /No data row/);
  await refusal(before({ where: { sex: 'W' } }), /"W"/, /"F" and "M"/);
  assert.deepEqual(warningsOf(await load(TRIAL, { where: { sex: ['F', 'X'] } })), ['unmatched-value']);
});

test('where finds a value among more than can be kept', async () => {
  const text = `name,x\n${Array.from({ length: 60_000 }, (_, i) => `S${i},${i / 4}\n`).join('')}`;
  assert.deepEqual(rowsOf(await load(text, { where: { name: ['S3', 'S59000'] } })), [[0.75], [14750]]);
});

test('a few columns of a very wide file, which is refused whole', async () => {
  const rows = Array.from({ length: 60 }, (_, i) =>
    Array.from({ length: 1500 }, (_, j) => (j === 9 ? 'ab'[i % 2] : ((i * j) % 97) / 4)),
  );
  const text = rows.join('\n');
  const dataset = await load(text, { columns: [1400, 3] }, { labels: { key: 'by' } });
  assert.deepEqual([rowsOf(dataset), dataset.labels.names], [rows.map((row) => [row[1399], row[2]]), ['a', 'b']]);
  await refusal(load(text), /1,499 columns/, /limit is 100/);
});

test('transforms come before minus and contrasts', async () => {
  const columns = ['before', 'after'];
  near(rowsOf(await load(TRIAL, { columns: ['before'], transform: 'log-return' })), Array(4).fill([Math.LN2]));
  assert.deepEqual(rowsOf(await load(TRIAL, { columns, transform: 'difference' })), [
    [40, 55],
    [80, 60],
  ]);
  near(rowsOf(await load(TRIAL, { columns: ['after'], minus: ['before'], transform: 'log', rows: [1, 1] })), [
    [Math.log(1.2)],
  ]);
  const contrasts = [[(10 - 5) / Math.sqrt(2), (2 * 12 - 5 - 10) / Math.sqrt(6)]];
  near(rowsOf(await load(TRIAL, { columns: ['dose', ...columns], contrasts: true, rows: [1, 1] })), contrasts);
  assert.deepEqual([...contrastsOf({ values: Float64Array.of(0.1, 0.1, 0.1, 0.1), n: 1, k: 4 }).values], [0, 0, 0]);
  await refusal(load('a\n1.5\n0\n', { transform: 'log' }), /log/, /"a" on line 3/);
});

test('a stray or a short row matters only where it is used', async () => {
  const text = 'g,a,b\nx,1.5,2\ny,oops,3\nx,2.5,7\nx,4.5\nx,5.5,1\n';
  assert.equal((await load(text, { rows: [1, 3], columns: ['b'] })).sample.n, 3);
  assert.equal((await load(text, { rows: [1, 3], where: { g: 'x' } })).sample.n, 2);
  await refusal(load(text, { rows: [1, 3] }), /"oops"/);
});

test('a series may start late and end early, but has no gap', async () => {
  const series = { series: true };
  assert.equal((await load('a,b\nNA,1\n1.5,2\n2.5,7\n3,NA\n', {}, series)).sample.n, 2);
  await refusal(load(TRIAL, {}, series), /gap/, /"after" on line 5/);
  await refusal(load('x\n1.5\n2.5\n\n7\n9\n4\n', { transform: 'difference' }, series), /gap/, /line 4/);
  await refusal(load('x\n1.5\n2.5\nNA\n7\n9\n', { transform: 'log-return' }, series), /gap/, /line 4/);
  assert.deepEqual(warningsOf(await load('a,b\n1.5,2\n,\n2.5,7\n', {}, series)), ['empty-row']);
});

test('the cache reads again only for other bytes, settings or columns', async () => {
  const [cache, inner] = [new DataCache(), sourceOf(TRIAL)];
  let reads = 0;
  const source = { ...inner, chunks: () => (reads++, inner.chunks()) };
  const run = async (keys, from = source) => {
    reads = 0;
    return { dataset: await cache.load(from, keys, { series: false }, unmonitored), reads };
  };
  const first = await run({});
  assert.equal((await run({})).dataset, first.dataset);
  assert.equal((await run({ columns: ['after'], transform: 'log', rows: [2, 5] })).reads, 0);
  assert.deepEqual(rowsOf((await run({})).dataset), rowsOf(first.dataset));
  assert.deepEqual(rowsOf((await run({ columns: ['id'], where: { sex: 'M' } })).dataset), [[2], [4]]);
  assert.equal((await run({ format: { missing: ['10'] } })).dataset.sample.n, 3);
  assert.ok((await run({}, { ...source, version: 'later' })).reads > 0);
});

test('there is an overview after an error, unless the file is no table', async () => {
  const cache = new DataCache();
  const source = sourceOf('a,b\n1.5,x\n2.5,x,3\n3.5,y\n');
  await refusal(cache.load(source, {}, { series: false }, unmonitored));
  assert.deepEqual(
    (await cache.overview(source, undefined, unmonitored)).columns.map(({ kind }) => kind),
    ['number', 'text'],
  );
  assert.equal(await cache.overview(sourceOf('PK\x03\x04'), undefined, unmonitored), undefined);
});

test('inline data keep every number as it is', async () => {
  const rows = Array.from({ length: 200 }, (_, i) => [i + 1, Math.sin(i) * 10 ** (i - 100)]);
  const inline = async (data, keys = {}) => inlineDataset(data, keys, { series: false });
  assert.deepEqual(rowsOf(await inline(rows)), rows);
  assert.equal((await inline([...rows, [null, 1], [2, NaN]])).reading.droppedRows, 2);
  await refusal(inline([...rows, [1, Infinity]]), /column 2 of row 201/);
  await refusal(inline([...rows, [1]]), /Row 201/);
  await refusal(inline([]), /no rows/);
});
