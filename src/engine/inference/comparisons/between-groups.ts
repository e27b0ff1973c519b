import { replicatedLaw, sidakAdjusted, type LargestLaw } from '../../calibration/multiplicity';
import { invert, type IntervalEstimate } from '../../estimators/inversion';
import { meanOf } from '../../estimators/moments';
import { replicatesForColumns } from '../../inference/budget';
import { drawJointReplicates } from '../../inference/replicates';
import { columnTallies } from '../../numeric/bins';
import { chiSquareTail, fTail } from '../../numeric/distributions';
import { groupSizes, membersOf } from '../../numeric/labels';
import { Random } from '../../numeric/random';
import { centered, columnOf, ofEachGroup, type Labels, type Sample } from '../../numeric/sample';
import {
  chanceOfExceeding,
  isHeavilyTied,
  merged,
  nearestEntry,
  pooledTally,
  tallyMedian,
  tallyStep,
  tallyWidth,
  type Tally,
} from '../../numeric/tally';
import { indexOfMax, times } from '../../numeric/vector';
import type { Score } from '../../scores/score';
import { GroupSums } from './group-sums';
import {
  comparedPairs,
  largestNormal,
  strongestIndices,
  studentComparisons,
  type Compared,
  type ComparisonMethod,
} from './method';

export const MOST_PAIRED_GROUPS = 20;
/** Past this many, only the columns that differ most get their differences. */
const MOST_DIFFERENCES = 400;
const COARSE_STEPS = 6;

/** `group` less `against`, in one column. All three are indices. */
export interface GroupDifference extends Compared {
  column: number;
  group: number;
  against: number;
  /** The chance that a row of `group` exceeds one of `against`, with a tie counted as half. */
  exceeds: number;
  /** Whether the column holds ratings or small counts. */
  tied: boolean;
  /** Of `group` and of `against`. */
  medians: [number, number];
}

/** The groups compared in each column alone. */
export interface GroupComparisons {
  /** Larger for a column in which the groups differ more. */
  strengths: number[];
  /** Of each column, adjusted over the columns. */
  pValues: number[];
  /** The smallest p-value that the replicates allow; 0 without them. */
  floor: number;
  differences: GroupDifference[];
}

export interface GroupedColumns {
  sample: Sample;
  labels: Labels;
  /** Whether each group is judged by its own spread. */
  weighted: boolean;
  /** By group, and then by column. They are made here unless they are at hand. */
  tallies?: Tally[][];
}

type ColumnTests = Omit<GroupComparisons, 'differences'> & {
  difference(column: number, a: number, b: number): Compared;
};
type RankedGroups = Required<GroupedColumns> & { score: Score };

/** The chosen pairs of groups in each column. Of very many groups, the highest is set against the lowest. */
export function compareGroups(grouped: GroupedColumns, method: ComparisonMethod): GroupComparisons {
  const { sample, labels } = grouped;
  const { score, compare, mayBin } = method;
  const tallies = grouped.tallies ?? ofEachGroup(sample, membersOf(labels), (rows) => columnTallies(rows, mayBin));
  const c = tallies.length;
  const pairs = c <= (compare === 'pairs' ? MOST_PAIRED_GROUPS : MOST_DIFFERENCES) ? comparedPairs(c, compare) : [];
  const family = sample.k * (pairs.length || (c * (c - 1)) / 2);
  const { difference, ...columns } = score
    ? compareRanks({ ...grouped, tallies, score }, pairs, family, method)
    : compareMeans(grouped, family, method.alpha);
  const extremes = (column: number): [number, number][] => {
    const medians = tallies.map((group) => tallyMedian(group[column]));
    const lowest = indexOfMax(medians.map((median) => -median));
    return [[lowest, indexOfMax(medians.map((median, g) => (g === lowest ? -Infinity : median)))]];
  };
  const differences = strongestIndices(columns.strengths, Math.floor(MOST_DIFFERENCES / (pairs.length || 1))).flatMap(
    (column) =>
      (pairs.length > 0 ? pairs : extremes(column)).map(([against, group]): GroupDifference => {
        const [a, b] = [tallies[against][column], tallies[group][column]];
        return {
          ...difference(column, against, group),
          column,
          group,
          against,
          exceeds: chanceOfExceeding(b, a),
          tied: (isHeavilyTied(a) || isHeavilyTied(b)) && isCoarse(a, b),
          medians: [tallyMedian(b), tallyMedian(a)],
        };
      }),
  );
  return { ...columns, differences };
}

/** Rounding can tie one narrow group. A shift still says more than a chance, if it spans many steps of the values. */
function isCoarse(a: Tally, b: Tally): boolean {
  const step = Math.max(tallyStep(a), tallyStep(b));
  return Math.abs(tallyMedian(b) - tallyMedian(a)) <= COARSE_STEPS * step || step === 0;
}

/** An analysis of variance in each column, and Student's interval for each difference. */
function compareMeans({ sample, labels }: GroupedColumns, family: number, alpha: number): ColumnTests {
  const { n, k } = sample;
  const sizes = groupSizes(labels);
  const c = sizes.length;
  const deviations = centered(sample, meanOf(sample));
  const columns = times(k, (j) => new GroupSums(sizes, false).fromRows(columnOf(deviations, j), labels.codes));
  // Q/n is the share of the variance that lies between the groups. The floor keeps a perfect split finite.
  const unexplained = columns.map((sums) => Math.max(1e-15, 1 - sums.q() / n));
  const strengths = unexplained.map((share) => ((1 - share) * (n - c)) / (share * (c - 1)));
  const compared = studentComparisons(family, n - c, alpha);
  return {
    strengths,
    pValues: strengths.map((f) => sidakAdjusted(fTail(f, c - 1, n - c), k)),
    floor: 0,
    difference: (j, a, b) => {
      const within = (columns[j].variance() * unexplained[j] * n) / (n - c);
      return compared(columns[j].mean(b) - columns[j].mean(a), Math.sqrt(within * (1 / sizes[a] + 1 / sizes[b])));
    },
  };
}

/** The rank test of each column alone, judged by the largest statistic of each shuffle. */
function compareRanks(
  ranked: RankedGroups,
  pairs: [number, number][],
  family: number,
  { calibration, alpha }: ComparisonMethod,
): ColumnTests {
  const { sample, labels, tallies, score, weighted } = ranked;
  const { n, k } = sample;
  const c = tallies.length;
  const sums = new GroupSums(
    tallies.map(([first]) => first.n),
    weighted,
  );
  const replicates = replicatesForColumns(calibration, 20 * n + k * (3 * n + 40 * c + 25 * pairs.length));
  const rowScores: Float64Array[] = [];
  const strengths = times(k, (j) => {
    const pooled = pooledTally(tallies.map((group) => group[j]));
    const scores = new Float64Array(pooled.values.length);
    const q = sums.fromTally(pooled, score, scores).q();
    if (replicates > 0) rowScores.push(columnOf(sample, j).map((value) => scores[nearestEntry(pooled, value)]));
    return q;
  });
  const laws =
    replicates > 0
      ? largestUnderShuffles(rowScores, labels.codes, sums, pairs, replicates, calibration.seed)
      : undefined;
  const pairLaw = laws && pairs.length > 0 ? laws.ofPairs : largestNormal(family);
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
