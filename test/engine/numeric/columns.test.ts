import assert from 'node:assert/strict';
import { test } from 'node:test';
import { binnedTallies } from '../../../src/engine/numeric/bins';
import { ofEachGroup, spacedIndices } from '../../../src/engine/numeric/sample';
import { median, quantile } from '../../../src/engine/numeric/quantiles';
import { ascending } from '../../../src/engine/numeric/sort';
import { sum } from '../../../src/engine/numeric/vector';
import { drawRows, near, rowsOf, sampleOf } from '../../support';

test('ascending gives the order of the built-in sort, with ties and both signs', () => {
  for (const n of [51, 3000, 60000]) {
    const numbers = Float64Array.from(drawRows(n, n, { k: 1, density: 't:1' }), ([x], i) =>
      i % 3 ? x : Math.ceil(x) + 0.5,
    );
    assert.deepEqual(ascending(numbers), numbers.toSorted());
  }
});

test('the median of many values is that of the built-in sort, also where a glimpse of them misleads', () => {
  for (const n of [70000, 70001]) {
    const drawn = Float64Array.from(drawRows(n, n, { k: 1, density: 't:1' }), ([x]) => x);
    const misleading = drawn.slice();
    for (const i of spacedIndices(n, 4096)) misleading[i] = 1e6 + i;
    for (const numbers of [drawn, drawn.map(Math.round), drawn.toSorted(), misleading])
      assert.equal(median(numbers) + 0, quantile(numbers.toSorted(), 0.5) + 0);
  }
});

test('bins are in order, and keep the count and the sum of a column', () => {
  const n = 20001;
  const rows = drawRows(1, n, { k: 2, density: 't:2', center: [1000, -3] });
  binnedTallies(sampleOf(rows)).forEach((tally, j) => {
    const column = rows.map((row) => row[j]);
    assert.deepEqual(tally.values, tally.values.toSorted());
    assert.equal(sum(tally.counts), n);
    near(sum(tally.values.map((value, i) => value * tally.counts[i])), sum(column));
  });
});

test('groups that take turns in one buffer each get their own rows', () => {
  const rows = drawRows(2, 6, { k: 2 });
  const members = [[4, 0], [1, 2, 5], [3]];
  assert.deepEqual(
    ofEachGroup(
      sampleOf(rows),
      members.map((each) => Int32Array.from(each)),
      rowsOf,
    ),
    members.map((each) => each.map((i) => rows[i])),
  );
});
