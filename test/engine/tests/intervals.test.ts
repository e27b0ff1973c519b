import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../src';
import { centerEstimator } from '../../../src/engine/estimators/center-intervals';
import { times } from '../../../src/engine/numeric/vector';
import { drawRows, near, sampleOf } from '../../support';

const run = (keys) => analyze({ replicates: 199, ...keys }, { threads: 1 });
const rating = (x) => Math.min(5, Math.max(1, Math.round(3.3 + x)));
const KINDS = {
  ratings: rating,
  'log-normal values': Math.exp,
  'squared normal values': (x) => x * x,
  'small counts': (x) => Math.floor(Math.exp(0.8 * x - 0.3)),
  'rare events': (x) => Number(x > 1.3),
};
const rowsOfKind = (seed, n, k, kind) => drawRows(seed, n, { k, density: 'normal' }).map((row) => row.map(kind));

for (const [name, kind] of Object.entries(KINDS)) {
  test(`on ${name}, the interval of a group of 50 holds its centre in 92% of samples`, () => {
    const centerOf = (rows) => centerEstimator(sampleOf(rows), { classical: false, alpha: 0.05 })(sampleOf(rows));
    const truth = centerOf(rowsOfKind(0, 20000, 2, kind)).center;
    const covered = times(400, (seed) =>
      centerOf(rowsOfKind(seed + 1, 50, 2, kind)).intervals.map(
        ([low, high], j) => low <= truth[j] && truth[j] <= high,
      ),
    ).flat();
    const share = covered.filter(Boolean).length / covered.length;
    assert.ok(share >= 0.92 && share < 0.99, String(share));
  });
}

test("a 0/1 column gets its share with Wilson's interval", async () => {
  const data = times(40, (i) => [Number(i < 3 || i > 30), i % 7, i < 20 ? 'a' : 'b']);
  const [{ center, intervals }] = (await run({ test: 'groups', data, columns: [1, 2], by: 3 })).estimates.groups;
  near([center[0], intervals[0]], [0.15, [0.05236875, 0.36041886]], 1e-6);
});

test('no interval leaves what a count or a 0/1 column can be', async () => {
  for (const method of ['rank', 'pillai']) {
    for (const size of [3, 4, 12, 50]) {
      const data = drawRows(size, 3 * size, { k: 2, density: 'normal' }).map(([a, b], i) => [
        Number(i === 0 || a > 0.8),
        Math.floor(Math.exp(2 * b)),
        `g${i % 3}`,
      ]);
      const { groups } = (await run({ test: 'groups', method, data, columns: [1, 2], by: 3 })).estimates;
      for (const {
        intervals: [event, count],
      } of groups)
        assert.ok(event[0] >= 0 && event[1] <= 1 && count[0] >= 0);
    }
  }
});

test("a column's estimate and interval do not depend on the value tested", async () => {
  for (const kind of [(x) => x, (x) => Math.round(10 * x) / 10, rating]) {
    for (const k of [1, 3]) {
      const data = rowsOfKind(k, 25, k, kind);
      const estimatesAt = async (value) => {
        const { estimates } = await run({
          test: 'location',
          data,
          columns: times(k, (j) => j + 1),
          center: times(k, () => value),
        });
        return [
          estimates.center,
          estimates.intervals,
          estimates.byColumn.map(({ estimate, interval }) => [estimate, interval]),
        ];
      };
      const first = await estimatesAt(0);
      for (const value of [0.37, 3, -40]) assert.deepEqual(await estimatesAt(value), first);
    }
  }
});
