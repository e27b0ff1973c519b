import { Matrix } from 'ml-matrix';
import { holm } from '../../calibration/holm';
import { chiSquareLaw } from '../../calibration/law';
import { replicatePValue, replicator, type Calibration } from '../../calibration/replicates';
import { momentFrame } from '../../estimators/moments';
import { attempt } from '../../numeric/failure';
import { momentsIn, plainFrame, rowsIn } from '../../numeric/frame';
import { inverseForm } from '../../numeric/matrix';
import { pickRows, type Sample } from '../../numeric/sample';
import { added, scaled, times } from '../../numeric/vector';
import { betweenGroups, shuffleCost, shuffledLabels } from './statistic';

export const MOST_PAIRED_GROUPS = 20;
/** Shuffling every pair may take about this long beside the main test. */
const SHUFFLING_NANOSECONDS = 2e9;

/** What the main test hands on. */
export interface Grouped {
  members: Int32Array[];
  scores: Sample;
  calibration: Calibration;
  /** The large-sample p-value of Q between two groups with that many rows. */
  pairPValue(statistic: number, rows: number): number;
}

export interface PairTest {
  groups: [number, number];
  statistic: number;
  pValue: number;
  adjustedPValue: number;
}

export interface Pairwise {
  tests: PairTest[];
  shuffled: boolean;
}

/**
 * The same statistic on each two groups. As in Dunn's test, the rows keep the scores that they got among all
 * groups, so nothing is fitted again. A pair with too few rows is left out.
 */
export function pairwiseTests(grouped: Grouped, alpha: number): Pairwise {
  const { members, scores, calibration } = grouped;
  const { n, k } = scores;
  const pairs = members.flatMap((_, a) => times(members.length - a - 1, (b): [number, number] => [a, a + b + 1]));
  // After Holm's adjustment, the floor of a shuffled p-value must still lie well below the level.
  const shuffled =
    calibration.method !== 'asymptotic' &&
    pairs.length / (calibration.replicates + 1) <= alpha / 2 &&
    (members.length - 1) * shuffleCost(n, k) * calibration.replicates <= SHUFFLING_NANOSECONDS;
  const moments = members.map((rows) => momentsIn(pickRows(scores, rows), plainFrame(k)));
  const tests = pairs.flatMap(([a, b]) => {
    const [sizeA, sizeB] = [members[a].length, members[b].length];
    const rows = sizeA + sizeB;
    const mean = Matrix.columnVector(added(moments[a].sum, moments[b].sum)).div(rows);
    const variance = Matrix.add(moments[a].scatter, moments[b].scatter).div(rows).sub(mean.mmul(mean.transpose()));
    const gap =
      rows >= k + 2
        ? inverseForm(variance, added(scaled(moments[a].sum, 1 / sizeA), moments[b].sum, -1 / sizeB))
        : undefined;
    if (gap === undefined) return [];
    const statistic = (gap * sizeA * sizeB) / rows;
    const pValue = shuffled ? attempt(() => shuffledPValue(grouped, a, b)) : grouped.pairPValue(statistic, rows);
    return pValue === undefined ? [] : [{ groups: [a, b] as [number, number], statistic, pValue }];
  });
  const adjusted = holm(tests.map(({ pValue }) => pValue));
  return { tests: tests.map((test, i) => ({ ...test, adjustedPValue: adjusted[i] })), shuffled };
}

function shuffledPValue({ members, scores, calibration }: Grouped, a: number, b: number): number {
  const pair = pickRows(scores, [...members[a], ...members[b]]);
  const codes = new Int32Array(pair.n).fill(1, members[a].length);
  const statisticOf = betweenGroups(rowsIn(pair, momentFrame(pair)), [members[a].length, members[b].length]);
  const replicate = replicator(shuffledLabels(codes, pair.k, statisticOf), calibration.seed);
  const drawn = new Float64Array(calibration.replicates).map((_, index) => replicate(index));
  return replicatePValue({ statistic: statisticOf(codes), law: chiSquareLaw(pair.k) }, drawn).pValue;
}
