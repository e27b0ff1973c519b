import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'node:test';
import { combinationsOf, crossed, membersOf } from '../../../src/engine/numeric/labels';
import { times } from '../../../src/engine/numeric/vector';

const labels = (count, codes) => ({ column: 'x', names: times(count, String), codes: Int32Array.from(codes) });

test('combinations are numbered as they first appear, among few levels or very many', () => {
  const rows = fc.array(fc.array(fc.integer({ min: -1, max: 2 }), { minLength: 3, maxLength: 3 }), { maxLength: 40 });
  const property = fc.property(rows, fc.constantFrom(3, 5000), (table, count) => {
    const keys = table.map((row) => (row.includes(-1) ? undefined : row.join()));
    const distinct = [...new Set(keys)].filter((key) => key !== undefined);
    const columnAt = (j) => table.map((row) => row[j]);
    const parts = times(3, (j) => labels(count, columnAt(j)));
    assert.deepEqual(combinationsOf(parts, table.length), {
      codes: Int32Array.from(keys, (key) => distinct.indexOf(key)),
      firsts: distinct.map((key) => keys.indexOf(key)),
    });
  });
  fc.assert(property, { seed: 1 });
});

test('crossed factors keep the order of their levels, and leave out empty cells', () => {
  const { names, codes } = crossed([labels(2, [1, 0, 1, 0]), labels(3, [2, 2, 0, 2])]);
  assert.deepEqual(names, ['0, 2', '1, 0', '1, 2']);
  assert.deepEqual([...codes], [2, 0, 1, 0]);
});

test("a group's members keep the order of the rows, and a group may have none", () => {
  const members = membersOf(labels(3, [2, 0, 2, 2, 0])).map((rows) => [...rows]);
  assert.deepEqual(members, [[1, 4], [], [0, 2, 3]]);
});
