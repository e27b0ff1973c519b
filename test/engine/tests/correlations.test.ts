import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Matrix } from 'ml-matrix';
import { analyze } from '../../../src';
import { runAnalysis } from '../../../src/analysis';
import { times } from '../../../src/engine/numeric/vector';
import { drawRows, near, randomFrom } from '../../support';
import { fileOf } from './designs/support';

const RELATED = { test: 'sphericity', standardize: true, replicates: 199 };
const shape = Matrix.eye(3).set(0, 2, 0.6).set(2, 0, 0.6).to2DArray();
const file = fileOf(drawRows(1, 80, { k: 3, shape }).map(([a, b, c]) => ({ a, b, c })));

test('a pair has one correlation, in every test that shows it', async () => {
  const { result, figures } = await runAnalysis({ ...RELATED, file }, { figures: true });
  const { correlation, interval } = result.estimates.pairs[1];
  const alone = await analyze({ test: 'independence', file, columns: ['a'], against: ['c'] });
  const inSets = await analyze({ test: 'independence', file, columns: ['a', 'b'], against: ['c'] });
  near([alone.estimates.correlations[0], inSets.estimates.pairs[0].correlation], [correlation, correlation]);
  near(alone.estimates.pairs[0].interval, interval);
  near(figures[0].values[0][2], correlation);
  assert.deepEqual(figures[0].correlations.related, [[0, 2]]);
  const { story } = await runAnalysis({ test: 'sphericity', file, pValue: 'asymptotic' });
  assert.match(story.effect, new RegExp(`correlation of ${correlation.toFixed(2)}`));
});

test("the classical pairs have Pearson's correlation and about Fisher's interval", async () => {
  const data = times(40, (i) => [i, (i * 17) % 40, i + ((i * 11) % 40)]);
  const [x, y] = [0, 2].map((j) => data.map((row) => row[j] - (j === 0 ? 19.5 : 39)));
  const product = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
  const r = product(x, y) / Math.sqrt(product(x, x) * product(y, y));
  const { estimates } = await analyze({ ...RELATED, method: 'mauchly', data });
  near(estimates.pairs[1].correlation, r);
  near(
    estimates.pairs[1].interval,
    [-1.96, 1.96].map((z) => Math.tanh(Math.atanh(r) + z / Math.sqrt(37))),
    0.003,
  );
});

test('one close pair among few rows is never "no evidence"', async () => {
  for (let seed = 1; seed <= 8; seed++) {
    const data = drawRows(seed, 12, { k: 6, density: 'normal' }).map((row) => row.with(0, row[0] + 20 * row[1]));
    assert.notEqual((await analyze({ ...RELATED, data })).verdict, 'no-evidence');
  }
});

test('columns of 0 and 1, which have no robust shape, are ranked one by one', async () => {
  const random = randomFrom(3);
  const data = times(200, () => times(3, () => Number(random.below(8) === 0))).map(([a, b, c]) => [a, b, a | c]);
  const { safeguard, verdict, estimates } = await analyze({ ...RELATED, data, columns: [1, 2, 3] });
  assert.deepEqual([safeguard, verdict], ['column-ranks', 'reject']);
  assert.deepEqual(
    estimates.pairs.map(({ pValue }) => pValue <= 0.05),
    [false, true, false],
  );
});
