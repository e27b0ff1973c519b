import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DataCache, inlineDataset } from '../../../src/analysis/data';
import { unmonitored } from '../../../src/common/monitor';
import { codesOf, load, notesOf, refusal, sourceOf, warningsOf } from '../../table/support';

/** A file with a column x of measurements and the given columns of labels. */
function file(columns) {
  const lists = Object.values(columns).map((list) => (typeof list === 'string' ? list.split(',') : list));
  return [['x', ...Object.keys(columns)], ...lists[0].map((_, i) => [i / 4, ...lists.map((list) => list[i])])].join(
    '\n',
  );
}

const group = (columns, column, keys) => load(file(columns), keys, { labels: { key: 'by', column } });

test('the only column of labels is taken, and text before numbers', async () => {
  const { labels, columns } = await group({ dose: '5,5.0,10,10,5,10' });
  assert.deepEqual([columns, labels.names, [...labels.codes]], [['x'], ['5', '10'], [0, 0, 1, 1, 0, 1]]);
  assert.equal((await group({ dose: '5,5,10,10', arm: 'a,b,a,b' })).labels.column, 'arm');
  assert.equal(
    (await group({ sex: 'F,F,F,F,M,M', arm: 'a,b,a,b,a,b' }, undefined, { where: { sex: 'F' } })).labels.column,
    'arm',
  );
});

test('numbered groups, blanks among them, take no more readings of the file than named ones', async (t) => {
  const read = async (g) => {
    const source = sourceOf(file({ g }));
    const chunks = t.mock.method(source, 'chunks');
    const needs = { series: false, labels: { key: 'by', column: 'g' } };
    const { labels, sample } = await new DataCache().load(source, {}, needs, unmonitored);
    return { names: labels.names, codes: [...labels.codes], x: [...sample.values], readings: chunks.mock.callCount() };
  };
  const named = await read(',g,c,g,,c,e,e');
  assert.deepEqual(named.codes, [0, 1, 0, 1, 2, 2]);
  assert.ok(named.readings > 0);
  assert.deepEqual(await read(',7,3,7,,3,5,5'), { ...named, names: ['7', '3', '5'] });
});

test('with several, each is offered', async () => {
  const { place } = await refusal(group({ sex: 'F,F,M,M', arm: 'a,b,a,b' }), /"sex" and "arm"/);
  assert.deepEqual(
    place.fixes.map(({ set }) => set),
    [{ by: 'sex' }, { by: 'arm' }],
  );
});

test('labels that first change far down the file', async () => {
  for (const [first, second] of [
    ['setosa', 'virginica'],
    [1, 2],
  ]) {
    const { labels, columns } = await group({ g: Array.from({ length: 5000 }, (_, i) => (i < 4000 ? first : second)) });
    assert.deepEqual([columns, labels.codes.indexOf(1), labels.codes.lastIndexOf(0)], [['x'], 4000, 3999]);
  }
});

test('rows with no label are dropped and counted, but "None" is a label', async () => {
  const { labels, reading, notes, sample } = await group({ arm: 'None,Drug,,NA,None,Drug' });
  assert.deepEqual(
    [labels.names, reading.droppedLines, [...sample.values]],
    [
      ['None', 'Drug'],
      [4, 5],
      [0, 0.25, 1, 1.25],
    ],
  );
  assert.match(notesOf({ notes })[0].text, /2 rows with no label/);
});

test('case makes another group and padding does not; both are noted', async () => {
  const [cased, padded] = await Promise.all([group({ g: 'a,a,A,A,b,b' }), group({ g: 'a,a, a,a ,b,b' })]);
  assert.deepEqual([cased.labels.names, warningsOf(cased)], [['a', 'A', 'b'], ['similar-labels']]);
  assert.deepEqual([padded.labels.names, codesOf(padded, 'info')], [['a', 'b'], ['similar-labels']]);
  assert.deepEqual(warningsOf(await group({ g: ' a, a, b, b' })), []);
});

test('one group, a label for every row, too many, or labels that are tested', async () => {
  for (const column of [undefined, 'g']) {
    await refusal(group({ g: 'a,a,a,a' }, column), /only one group/);
    await refusal(group({ g: 'a,b,c,d' }, column), /label for every row/);
    await refusal(group({ g: Array.from({ length: 200 }, (_, i) => `S${i}`) }, column), /every row/);
  }
  await refusal(group({ g: Array.from({ length: 2002 }, (_, i) => `S${i >> 1}`) }, 'g'), /limit is 1,000/);
  await refusal(group({ g: '1,1,2,2' }, 'g', { columns: ['x', 'g'] }), /cannot also be tested/);
});

test('inline labels, as text or as numbers', () => {
  for (const names of [
    ['a', 'b'],
    [7, 3],
  ]) {
    const rows = Array.from({ length: 300 }, (_, i) => [Math.sin(i), i === 5 ? null : names[i % 2]]);
    const { labels, sample } = inlineDataset(rows, {}, { series: false, labels: { key: 'by' } });
    assert.deepEqual([labels.column, labels.names, sample.n, sample.k], ['column 2', names.map(String), 299, 1]);
  }
});
