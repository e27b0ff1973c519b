import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze } from '../../../../src';
import { runAnalysis } from '../../../../src/analysis';
import { times } from '../../../../src/engine/numeric/vector';
import { near, randomFrom } from '../../../support';
import { codesOf, fileOf, termNamed } from './support';

const analysis = (records, keys) => ({
  test: 'effects',
  file: fileOf(records),
  columns: ['y'],
  pValue: 'asymptotic',
  ...keys,
});
const run = (records, keys) => analyze(analysis(records, keys));
const storyOf = async (records, keys) => (await runAnalysis(analysis(records, keys))).story;
const remedyOf = (result, code) => result.notes.find((note) => note.code === code).fixes[0].set;
const meanOf = (records, holds) => records.filter(holds).reduce((total, { y }, _, { length }) => total + y / length, 0);

/** `sizes[a][b]` rows in each cell of "arm" and "site". */
function cells(seed, sizes, center, spread = () => 1) {
  const random = randomFrom(seed);
  return sizes.flatMap((row, a) =>
    row.flatMap((size, b) =>
      times(size, () => ({ arm: `arm${a}`, site: `site${b}`, y: center(a, b) + spread(size) * random.normal() })),
    ),
  );
}
const both = { factors: ['arm', 'site'] };
const UNBALANCED = [
  [30, 10],
  [10, 30],
];

test('centres and differences come from the model with its interaction', async () => {
  const records = cells(1, UNBALANCED, (a, b) => 6 * a * b);
  const mean = (a, b) => meanOf(records, ({ arm, site }) => arm === `arm${a}` && site === `site${b}`);
  const simple = [0, 1].map((b) => mean(1, b) - mean(0, b));
  const {
    differences,
    simpleEffects,
    cells: centers,
  } = (await run(records, { ...both, method: 'classical' })).estimates;
  near(differences[0].estimate, (simple[0] + simple[1]) / 2);
  near(
    simpleEffects.filter(({ factor }) => factor === 'arm').map(({ estimate }) => estimate),
    simple,
  );
  near(
    centers.map(({ center }) => center[0]),
    [mean(0, 0), mean(0, 1), mean(1, 0), mean(1, 1)],
  );
  near((await run(records, both)).estimates.differences[0].estimate - differences[0].estimate, 0, 0.15);
});

test('a wild row moves no estimate of the rank method', async () => {
  const records = cells(2, [[20], [20]], (a) => 3 * a);
  const { estimates } = await run(records.with(5, { ...records[5], y: 1e6 }), { factors: ['arm'] });
  const [{ estimate, interval }] = estimates.differences;
  assert.ok(Math.abs(estimate - 3) < 0.7 && interval[1] - interval[0] < 2);
});

test('`compare` picks the pairs, and fewer pairs have narrower intervals', async () => {
  const records = cells(3, [[8], [8], [8], [8]], (a) => a);
  const [pairs, first, previous] = await Promise.all(
    ['pairs', 'first', 'previous'].map(
      async (compare) => (await run(records, { factors: ['arm'], compare })).estimates.differences,
    ),
  );
  const named = (differences) => differences.map(({ group, against }) => group[3] + against[3]).join();
  assert.deepEqual([pairs, first, previous].map(named), ['10,20,30,21,31,32', '10,20,30', '10,21,32']);
  assert.ok(first[0].interval[0] > pairs[0].interval[0] && first[0].pValue < pairs[0].pValue);
});

test('weights give one contrast, and must name levels and add up to zero', async () => {
  const records = cells(4, [[8], [9], [10]], (a) => a);
  const planned = (arm) => run(records, { factors: ['arm'], method: 'classical', weights: { arm } });
  const means = times(3, (a) => meanOf(records, ({ arm }) => arm === `arm${a}`));
  const { weighted } = (await planned({ arm0: -1, arm1: 0.5, arm2: 0.5 })).estimates;
  near(weighted[0].estimate, (means[1] + means[2]) / 2 - means[0]);
  await assert.rejects(planned({ arm0: -1, arm1: 2 }), /add up to 1/);
  await assert.rejects(planned({ arm0: -1, drug: 1 }), /no level "drug"/);
});

