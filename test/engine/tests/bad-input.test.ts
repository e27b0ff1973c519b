import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { analyze } from '../../../src';
import { catalog, runAnalysis } from '../../../src/analysis';
import { InputError } from '../../../src/common/input-error';
import { times } from '../../../src/engine/numeric/vector';
import { drawRows } from '../../support';

const rows = drawRows(1, 40, { k: 3 });
const pair = rows.map((row) => row.slice(0, 2));
const half = [
  [0.5, 0],
  [0, 0.5],
];

const refusals = [
  [
    'too few rows even for the diagonal method',
    { test: 'location', data: drawRows(1, 5, { k: 20 }) },
    /at least 6 complete rows/,
    'rows',
  ],
  [
    'too few rows, before collinearity',
    { test: 'location', data: rows.slice(0, 3) },
    /Too few rows.*at least 4/,
    'rows',
  ],
  [
    'a constant column that is named',
    { test: 'sphericity', data: rows.map(([a, , c]) => [a, 2.5, c]), columns: [1, 2, 3] },
    /"column 2" is constant/,
    'columns',
  ],
  [
    'collinear columns that are named',
    { test: 'location', data: rows.map(([a, b, c]) => [a, b, c, 3 * a - c + 1]), columns: [1, 2, 3, 4] },
    /"column 1", "column 3" and "column 4" are collinear/,
    'columns',
  ],
  [
    'a centre of the wrong length',
    { test: 'location', data: rows, center: [0, 0] },
    /has 2 values and needs 3/,
    'center',
  ],
  [
    'a shape that is not symmetric',
    {
      test: 'sphericity',
      data: pair,
      shape: [
        [1, 0.2],
        [0.3, 1],
      ],
    },
    /symmetric/,
    'shape',
  ],
  [
    'a singular shape',
    {
      test: 'sphericity',
      data: pair,
      shape: [
        [1, 1],
        [1, 1],
      ],
    },
    /not positive definite/,
    'shape',
  ],
  ['a ragged shape', { test: 'sphericity', data: pair, shape: [[1, 0], [1]] }, /2 rows of 2 numbers/, 'shape'],
  [
    'rows in a subspace',
    { test: 'location', data: rows.map(([a, b, c], i) => [a, i < 33 ? 0 : b, c]), safeguard: false },
    /does not exist.*"column 2"/,
    'columns',
  ],
  ['one column for a shape', { test: 'sphericity', data: rows.map(([a]) => [a]) }, /at least 2 columns/, 'columns'],
  ['an unknown score', { test: 'location', data: rows, score: 'wilcoxin' }, /Did you mean "wilcoxon"/, 'score'],
  ['a score with no parameter', { test: 'location', data: rows, score: 't:' }, /needs a number/, 'score'],
  ['too few scores', { test: 'location', data: rows, score: ['vdw', 'sign'] }, /each of the 3 components/, 'score'],
  [
    'a parametric test with no density',
    { test: 'sphericity', data: rows, method: 'parametric', score: 'sign' },
    /density/,
    'score',
  ],
  ['a direction of zeros', { test: 'pca-direction', data: rows, direction: [0, 0, 0] }, /not zero/, 'direction'],
  ['a component past the last', { test: 'pca-direction', data: rows, component: 4 }, /only 3 components/, 'component'],
  ['keeping every component', { test: 'pca-share', data: rows, keep: 3 }, /less than/, 'keep'],
  ['a unit root', { test: 'varma', data: pair, ar: [half, half] }, /not causal/, 'ar'],
  [
    'a model that is not invertible',
    {
      test: 'varma',
      data: pair,
      ma: [
        [
          [0, 1],
          [-1, 0],
        ],
      ],
    },
    /not invertible/,
    'ma',
  ],
  [
    'a common factor',
    {
      test: 'varma',
      data: pair,
      ar: [half],
      ma: [
        [
          [-0.5, 0],
          [0, -0.5],
        ],
      ],
    },
    /not identified/,
    'ma',
  ],
  [
    'an explosive fit',
    { test: 'varma', data: rows.map(([a], t) => [1.3 ** t + a]), fit: 1 },
    /fitted VAR\(1\) is not causal/,
    'fit',
  ],
  ['a fit beside matrices', { test: 'varma', data: pair, fit: 1, ar: [half] }, /not both/, 'fit'],
  ['no degrees of freedom', { test: 'varma', data: pair, extra: 0 }, /no degrees of freedom/, 'extra'],
  ['a lag score with no variance', { test: 'varma', data: pair, score: 't:2' }, /ν above 2/, 'score'],
  [
    'too many VARMA parameters',
    { test: 'varma', data: drawRows(1, 100, { k: 10 }), extra: 7 },
    /limit is 600/,
    'columns',
  ],
  [
    'too many pairs',
    { test: 'location', data: drawRows(1, 20100, { k: 2 }), unmixing: 'tyler-duembgen' },
    /limit is 200,000,000/,
    'unmixing',
  ],
  ['too many replicates', { test: 'location', data: rows, replicates: 2e6 }, /limit of 1,000,000/, 'replicates'],
];

