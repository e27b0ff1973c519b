import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyze, plan } from '../../src';
import { catalog, designSampleCsv, planStudy, runAnalysis, simulatedLines } from '../../src/analysis';
import { questionNamed } from '../../src/analysis/catalog';
import { Cancelled } from '../../src/common/monitor';
import { median } from '../../src/engine/numeric/quantiles';
import { near } from '../support';

const alone = { threads: 1 };
const shifted = { analysis: { test: 'location' }, population: { k: 2, density: 'normal', center: [0.3, 0] } };

test("the power of Student's test matches R's power.t.test", async () => {
  const population = { k: 1, density: 'normal', center: [0.5] };
  const result = await plan(
    { plan: 'power', analysis: { test: 'location', method: 'hotelling' }, population, n: 20, samples: 10000 },
    alone,
  );
  near(result.power, 0.5645, 4 * result.standardError);
  near(result.standardError, Math.sqrt((0.5645 * 0.4355) / 10000), 1e-4);
  assert.deepEqual([result.pValueMethod, result.notes[0].code], ['asymptotic', 'asymptotic-plan']);
});

test('the planner refuses effects, and says what to plan instead', () =>
  assert.rejects(plan({ plan: 'power', ...shifted, n: 40, analysis: { test: 'effects' } }, alone), {
    name: 'InputError',
    message: /Plan a comparison of the groups/,
  }));

for (const { id, effect, sample } of catalog.tests.filter((each) => each.id !== 'effects')) {
  test(`${id}: another seed confirms the sample size to within 0.03`, async () => {
    const { keys, population } = questionNamed(id).test.scenario(effect.default, 2);
    const study = { analysis: { test: id, ...keys }, population: { ...population, density: 't:5' } };
    const { n } = await plan({ plan: 'sample-size', ...study, power: 0.8 }, alone);
    near((await plan({ plan: 'power', ...study, n, seed: 2 }, alone)).power, 0.8, 0.03);
  });

  test(`${id}: a result fills a follow-up that can be simulated`, async () => {
    const { followUp } = await runAnalysis(
      { test: id, file: `media/samples/${sample.file}`, ...sample.keys, pValue: 'asymptotic' },
      { figures: true },
    );
    assert.equal(designSampleCsv(followUp, 30).trim().split('\n').length, 31);
  });
}

const refusals = [
  [{ plan: 'sample-size', ...shifted, population: { k: 2, density: 'normal' } }, /satisfies the null/],
  [{ plan: 'sample-size', ...shifted, power: 0.04 }, /above the level/],
  [{ plan: 'power', ...shifted, n: 2 }, /Too few rows/],
  [{ plan: 'power', ...shifted, n: 2e6 }, /limit of 1,000,000/],
  [{ plan: 'power', ...shifted }, /"n" is missing/],
  [{ plan: 'power', ...shifted, n: 9, population: { k: 2, density: 'gauss' } }, /Unknown density "gauss"/],
  [
    { plan: 'power', ...shifted, n: 9, population: { k: 2, density: 'normal', shape: [[1]] } },
    /population.shape.*2 rows of 2/,
  ],
  [{ plan: 'power', ...shifted, n: 9, analysis: { test: 'groups' } }, /population.groups/],
  [{ plan: 'powers' }, /Did you mean "power"/],
];
for (const [bad, message] of refusals)
  test(`a plan is refused with ${message}`, () => assert.rejects(plan(bad, alone), { name: 'InputError', message }));

test('independent components have median square 1, and groups keep their shares', async () => {
  const population = {
    k: 2,
    density: ['t:1', 'powerexp:3'],
    groups: [{ center: [0, 0], share: 3 }, { center: [0, 0] }],
  };
  const lines = [...simulatedLines({ population, n: 20000 })].join('').trim().split(/\r?\n/);
  const data = lines.slice(1).map((line) => line.split(','));
  near(
    [0, 1].map((j) => median(Float64Array.from(data, (row) => row[j] ** 2))),
    [1, 1],
    0.06,
  );
  const { estimates } = await analyze({
    test: 'groups',
    data: data.map(([a, b, label]) => [Number(a), Number(b), label]),
    pValue: 'asymptotic',
  });
  assert.deepEqual(
    estimates.groups.map(({ n }) => n),
    [15000, 5000],
  );
});

test('the planner finds the saving that the efficiency predicts, and can be cancelled', async () => {
  const design = { test: 'location', k: 1, density: 'laplace', score: 'sign', effect: 0.12, alpha: 0.05, power: 0.8 };
  const { rankRows, classicalRows, sentence } = planStudy(design, alone);
  near(classicalRows / rankRows, 2, 0.2);
  assert.match(sentence, /classical test needs \d\.\d times as many rows/);
  let polls = 0;
  assert.throws(
    () => planStudy(design, { ...alone, monitor: { cancelled: () => ++polls > 500, progress() {} } }),
    Cancelled,
  );
});
