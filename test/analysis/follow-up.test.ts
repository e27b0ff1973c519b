import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plan } from '../../src';
import { designSampleCsv, planStudy, Session, textSource } from '../../src/analysis';
import type { AnalysisKeys, Outcome, StudyDesign } from '../../src/analysis/types';
import { csvLines } from '../../src/common/csv';
import { median } from '../../src/engine/numeric/quantiles';
import { Random } from '../../src/engine/numeric/random';
import { times } from '../../src/engine/numeric/vector';
import { near } from '../support';

type Row = (number | string)[];

const alone = { threads: 1 };

function analysed(keys: AnalysisKeys, head: string[], rows: Row[], figures = false): Promise<Outcome> {
  return new Session().run(keys, textSource('data.csv', csvLines([head, ...rows])), { ...alone, figures });
}

test('a follow-up has the planned power on resamples of light-tailed and skewed data', async () => {
  const random = new Random(5, 0);
  const [keys, head] = [{ test: 'groups', by: 'arm', columns: ['flat', 'skewed'] }, ['arm', 'flat', 'skewed']];
  const arms = ['A', 'B'].map((arm, g) => times(16, () => [arm, random.uniform() + g / 5, Math.exp(random.normal())]));
  const { followUp } = await analysed(keys, head, arms.flat(), true);
  const { rankRows = NaN } = planStudy(followUp as StudyDesign, alone);
  const samples = 150;
  let found = 0;
  for (let seed = 1; seed <= samples; seed++) {
    const rows = arms.flatMap((own) => times(rankRows / 2, () => own[random.below(own.length)]));
    found += Number((await analysed({ ...keys, seed, replicates: 199 }, head, rows)).result.verdict === 'reject');
  }
  near(found / samples, 0.8, 0.1);
});

test('a follow-up keeps the centre that was tested, and says when it rests on few rows', async () => {
  const rows = [104, 106, 103, 107, 105, 108, 102, 109].map((value) => [value]);
  const planned = async (center: number): Promise<ReturnType<typeof planStudy>> =>
    planStudy(
      (await analysed({ test: 'location', center: [center] }, ['x'], rows, true)).followUp as StudyDesign,
      alone,
    );
  const [far, close] = [await planned(0), await planned(104.7)];
  // Six signs are the fewest that can give p ≤ 0.05, as 2/2⁶ = 0.031.
  assert.equal(far.rankRows, 6);
  assert.ok(Number(close.rankRows) > 40);
  assert.equal(far.notes[0].code, 'small-pilot');
});

test('under other tails, an estimated effect keeps its size beside the typical distance', () => {
  const typicalSize = (density: string): number => {
    const estimated = { keys: {}, population: { k: 1, shape: [[4]] } };
    const design = { test: 'location', k: 1, density, score: 'vdw', effect: 1, alpha: 0.05, power: 0.8, estimated };
    const lines = designSampleCsv(design, 20000).trim().split(/\r?\n/).slice(1);
    return median(Float64Array.from(lines, (line) => Math.abs(Number(line))));
  };
  near(['normal', 'powerexp:3', 't:1'].map(typicalSize), [1.349, 1.349, 1.349], 0.05);
});

test('no plan asks for a size at which no p-value can reach the level', async () => {
  // Two groups of 3 can be split in 10 ways, and two of 4 in 35.
  const design = { test: 'groups', k: 1, density: 'normal', score: 'vdw', effect: 5, alpha: 0.05, power: 0.8 };
  assert.equal(planStudy(design, alone).rankRows, 8);
  const study = {
    analysis: { test: 'groups' },
    population: { k: 1, density: 'normal', groups: [{ center: [0] }, { center: [20] }] },
    samples: 100,
  };
  assert.ok((await plan({ plan: 'sample-size', ...study }, alone)).n >= 7);
  assert.equal((await plan({ plan: 'power', ...study, n: 6 }, alone)).notes[0].code, 'unusable-size');
});

test("the power with clusters is that of Student's test on their means", async () => {
  // The mean of 5 rows with correlation 0.2 has SD 0.6, and R gives power.t.test(n = 10, delta = 0.6, sd = 0.6) = 0.562.
  const groups = [{ center: [0] }, { center: [0.6] }];
  const population = { k: 1, density: 'normal', groups, clusters: { size: 5, correlation: 0.2 } };
  const analysis = { test: 'groups', method: 'classical' };
  const result = await plan({ plan: 'power', analysis, population, n: 20, samples: 1000 }, alone);
  near(result.power, 0.562, 3 * result.standardError);
  assert.equal(result.unit, 'cluster');
});

test('a follow-up of litters draws whole litters, each in its own group', async () => {
  const litters = times(12, (litter) => times(3 + (litter % 4), (pup) => 100 * (litter % 2) + litter + pup / 8));
  const rows = litters.flatMap((weights, litter) => weights.map((weight) => [`L${litter}`, 'AB'[litter % 2], weight]));
  const keys = { test: 'groups', by: 'diet', cluster: 'litter', columns: ['weight'] };
  const { followUp } = await analysed(keys, ['litter', 'diet', 'weight'], rows, true);
  const drawn = new Map<string, string[]>();
  for (const line of designSampleCsv(followUp as StudyDesign, 20)
    .trim()
    .split(/\r?\n/)
    .slice(1)) {
    const [weight, group, cluster] = line.split(',');
    assert.equal(group, Number(weight) < 100 ? 'group 1' : 'group 2');
    drawn.set(cluster, [...(drawn.get(cluster) ?? []), weight]);
  }
  assert.equal(drawn.size, 20);
  for (const weights of drawn.values()) assert.ok(litters.map(String).includes(String(weights)));
});
