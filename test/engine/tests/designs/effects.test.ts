import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Matrix } from 'ml-matrix';
import { analyze, plan } from '../../../../src';
import { runAnalysis } from '../../../../src/analysis';
import { drawRows, forSeeds, mapped, mixing, near, randomFrom } from '../../../support';
import { designOf, wilcoxonQ } from './effects-reference';
import { codesOf, fileOf, termNamed } from './support';

/** "y1" rises with "diet" and "age". `shift` adds to "y2". */
function experiment(seed, n, shift = () => 0) {
  const random = randomFrom(seed + 1);
  return drawRows(seed, n, { k: 2 }).map(([first, second], i) => {
    const record = { diet: 'abc'[i % 3], sex: i % 5 < 2 ? 'f' : 'm', age: 40 + 10 * random.normal() };
    return { ...record, y1: first + 2 * (i % 3) + 0.2 * record.age, y2: second + shift(record) };
  });
}

const design = { test: 'effects', columns: ['y1', 'y2'], factors: ['diet', 'sex'], covariates: ['age'] };
const run = (records, keys) => analyze({ ...design, file: fileOf(records), pValue: 'asymptotic', ...keys });
const storyOf = async (records, keys) => (await runAnalysis({ ...design, file: fileOf(records), ...keys })).story;
const responses = (records) => new Matrix(records.map(({ y1, y2 }) => [y1, y2]));
const statistics = ({ estimates }) => estimates.terms.map(({ statistic }) => statistic);

test('an empty cell costs the interaction its degrees of freedom, and is named', async () => {
  const records = experiment(1, 90).filter(({ diet, sex }) => diet !== 'b' || sex !== 'f');
  const result = await run(records, { score: 'wilcoxon' });
  const [diet, sex, both] = [['diet'], ['sex'], ['diet', 'sex']];
  const comparisons = { diet: [[sex, 'age'], diet], age: [[both], 'age'], 'diet:sex': [[diet, sex, 'age'], both] };
  for (const [name, [others, term]] of Object.entries(comparisons)) {
    const expected = wilcoxonQ(responses(records), designOf(records, others), designOf(records, [...others, term]));
    near(termNamed(result, name).statistic, expected.statistic, 1e-8, name);
    assert.equal(termNamed(result, name).df, expected.df);
  }
  assert.equal(termNamed(result, 'diet:sex').df, 2);
  assert.match(result.notes.find(({ code }) => code === 'fewer-df').text, /"b" with "f"/);
});

test('the faster fit of many rows gives the same statistic', async () => {
  const records = experiment(2, 66000);
  const result = await run(records, { score: 'wilcoxon', factors: ['sex'] });
  const expected = wilcoxonQ(responses(records), designOf(records, ['age']), designOf(records, ['age', ['sex']]), 30);
  near(termNamed(result, 'sex').statistic, expected.statistic, 1e-6);
});

test("no term depends on the columns' units, the order of the rows, or the effects of the other terms", () =>
  forSeeds(
    async (seed) => {
      const records = experiment(seed, 45);
      const change = Matrix.diag([1e-7, 1e8]).mmul(mixing(seed, 2));
      const moved = mapped(responses(records).to2DArray(), change)
        .map(([y1, y2], i) => ({ ...records[i], age: 1e6 + records[i].age / 7, y1, y2 }))
        .reverse();
      const older = records.map((record) => ({ ...record, y2: record.y2 + 1000 * record.age }));
      for (const method of ['rank', 'pillai']) {
        const plain = await run(records, { method });
        near(statistics(await run(moved, { method })), statistics(plain), 1e-6);
        near(termNamed(await run(older, { method }), 'sex').statistic, termNamed(plain, 'sex').statistic, 1e-6);
      }
    },
    { runs: 3 },
  ));

test("with one factor, Pillai's test is that of the comparison of groups", async () => {
  const file = fileOf(experiment(3, 40));
  const keys = { file, columns: ['y1', 'y2'], method: 'pillai' };
  const own = await analyze({ ...keys, test: 'effects', factors: ['sex'], covariates: [] });
  const expected = await analyze({ ...keys, test: 'groups', by: 'sex' });
  near([own.statistic, own.pValue, own.df], [expected.statistic, expected.pValue, expected.df]);
});

test('the classical slope and its interval are those of the textbook', async () => {
  // The slope is Sxy/Sxx = 8/10, its variance 1.2/10, and t on 3 df is 3.182446.
  const data = [1, 3, 2, 5, 4].map((y, i) => ({ x: 1.5 + i, y: y + 0.25 }));
  const { estimates } = await run(data, { columns: ['y'], factors: [], covariates: ['x'], method: 'pillai' });
  const reach = 3.182446 * Math.sqrt(0.12);
  near([estimates.slopes[0].slope, estimates.slopes[0].intervals], [[0.8], [[0.8 - reach, 0.8 + reach]]], 1e-6);
});

