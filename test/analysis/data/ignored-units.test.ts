import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Session, textSource } from '../../../src/analysis';
import type { AnalysisKeys, Result } from '../../../src/analysis/types';
import { csvLines } from '../../../src/common/csv';
import { combinations } from '../../../src/engine/inference/model/terms';
import { Random } from '../../../src/engine/numeric/random';

const random = new Random(5, 0);
const SAMPLES = [1, 2, 3, 4, 5, 6];

/** A row for every combination of the levels, whose value is noise about `level`. */
async function resultOf(
  levels: Record<string, number[]>,
  level: (cell: number[]) => number,
  keys: AnalysisKeys,
): Promise<Result> {
  const rows = combinations(Object.values(levels)).map((cell) => [...cell, level(cell) + random.normal()]);
  const source = textSource('data.csv', csvLines([[...Object.keys(levels), 'y'], ...rows]));
  return (await new Session().run({ columns: ['y'], replicates: 199, ...keys }, source)).result;
}

const warningsOf = ({ notes }: Result): string[] =>
  notes.filter(({ kind }) => kind === 'warning').map(({ code }) => code);
const clusterOffered = ({ notes }: Result): unknown =>
  notes.find(({ code }) => code === 'ignored-unit')?.fixes?.[0].set.cluster;

for (const header of ['plot', 'Parzelle'])
  test(`two units numbered 1 and 2 in each group are found under the header "${header}"`, async () => {
    const levels = { treatment: [1, 2, 3], [header]: [1, 2], sample: SAMPLES };
    const level = ([treatment, plot]: number[]): number => [0, 5, 9, 3, 4, 8][2 * treatment + plot - 3];
    const result = await resultOf(levels, level, { test: 'groups', by: 'treatment' });
    assert.deepEqual([result.verdict, clusterOffered(result)], ['inconclusive', ['treatment', header]]);
  });

test('a second factor that is coded 1 and 2 is not taken for two plots', async () => {
  const levels = { treatment: [1, 2, 3], side: [1, 2], sample: SAMPLES };
  const result = await resultOf(levels, ([treatment, side]) => 3 * treatment + 2 * side, {
    test: 'groups',
    by: 'treatment',
  });
  assert.deepEqual([result.verdict, clusterOffered(result)], ['reject', undefined]);
});

test('whole plots are found where their blocks are a factor', async () => {
  const levels = { block: [1, 2, 3], tillage: [1, 2, 3], seed: [1, 2, 3, 4] };
  const keys = { test: 'effects', factors: ['tillage', 'seed', 'block'], interactions: false };
  const split = await resultOf(levels, ([block, tillage]) => 4 * ((block + tillage) % 3), keys);
  assert.deepEqual(clusterOffered(split), ['tillage', 'block']);
  assert.equal(clusterOffered(await resultOf(levels, ([block, tillage]) => block + tillage, keys)), undefined);
});

test('an ignored subject gets one warning', async () => {
  const levels = { subject: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], drug: [1, 2, 3] };
  const result = await resultOf(levels, ([subject, drug]) => 5 * subject + 2 * drug, { test: 'groups', by: 'drug' });
  assert.deepEqual(warningsOf(result), ['ignored-unit']);
});

test('rows that are sorted within the cells of a factorial are not taken for a series', async () => {
  const cells = combinations([
    [1, 2, 3, 4],
    [1, 2, 3, 4],
    [1, 2, 3],
  ]);
  const rows = cells.flatMap((cell) =>
    SAMPLES.map(() => random.normal())
      .sort((a, b) => a - b)
      .map((y) => [...cell, y + cell[0] / 4]),
  );
  const source = textSource('data.csv', csvLines([['a', 'b', 'c', 'y'], ...rows]));
  const keys = { test: 'effects', factors: ['a', 'b', 'c'], columns: ['y'], replicates: 199 };
  const { notes } = (await new Session().run(keys, source)).result;
  assert.ok(notes.every(({ code }) => code !== 'serial-dependence'));
});