for (const [name, analysis, message, key] of refusals) {
  test(`refuses ${name}`, () =>
    assert.rejects(analyze(analysis), (error) => {
      assert.ok(error instanceof InputError, error.stack);
      assert.match(error.message, message);
      assert.equal(error.place.key, key);
      return true;
    }));
}

test('one wild row is not mistaken for collinearity', async () => {
  const { n } = await analyze({ test: 'location', data: [[1e14, 1e14, 1e14], ...rows] });
  assert.equal(n, 41);
});

test('a row at the centre is dropped and counted', async () => {
  for (const name of ['location', 'sphericity']) {
    const keys = { test: name, center: [0, 0, 0], pValue: 'asymptotic' };
    const [whole, without] = [
      await analyze({ ...keys, data: [[0, 0, 0], ...rows] }),
      await analyze({ ...keys, data: rows }),
    ];
    assert.equal(whole.n, 40);
    assert.ok(Math.abs(whole.statistic - without.statistic) < 1e-9);
    assert.ok(whole.notes.some(({ code }) => code === 'at-center'));
  }
});

function assertFinite(value, path) {
  if (typeof value === 'number') assert.ok(Number.isFinite(value), `${path} is ${value}`);
  else if (typeof value === 'string') assert.doesNotMatch(value, /NaN|undefined|Infinity/, path);
  else if (value) for (const [key, inner] of Object.entries(value)) assertFinite(inner, `${path}.${key}`);
}

test('awkward data give a finite result or the one error type, for every method', async () => {
  const spoilers = [
    (x) => x,
    (x) => Math.round(x / 2),
    (x) => Number(x > 0),
    (x) => x ** 9,
    (x) => 1e12 + x,
    (x, i, j) => x * [1e-40, 1e40, 1][j],
    (x, i, j) => (j === 0 && i % 4 > 0 ? 0 : x),
    (x, i) => (i % 3 > 0 ? 1 : x),
  ];
  const variants = catalog.tests.flatMap(({ id, keys }) => {
    const own = keys
      .find(({ name }) => name === 'method')
      .type.choices.map(({ value }) => ({ test: id, method: value }));
    const more =
      { location: [{ model: 'elliptical' }, { unmixing: 'none' }], varma: [{ fit: 1 }, { score: 'adaptive' }] }[id] ??
      [];
    return [...own, ...more.map((extra) => ({ test: id, ...extra }))];
  });
  const designs = {
    groups: (k) => ({ by: k + 2 }),
    repeated: (k) => ({ by: k + 3 }),
    effects: (k) => ({ factors: [k + 2, k + 3], covariates: [k + 1] }),
    independence: (k) => ({ against: [k + 1] }),
  };
  const inputs = [
    fc.nat(1e6),
    fc.integer({ min: 2, max: 40 }),
    fc.integer({ min: 1, max: 3 }),
    fc.constantFrom(...spoilers),
    fc.constantFrom(...variants),
    fc.constantFrom('asymptotic', 'resampled', 'simulated'),
  ];
  const property = fc.asyncProperty(...inputs, async (seed, n, k, spoil, keys, pValue) => {
    const design = designs[keys.test]?.(k);
    const data = drawRows(seed, n, { k: k + 1 }).map((row, i) => [
      ...times(k + 1, (j) => spoil(row[j], i, j % 3)),
      'abc'[((i * i) % 7) % 3],
      'xy'[i % 2],
    ]);
    try {
      const analysis = {
        ...keys,
        data,
        pValue,
        replicates: 5,
        columns: times(k, (j) => j + 1),
        ...design,
      };
      assertFinite(await runAnalysis(analysis, { figures: true }), 'outcome');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      assertFinite(error.message, 'message');
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 600),
  });
});
