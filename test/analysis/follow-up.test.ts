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