test('an empty cell has no centre, and the averages that would need it say so', async () => {
  const result = await run(
    cells(
      5,
      [
        [8, 8, 8],
        [8, 8, 0],
      ],
      (a) => a,
    ),
    both,
  );
  assert.equal(result.estimates.cells.length, 5);
  assert.deepEqual(
    result.estimates.simpleEffects.filter(({ factor }) => factor === 'arm').map(({ at }) => at.site),
    ['site0', 'site1'],
  );
  assert.ok(codesOf(result).includes('additive-estimates'));
  near(result.estimates.differences[0].estimate - 1, 0, 0.8);
});

test('after logarithms the headline is a ratio, and it features the factor and not the block', async () => {
  const records = cells(
    6,
    [
      [6, 6, 6],
      [6, 6, 6],
    ],
    (a, b) => Math.log(20) * a + 5 * b,
    () => 0.01,
  ).map(({ arm, site, y }) => ({ block: site, arm, y: Math.exp(y) }));
  const { verdict, effect } = await storyOf(records, { factors: ['block', 'arm'], transform: 'log' });
  assert.match(verdict, /depends on "arm", allowing for "block"\.$/);
  assert.match(effect, /^"[^"]*" is (20\.\d+|19\.9\d*) times as high for "arm1" as for "arm0"/);
});

/** "x" is higher in the second arm, and the arms are otherwise alike unless `y` says. */
function along(seed, y) {
  const random = randomFrom(seed);
  return times(120, (i) => {
    const x = Math.exp(0.8 * random.normal() + (i % 2));
    return { arm: `arm${i % 2}`, x, y: y(x, i % 2) + 0.3 * random.normal() };
  });
}
const sloped = { factors: ['arm'], covariates: ['x'] };

test('a curve that invents an effect makes the verdict inconclusive, and its remedy mends that', async () => {
  const records = along(7, (x) => Math.log(x));
  const straight = await run(records, sloped);
  assert.ok(termNamed(straight, 'arm').pValue < 0.05);
  assert.deepEqual([straight.verdict, codesOf(straight, 'warning')], ['inconclusive', ['curved-covariate']]);
  const curved = await run(records, { ...sloped, ...remedyOf(straight, 'curved-covariate') });
  assert.ok(termNamed(curved, 'arm').pValue > 0.05);
  assert.deepEqual([curved.verdict, codesOf(curved, 'warning')], ['reject', []]);
});

test('unequal slopes are warned of, and the remedy fits each', async () => {
  const records = along(8, (x, arm) => x * (1 + arm));
  const parallel = await run(records, sloped);
  assert.deepEqual(codesOf(parallel, 'warning'), ['unequal-slopes']);
  const { slopes } = (await run(records, { ...sloped, ...remedyOf(parallel, 'unequal-slopes') })).estimates;
  near(
    slopes.slice(1).map(({ slope }) => slope[0]),
    [1, 2],
    0.1,
  );
  assert.deepEqual(
    codesOf(
      await run(
        along(8, (x) => x),
        sloped,
      ),
      'warning',
    ),
    [],
  );
});

test('an interaction past the limit is named, and the verdict is not "no evidence"', async () => {
  const records = cells(
    9,
    times(20, () => times(20, () => 2)),
    (a, b) => ((a + b) % 2 ? 3 : -3),
  );
  const result = await run(records, both);
  assert.equal(result.verdict, 'inconclusive');
  assert.match(result.notes[0].text, /"arm:site" .* limit of 300/);
});

test('wide small cells bring in the safeguard, even beside a huge effect', async () => {
  const records = cells(
    10,
    UNBALANCED,
    (a) => 20 * a,
    (size) => (size < 20 ? 4 : 1),
  );
  const [guarded, plain] = [await run(records, both), await run(records, { ...both, safeguard: false })];
  assert.equal(guarded.safeguard, 'unequal-spreads');
  assert.ok(termNamed(guarded, 'site').pValue > termNamed(plain, 'site').pValue);
  assert.equal(
    (
      await run(
        cells(10, UNBALANCED, (a) => 20 * a),
        both,
      )
    ).safeguard,
    null,
  );
});

test('a huge effect in two rows a cell is found', async () => {
  const result = await run(
    cells(
      11,
      [
        [2, 2],
        [2, 2],
      ],
      (a) => 20 * a,
    ),
    { ...both, pValue: 'auto' },
  );
  assert.deepEqual([result.verdict, result.safeguard], ['reject', 'far-null']);
});
