import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hashLines, movesBetween } from '../../src/extension/data/line-hashes';
import { withLinesMoved } from '../../src/protocol/moved-lines';

const hashes = (lines: string[]) => hashLines([Buffer.from(lines.join('\n'))]);
const moved = async (keys, before: string[], after: string[]) =>
  withLinesMoved(keys, movesBetween(await hashes(before), await hashes(after)));

test('a file and the editor’s text of it have the same lines, in any encoding and in any chunks', async () => {
  const lines = ['Größe;Länge', '1,5;2', '', '3;4'];
  const expected = await hashes(lines);
  assert.equal(new Set(expected).size, 4);
  for (const encoding of ['latin1', 'utf16le'] as const) {
    for (const end of ['\r\n', '\r']) {
      const bytes = [...Buffer.from(lines.join(end), encoding)];
      assert.deepEqual(await hashLines(bytes.map((byte) => Uint8Array.of(byte))), expected);
    }
  }
});

test('a row that was left out is found again after any deletions, insertions and sorting', async () => {
  const rows = Array.from({ length: 12 }, (_, at) => `row${at}`);
  const edited = fc.shuffledSubarray([...rows, 'new1', 'new2'], { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(edited, fc.nat(11), async (after, at) => {
      fc.pre(after.includes(rows[at]));
      assert.deepEqual(await moved({ omit: [at + 1] }, rows, after), { omit: [after.indexOf(rows[at]) + 1] });
    }),
    { seed: 1 },
  );
});

test('an edited row stays out, a deleted one is forgotten, and its twin is not taken for it', async () => {
  const rows = ['x', '1', '5', '2', '5', '3'];
  assert.deepEqual(await moved({ omit: [5] }, rows, ['# note', ...rows.with(4, '50')]), { omit: [6] });
  assert.deepEqual(await moved({ omit: [5] }, rows, rows.toSpliced(4, 1)), {});
  assert.deepEqual(await moved({ omit: [5] }, rows, rows.toSpliced(2, 1)), { omit: [4] });
});

test('a block follows its table, and takes in a row that is typed inside it or directly under it', async () => {
  const page = ['# Notes', '', 'a b', '1 2', '3 4', '', 'The end.'];
  const block = async (after: string[]) => (await moved({ format: { block: [3, 5] } }, page, after)).format.block;
  assert.deepEqual(await block(['Title', '', ...page]), [5, 7]);
  assert.deepEqual(await block(page.toSpliced(4, 0, '7 8')), [3, 6]);
  assert.deepEqual(await block(page.toSpliced(5, 0, '7 8')), [3, 6]);
  assert.deepEqual(await block(page.toSpliced(6, 0, 'More words.')), [3, 5]);
  assert.deepEqual(await block(page.toSpliced(4, 1)), [3, 4]);
});
