import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Matrix } from 'ml-matrix';
import { analyze, plan } from '../../../../src';
import { runAnalysis } from '../../../../src/analysis';
import { drawRows, forSeeds, mapped, mixing, near } from '../../../support';
import { codesOf, fileOf } from './support';

/** Of the sets (a, b) and (x, y, z), only "b" and "z" are related. */
function related(seed, n, correlation = -0.6) {
  const shape = Matrix.eye(5).set(1, 4, correlation).set(4, 1, correlation).to2DArray();
  return drawRows(seed, n, { k: 5, against: [3, 4, 5], shape }).map(([a, b, x, y, z]) => ({ a, b, x, y, z }));
}

const sets = { test: 'independence', columns: ['a', 'b'], against: ['x', 'y', 'z'] };
const run = (records, keys) => analyze({ ...sets, file: fileOf(records), ...keys });

test("with two columns, the classical test is that of Pearson's correlation", async () => {
  // r = 8/10 on 5 rows gives t = 2.3094, and p = 0.104088.
  const records = [1, 3, 2, 5, 4].map((a, i) => ({ a: a + 0.5, x: i + 0.25 }));
  const { estimates, pValue } = await run(records, { columns: ['a'], against: ['x'], method: 'pillai' });
  near([estimates.correlations, pValue], [[0.8], 0.104088], 1e-6);
});

test('it is affine invariant in each set, and the same with the sets exchanged', () =>
  forSeeds(
    async (seed) => {
      const records = related(seed, 40);
      const first = mapped(
        records.map(({ a, b }) => [a, b]),
        Matrix.diag([1e-7, 1e8]).mmul(mixing(seed, 2)),
      );
      const second = mapped(
        records.map(({ x, y, z }) => [x, y, z]),
        mixing(seed + 1, 3),
        100,
      );
      const moved = first.map(([a, b], i) => ({ a, b, x: second[i][0], y: second[i][1], z: second[i][2] }));
      for (const method of ['rank', 'pillai']) {
        const keys = { method, pValue: 'asymptotic' };
        const plain = await run(records, keys);
        const other = await run(moved, { ...keys, columns: sets.against, against: sets.columns });
        near(
          [other.statistic, other.pValue, other.estimates.correlations],
          [plain.statistic, plain.pValue, plain.estimates.correlations],
          1e-7,
        );
      }
    },
    { runs: 3 },
  ));

test('it names the columns that carry the relation, and its plot has the first correlation', async () => {
  const { result, story, figures } = await runAnalysis({ ...sets, file: fileOf(related(1, 200)) }, { figures: true });
  const carriers = result.estimates.byColumn.filter(({ pValue }) => pValue <= 0.05);
  assert.deepEqual(
    carriers.map(({ column, loading }) => [column, Math.round(loading)]),
    [
      ['b', 1],
      ['z', -1],
    ],
  );
  assert.match(story.effect, /"b" falls as "z" rises/);
  near(
    figures[0].points.reduce((total, { x, y }) => total + (x * y) / 200, 0),
    result.estimates.correlations[0],
  );
  near(
    result.estimates.correlations.reduce((total, value) => total + 200 * value * value, 0),
    result.statistic,
  );
});

test('one wild row makes a classical relation, and no rank one', async () => {
  const records = related(2, 50, 0).with(3, { a: 300.5, b: 0.5, x: 300.5, y: 0.5, z: 0.5 });
  assert.equal((await run(records, { method: 'pillai' })).verdict, 'reject');
  assert.equal((await run(records)).verdict, 'no-evidence');
});

test('a set with heavy ties is ranked column by column', async () => {
  // A shape of three columns exists until three rows in four lie in one plane.
  const records = related(3, 120).map((record) => ({ ...record, z: Math.max(0, record.z - 1.2) }));
  const result = await run(records);
  assert.deepEqual([result.safeguard, result.verdict], ['column-ranks', 'reject']);
  await assert.rejects(run(records, { safeguard: false }), /Look at "z"/);
});

test('two random walks are warned of, and one is not', async () => {
  const steps = related(4, 200, 0);
  const walk = (name, i) => steps.slice(0, i + 1).reduce((total, step) => total + step[name], 0);
  const warned = async (records) => codesOf(await run(records), 'warning').includes('serial-dependence');
  assert.ok(await warned(steps.map((step, i) => ({ ...step, a: walk('a', i), x: walk('x', i) }))));
  assert.ok(!(await warned(steps.map((step, i) => ({ ...step, a: walk('a', i) })))));
});

test("the planner draws independent sets, and agrees with the power of Pearson's test", async () => {
  const power = async (analysis, population, n) =>
    (await plan({ plan: 'power', analysis: { test: 'independence', ...analysis }, population, n, samples: 1500 }))
      .power;
  // A correlation of 0.3 needs 84 rows for a power of 0.80.
  near(
    await power(
      { method: 'pillai' },
      {
        k: 2,
        density: 'normal',
        shape: [
          [1, 0.3],
          [0.3, 1],
        ],
      },
      84,
    ),
    0.8,
    0.03,
  );
  near(await power({ against: ['x1'] }, { k: 3, density: 't:1' }, 100), 0.05, 0.015);
});
