import { replicatedLaw, sidakAdjusted, type LargestLaw } from '../../calibration/multiplicity';
import type { Calibration } from '../../calibration/observation';
import { invert, type IntervalEstimate } from '../../estimators/inversion';
import { replicatesForColumns } from '../../inference/budget';
import { drawJointReplicates } from '../../inference/replicates';
import { chiSquareTail } from '../../numeric/distributions';
import { Random } from '../../numeric/random';
import { columnOf } from '../../numeric/sample';
import {
  isHeavilyTied,
  merged,
  nearestEntry,
  pooledTally,
  tallyMedian,
  tallyStep,
  tallyWidth,
  type Tally,
} from '../../numeric/tally';
import { times } from '../../numeric/vector';
import type { Score } from '../../scores/score';
import { largestNormal } from '../shared/column-tests';
import type { GroupData } from './centers';
import { GroupSums } from './column-statistic';
import { MOST_PAIRED_GROUPS, pairsAmong } from './pairwise';

/** Group b less group a in one column. Its p-value and interval hold for all pairs and columns at once. */
export interface Difference extends IntervalEstimate {
  z: number;
  pValue: number;
}

/** The groups compared in each column alone. */
export interface ColumnComparison {
  /** Larger for a column in which the groups differ more. */
  strengths: number[];
  /** Adjusted over the columns. */
  pValues: number[];
  /** The smallest p-value that the replicates allow; 0 without them. */
  floor: number;
  difference(column: number, a: number, b: number): Difference;
}

export interface RankedGroups {
  /** By group, and then by column. */
  tallies: Tally[][];
  score: Score;
  weighted: boolean;
}

/** The rank test of one column in each, judged by the largest statistic of each shuffle. */
export function compareRanks(
  data: GroupData,
  ranked: RankedGroups,
  calibration: Calibration,
  alpha: number,
): ColumnComparison {
  const { tallies, score, weighted } = ranked;
  const { n, k } = data.sample;
  const c = tallies.length;
  const sums = new GroupSums(
    tallies.map(([first]) => first.n),
    weighted,
  );
  const pairs = c <= MOST_PAIRED_GROUPS ? pairsAmong(c) : [];
  const replicates = replicatesForColumns(calibration, 20 * n + k * (3 * n + 40 * c + 25 * pairs.length));
  const rowScores: Float64Array[] = [];
  const strengths = times(k, (j) => {
    const pooled = pooledTally(tallies.map((group) => group[j]));
    const scores = new Float64Array(pooled.values.length);
    const q = sums.fromTally(pooled, score, scores).q();
    if (replicates > 0) rowScores.push(columnOf(data.sample, j).map((value) => scores[nearestEntry(pooled, value)]));
    return q;
  });
  const laws =
    replicates > 0
      ? largestUnderShuffles(rowScores, data.labels.codes, sums, pairs, replicates, calibration.seed)
      : undefined;
  const pairLaw = laws && pairs.length > 0 ? laws.ofPairs : largestNormal((k * c * (c - 1)) / 2);
  const critical = pairLaw.critical(alpha);
  return {
    strengths,
    pValues: strengths.map((q) => laws?.ofColumns.pValue(Math.sqrt(q)) ?? sidakAdjusted(chiSquareTail(q, c - 1), k)),
    floor: laws?.ofColumns.floor ?? 0,
    difference: (j, a, b) => {
      const found = shiftBetween(tallies[a][j], tallies[b][j], ranked, critical);
      return { ...found, pValue: pairLaw.pValue(Math.abs(found.z)) };
    },
  };
}

/** The laws of the largest √Q over the columns, and of the largest |z| over the columns and the pairs. */
function largestUnderShuffles(
  rowScores: Float64Array[],
  codes: Int32Array,
  sums: GroupSums,
  pairs: [number, number][],
  replicates: number,
  seed: number,
): { ofColumns: LargestLaw; ofPairs: LargestLaw } {
  const shuffled = new Int32Array(codes.length);
  const draw = (random: Random, largest: Float64Array): void => {
    shuffled.set(codes);
    random.shuffle(shuffled);
    for (const scores of rowScores) {
      largest[0] = Math.max(largest[0], Math.sqrt(sums.fromRows(scores, shuffled).q()));
      const variance = sums.variance();
      for (const pair of pairs) largest[1] = Math.max(largest[1], Math.abs(sums.z(pair[0], pair[1], variance)));
    }
  };
  const [ofColumns, ofPairs] = drawJointReplicates(2, draw, { replicates, seed });
  return { ofColumns: replicatedLaw(ofColumns), ofPairs: replicatedLaw(ofPairs) };
}

/** The shifts δ for which the rank test of these two groups accepts that b less δ matches a. */
function shiftBetween(
  a: Tally,
  b: Tally,
  { score, weighted }: RankedGroups,
  critical: number,
): IntervalEstimate & { z: number } {
  const [first, second] = [pooledTally([a], 0), pooledTally([b], 1)];
  const both = merged(first, second);
  const [sums, scores] = [new GroupSums([a.n, b.n], weighted), new Float64Array(both.values.length)];
  const error = (Math.max(tallyWidth(a), tallyWidth(b)) || tallyWidth(both) || 1) * Math.sqrt(1 / a.n + 1 / b.n);
  const step = Math.min(...[tallyStep(a), tallyStep(b)].filter(Boolean), tallyWidth(both));
  const z = (shift: number): number => sums.fromTally(merged(first, second, -shift, both), score, scores).z(0, 1);
  const found = invert(
    {
      z,
      origin: 0,
      guess: tallyMedian(b) - tallyMedian(a),
      error,
      range: [b.values[0] - a.values[a.values.length - 1], b.values[b.values.length - 1] - a.values[0]],
      step,
      tied: isHeavilyTied(a) || isHeavilyTied(b),
    },
    critical,
  );
  return { ...found, z: z(0) };
}