test('adjusted centres take out a covariate that differs between the levels', async () => {
  const records = experiment(4, 600).map((record) => {
    const extra = record.sex === 'f' ? 20 : 0;
    return { ...record, age: record.age + extra, y1: record.y1 + 0.2 * extra };
  });
  const { centers } = (await run(records)).estimates;
  const centerOf = (label) => centers.find((each) => each.label === label).center[0];
  near([centerOf('f') - centerOf('m'), (centerOf('c') - centerOf('a')) / 4], [0, 1], 0.25);
});

test('shuffled and simulated p-values of the terms lie near the large-sample ones', async () => {
  const records = experiment(5, 150);
  const expected = termNamed(await run(records), 'sex').pValue;
  for (const [pValue, replicates] of [
    ['resampled', 1999],
    ['simulated', 199],
  ]) {
    const result = await run(records, { pValue, replicates });
    near(termNamed(result, 'sex').pValue, expected, 1.5 / Math.sqrt(replicates));
    assert.equal(termNamed(result, 'diet').pValue, 1 / (replicates + 1));
  }
});

test('the verdict names the terms that matter, and no others', async () => {
  const additive = await storyOf(experiment(5, 150));
  assert.match(additive.verdict, /depend on "diet", allowing for "age"\.$/);
  assert.match(additive.effect, /no evidence of an effect of "sex"/);
  const crossed = await storyOf(experiment(5, 150, ({ diet, sex }) => (diet === 'b' && sex === 'f' ? 4 : 0)));
  assert.match(crossed.verdict, /the effect of "diet" depends on "sex"/);
});

test('one plain term among many idle ones is not "no evidence"', async () => {
  const records = drawRows(6, 240, { k: 1, density: 'normal' }).map(([y], i) => ({
    block: `b${i % 40}`,
    arm: i < 120 ? 'old' : 'new',
    y: y + (i < 120 ? 0 : 0.4),
  }));
  const result = await run(records, { columns: ['y'], factors: ['block', 'arm'], covariates: [] });
  assert.ok(result.pValue > 0.05 && termNamed(result, 'arm').pValue < 0.01);
  assert.deepEqual([result.verdict, codesOf(result, 'warning')[0]], ['inconclusive', 'other-term']);
});

test('a nested factor and a determined covariate are named', async () => {
  const records = experiment(7, 60).map((record, i) => ({
    ...record,
    pen: `${record.diet}${i % 2}`,
    dose: { a: 0.5, b: 1.5, c: 4 }[record.diet],
  }));
  await assert.rejects(run(records, { factors: ['diet', 'sex', 'pen'] }), /"pen" is nested in "diet"/);
  await assert.rejects(run(records, { covariates: ['age', 'dose'] }), /"dose" is determined by "diet",/);
});

test('with one row in each cell, the interaction is left out', async () => {
  const records = drawRows(8, 24, { k: 1 }).map(([y], i) => ({ block: `b${i % 8}`, arm: 'abc'[i % 3], y }));
  const result = await run(records, { columns: ['y'], factors: ['block', 'arm'], covariates: [] });
  assert.deepEqual(
    result.estimates.terms.map(({ term, df }) => [term, df]),
    [
      ['block', 7],
      ['arm', 2],
    ],
  );
  assert.ok(codesOf(result).includes('untested-interactions'));
});

test('a column that is mostly zero is tested on the residuals of least squares', async () => {
  const records = experiment(9, 120).map((record, i) => ({ ...record, y1: i % 6 === 2 ? 1.5 + (i % 7) : 0 }));
  const result = await run(records, { columns: ['y1'], covariates: [], pValue: 'auto' });
  assert.ok(codesOf(result).includes('least-squares-fit'));
  assert.ok(termNamed(result, 'diet').pValue < 0.001 && termNamed(result, 'sex').pValue > 0.05);
});

test('a wild row hides nothing, and a wild covariate is warned of', async () => {
  const records = experiment(10, 60);
  const wild = await run(records.with(7, { ...records[7], y1: 1e10, y2: -1e10 }), { covariates: [] });
  assert.ok(termNamed(wild, 'diet').pValue < 0.01);
  assert.ok(codesOf(await run(records.with(7, { ...records[7], age: 4000.5 })), 'warning').includes('far-covariate'));
  assert.ok(!codesOf(await run(records)).includes('far-covariate'));
});

test('the planner refuses it', () =>
  assert.rejects(
    plan({ plan: 'power', analysis: { test: 'effects' }, population: { k: 2, density: 'normal' }, n: 40 }),
    /cannot simulate "Factors and covariates"/,
  ));
