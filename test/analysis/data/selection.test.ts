import assert from 'node:assert/strict';
import { test } from 'node:test';
import { selectionKeys, textSource } from '../../../src/analysis/data';
import { load, rowsOf } from '../../table/support';

const FILE =
  'Survey\nsite,a,b,c\nS😀,1.5,10.5,7\n\n"N,\nx",2.5,20.5,3\nSud,3.5,30.5,9\nEst,4.5,40.5,1\nSource: notes\n';
const NOTES =
  '# Results\n\nWe saw 3 things.\n\n| a | b |\n|---|---|\n| 1.5 | 20 |\n| 2.5 | 10 |\n| 4.5 | 70 |\n\nMore, in 2024.\n';

const span = (line, character, endLine = line, end = character) => ({
  start: { line, character },
  end: { line: endLine, character: end },
});
const keysOf = (spans, text = FILE, isDataFile = true) => selectionKeys(textSource('a.csv', text), spans, isDataFile);

test('no selection, a word, or everything means the whole file', async () => {
  for (const spans of [[], [span(3, 2)], [span(3, 4, 3, 7)], [span(1, 0, 10, 0)]])
    assert.deepEqual(await keysOf(spans), {});
});

test('selected lines are rows, in either direction', async () => {
  assert.deepEqual(await keysOf([span(5, 0, 8, 0)]), { rows: [2, 3] });
  assert.deepEqual(await keysOf([span(8, 2, 4, 0)]), { rows: [2, 4] });
  assert.deepEqual(await keysOf([span(1, 0, 5, 1)]), { rows: [1, 2] });
});

test('lines with gaps', async () => {
  const keys = await keysOf([span(8, 0, 9, 0), span(3, 0, 4, 0)]);
  assert.deepEqual(rowsOf(await load(FILE, keys)), [
    [1.5, 10.5, 7],
    [4.5, 40.5, 1],
  ]);
});

test('a box is widened to whole cells, and a delimiter alone selects none', async () => {
  assert.deepEqual(await keysOf([span(7, 6, 7, 9), span(8, 6, 8, 9)]), { rows: [3, 4], columns: ['a', 'b'] });
  const box = [span(3, 7, 3, 13), span(4, 0), span(7, 7, 7, 13)];
  assert.deepEqual((await keysOf(box)).columns, ['b']);
  assert.deepEqual((await keysOf([span(7, 0, 7, 6), span(8, 0, 8, 6)])).columns, ['a']);
});

test('cursors pick rows and columns; on the header alone, columns', async () => {
  assert.deepEqual(await keysOf([span(7, 7), span(8, 13)]), { rows: [3, 4], columns: ['a', 'c'] });
  assert.deepEqual(await keysOf([span(2, 5), span(2, 9, 2, 10)]), { columns: ['a', 'c'] });
});

test('a block in another document is the table', async () => {
  const keys = await keysOf([span(5, 0, 10, 0)], NOTES, false);
  assert.deepEqual(keys, { format: { block: [5, 9] } });
  const dataset = await load(NOTES, keys);
  assert.deepEqual(
    [dataset.columns, rowsOf(dataset), dataset.locate(0).line],
    [
      ['a', 'b'],
      [
        [1.5, 20],
        [2.5, 10],
        [4.5, 70],
      ],
      7,
    ],
  );
  const box = await keysOf([span(8, 8, 8, 10), span(9, 8, 9, 10)], NOTES, false);
  assert.deepEqual(rowsOf(await load(NOTES, box)), [[10], [70]]);
});

test('numbers in a log', async () => {
  const log = 'starting\n12:00:01 INFO read 1.5 20\n12:00:02 INFO read 2.5 10\n12:00:03 WARN read 4.5 70\ndone 3\n';
  assert.deepEqual(rowsOf(await load(log, await keysOf([span(2, 0, 5, 0)], log, false))), [
    [1.5, 20],
    [2.5, 10],
    [4.5, 70],
  ]);
});

test('a second table in a data file is read by itself', async () => {
  for (const second of ['x,y,z\n7.5,1,3\n8.5,5,2\n', 'x,y\n7.5,1\n8.5,5\n']) {
    const text = `a,b\n${'1.5,2\n'.repeat(8)}\n${second}`;
    assert.deepEqual((await load(text, await keysOf([span(11, 0, 14, 0)], text))).columns.slice(0, 2), ['x', 'y']);
  }
});
