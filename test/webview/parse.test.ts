import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  listText,
  parseBlock,
  parseList,
  parseNumber,
  parseRanges,
  pasteBlock,
  sortedIfNumbers,
} from '../../webview/form/parse';

test('a number may have a decimal comma, a Unicode minus or an exponent', () => {
  assert.deepEqual(
    ['0,5', '−1.5', ' 2e-3 ', '.5', '0,125', ''].map((text) => parseNumber(text)),
    [0.5, -1.5, 0.002, 0.5, 0.125, null],
  );
});

test('text that is no number, or could be two, stays text', () => {
  for (const text of ['-', '1,250', '0x10', 'Infinity', '1e999', '1.2.3']) assert.equal(parseNumber(text), text);
  assert.equal(parseNumber('1,999', true), 1999);
});

test('a block reads the same from a spreadsheet, a CSV file or a log', () => {
  for (const text of [
    '0.5\t-1\r\n0\t2.5\r\n',
    '0,5\t-1\n0\t2,5',
    '0.5,-1\n0,2.5',
    '0,5;-1\n0;2,5',
    '"0,5","-1"\n"0","2,5"',
    '0.5, -1\n0, 2.5',
    '  0.5  -1\n  0   2.5\n',
  ]) {
    assert.deepEqual(
      parseBlock(text),
      [
        [0.5, -1],
        [0, 2.5],
      ],
      JSON.stringify(text),
    );
  }
  assert.deepEqual(parseBlock('1\t\t3'), [[1, null, 3]]);
});

test('a paste lands at the cell, fills a grid of its own size, and is refused where it would be cut', () => {
  const grid = [
    [0, 0],
    [0, 0],
  ];
  assert.deepEqual(pasteBlock(grid, [[1, 2]], 1, 0), [
    [0, 0],
    [1, 2],
  ]);
  assert.deepEqual(
    pasteBlock(
      grid,
      [
        [1, 2],
        [3, 4],
      ],
      1,
      1,
    ),
    [
      [1, 2],
      [3, 4],
    ],
  );
  assert.match(pasteBlock(grid, [[1, 2, 3]], 0, 0), /1 × 3 .* 2 × 2/);
});

test('a row of cells can be pasted into a vector', () => {
  assert.deepEqual(pasteBlock([[null], [null]], [[7, 8]], 0, 0), [[7], [8]]);
});

test('ranges and lists read back what they print', () => {
  assert.deepEqual(parseRanges('2–40, 45'), [
    [2, 40],
    [45, 45],
  ]);
  assert.equal(parseRanges('2-'), '2-');
  const items = ['9999', '-1,0', 'not asked'];
  assert.deepEqual(parseList(listText(items)), items);
});

test('labels that are all numbers are sorted by value, and others keep their order', () => {
  assert.deepEqual(sortedIfNumbers(['10', '2', '−1', '0,5']), ['−1', '0,5', '2', '10']);
  assert.deepEqual(sortedIfNumbers(['low', '2', 'high']), ['low', '2', 'high']);
});
