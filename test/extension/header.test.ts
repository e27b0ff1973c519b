import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cellAt, headerOf } from '../../src/extension/history/header';

const line = '"Größe";x;x;体重';
const names = ['Größe', 'x', 'x (2)', '体重'];
const spans = [
  [0, 7],
  [8, 9],
  [10, 11],
  [12, 14],
];
const overview = { columns: names.map((name) => ({ name })), header: { line: 2, spans } };
const entry = { header: headerOf({ overview, sources: { columns: ['Größe'], minus: ['x (2)'], labels: '体重' } }) };
const nameAt = (text: string, character: number, at = 2) => cellAt(entry, at, text, character)?.name;

test('only the tested names of the header line are found', () => {
  assert.deepEqual(
    [0, 7, 8, 10, 13].map((character) => nameAt(line, character)),
    ['Größe', undefined, undefined, 'x (2)', '体重'],
  );
  assert.equal(nameAt(line, 0, 1), undefined);
});

test('a name that the editor garbles is found, and one that has changed is not', () => {
  assert.equal(nameAt('"Gr\ufffd\ufffde";x', 3), 'Größe');
  assert.equal(nameAt('"Länge";x;x;身長', 3), undefined);
  assert.equal(nameAt('"Länge";x;x;身長', 13), undefined);
  assert.equal(nameAt('', 0), undefined);
});
