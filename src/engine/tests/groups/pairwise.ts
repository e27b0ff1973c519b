import { Matrix } from 'ml-matrix';
import { pValueFloor } from '../../../common/limits';
import { holm } from '../../calibration/multiplicity';
import type { Calibration, NullModel } from '../../calibration/observation';
import { BUDGETS } from '../../inference/budget';
import { comparedPairs, type ComparisonMethod } from '../../inference/comparisons/method';
import { drawReplicates, replicatePValue } from '../../inference/replicates';
import { attempt } from '../../numeric/failure';
import { momentsIn, plainFrame } from '../../numeric/frame';
import { inverseForm } from '../../numeric/matrix';
import { PART_ROWS } from '../../numeric/pass';
import { ofEachGroup, pickRows, type Sample } from '../../numeric/sample';
import { added, scaled, times } from '../../numeric/vector';
import { costOfShuffle, labelStatistic, lawOf, rescored, type GroupScores } from './methods';
import { shuffledLabels } from './null-models';

/** What the main test hands on. */
export interface Grouped extends GroupScores {
  members: Int32Array[];
}

export interface PairTest {
  groups: [number, number];
  statistic: number;
  pValue: number;
  adjustedPValue: number;
}

export interface Pairwise {
  tests: PairTest[];
  /** The smallest p-value that the shuffles allow; 0 without them. */
  floor: number;
}

/**
 * The same statistic on each two groups. As in Dunn's test, the rows keep the scores that they got among all
 * groups, so nothing is fitted again. A pair with too few rows is left out.
 */
export function pairwiseTests(grouped: Grouped, { calibration, alpha, compare }: ComparisonMethod): Pairwise {
  const { members, variant } = grouped;
  const pairs = comparedPairs(members.length, compare);
  // After Holm's adjustment, the floor of a shuffled p-value must still lie well below the level.
  const shuffled =
    calibration.method !== 'asymptotic' &&
    pairs.length / (calibration.replicates + 1) <= alpha / 2 &&
    (members.length - 1) * costOfShuffle(grouped, members.length) * calibration.replicates <= BUDGETS.pairs;
  const plain = variant === 'rank' || variant === 'pillai' ? plainPairStatistic(grouped) : undefined;
  const tests = pairs.flatMap(([a, b]) => {
    const rows = members[a].length + members[b].length;
    const statistic = plain ? plain(a, b) : attempt(() => testOfPair(grouped, a, b).statistic);
    if (statistic === undefined || Number.isNaN(statistic)) return [];
    const pValue = shuffled
      ? attempt(() => shuffledPValue(grouped, a, b, calibration))
      : lawOf(grouped, rows, 2).pValue(variant === 'pillai' ? statistic / rows : statistic);
    return pValue === undefined ? [] : [{ groups: [a, b] as [number, number], statistic, pValue }];
  });
  const adjusted = holm(tests.map(({ pValue }) => pValue));
  return {
    tests: tests.map((test, i) => ({ ...test, adjustedPValue: adjusted[i] })),
    floor: shuffled ? pValueFloor(calibration.replicates) : 0,
  };
}

/** Σ Tᵢ and Σ TᵢTᵢ′ over some rows, a stretch at a time, so that no large copy is made. */
function momentsOfRows(scores: Sample, rows: Int32Array): { sum: number[]; scatter: Matrix } {
  const stretches = times(Math.ceil(rows.length / PART_ROWS), (s) => rows.subarray(s * PART_ROWS, (s + 1) * PART_ROWS));
  return ofEachGroup(scores, stretches, (picked) => momentsIn(picked, plainFrame(scores.k))).reduce((total, part) => ({
    sum: added(total.sum, part.sum),
    scatter: total.scatter.add(part.scatter),
  }));
}

/** Q = (n_a·n_b/n)·(T̄_a − T̄_b)′B⁻¹(T̄_a − T̄_b), from each group's moments, so that the rows are read once. */
function plainPairStatistic({ members, scores }: Grouped): (a: number, b: number) => number | undefined {
  const moments = members.map((rows) => momentsOfRows(scores, rows));
  return (a, b) => {
    const [sizeA, sizeB] = [members[a].length, members[b].length];
    const rows = sizeA + sizeB;
    if (rows < scores.k + 2) return undefined;
    const mean = Matrix.columnVector(added(moments[a].sum, moments[b].sum)).div(rows);
    const variance = Matrix.add(moments[a].scatter, moments[b].scatter).div(rows).sub(mean.mmul(mean.transpose()));
    const gap = inverseForm(variance, added(scaled(moments[a].sum, 1 / sizeA), moments[b].sum, -1 / sizeB));
    return gap === undefined ? undefined : (gap * sizeA * sizeB) / rows;
  };
}

function testOfPair(grouped: Grouped, a: number, b: number): { statistic: number; shuffles: NullModel } {
  const { members, scores } = grouped;
  const pair = rescored(grouped, pickRows(scores, [...members[a], ...members[b]]));
  const codes = new Int32Array(pair.scores.n).fill(1, members[a].length);
  const statisticOf = labelStatistic(pair, [members[a].length, members[b].length]);
  return { statistic: statisticOf(codes), shuffles: shuffledLabels(codes, costOfShuffle(pair, 2), statisticOf) };
}

function shuffledPValue(grouped: Grouped, a: number, b: number, calibration: Calibration): number {
  const { statistic, shuffles } = testOfPair(grouped, a, b);
  const drawn = drawReplicates(shuffles, calibration);
  return replicatePValue({ statistic, law: lawOf(grouped, grouped.scores.n, 2) }, drawn).pValue;
}
