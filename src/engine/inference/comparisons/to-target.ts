import { replicatedLaw, type LargestLaw } from '../../calibration/multiplicity';
import type { Calibration } from '../../calibration/observation';
import { invert } from '../../estimators/inversion';
import { covarianceAbout, meanOf } from '../../estimators/moments';
import { signedScores } from '../../estimators/signed-scores';
import { replicatesForColumns } from '../../inference/budget';
import { drawJointReplicates } from '../../inference/replicates';
import { flippedSums } from '../../numeric/flipped-sums';
import { Memo } from '../../numeric/memo';
import { Random } from '../../numeric/random';
import { columnOf, type Sample } from '../../numeric/sample';
import {
  isHeavilyTied,
  nearestEntry,
  sharesAbout,
  tallyMedian,
  tallyStep,
  tallyWidth,
  type Tally,
} from '../../numeric/tally';
import { times } from '../../numeric/vector';
import { scoreNamed, type Score } from '../../scores/score';
import { largestNormal, studentComparisons, type Compared, type ComparisonMethod } from './method';

export interface ComparedColumn extends Compared {
  /** For ratings and counts: the shares of the rows above, below and at the value tested. */
  shares?: ReturnType<typeof sharesAbout>;
}

/** Each column set against its value under the null. */
export interface ColumnComparisons {
  columns: ComparedColumn[];
  /** The smallest p-value that the replicates allow; 0 without them. */
  floor: number;
  /** Whether some column's median is plainly off target, which no skew can bring about. */
  medianIsOff: boolean;
}

export interface TargetedColumns {
  sample: Sample;
  /** Each column, over all the rows. */
  tallies: Tally[];
  /** The rows that the test flips. */
  flipped: Sample;
  target: number[];
  /** The large-sample test divides by n·m₂, and not by the scores' own sum of squares. */
  nominalVariance: boolean;
}

type RankedColumns = TargetedColumns & { score: Score };

/** Beyond this z, a sign test would reject at any usual level, even after a search through the columns. */
const CLEAR = 3.9;
/** Past this |z| a column is plainly off target, and its scores about the target no longer show its correlations. */
const OFF_TARGET = 3;
/** The critical value of the flips varies by less than this share from one centre to another. */
const NEAR_CRITICAL = 0.15;
/** With more rows, the flips about each centre would cost more than the little that they change. */
const MOST_ROWS_FLIPPED_AGAIN = 2000;

/** Σ Kᵢ and Σ Kᵢ² over the signed scores about `center`, which it leaves in `scores`. */
function scoreSums(tally: Tally, center: number, score: Score, scores: Float64Array): [total: number, squares: number] {
  signedScores(tally, center, score, scores);
  const { counts } = tally;
  let total = 0;
  let squares = 0;
  for (let i = 0; i < counts.length; i++) {
    total += counts[i] * scores[i];
    squares += counts[i] * scores[i] * scores[i];
  }
  return [total, squares];
}

/** z = Σ Kᵢ/√(Σ Kᵢ²): the signed-rank statistic of one column, with variance 1 under sign flips. */
function signedRankZ(
  tally: Tally,
  center: number,
  score: Score,
  scores = new Float64Array(tally.values.length),
): number {
  const [total, squares] = scoreSums(tally, center, score, scores);
  return total / Math.sqrt(squares) || 0;
}

export function compareToTarget(
  columns: TargetedColumns,
  { score, calibration, alpha }: ComparisonMethod,
): ColumnComparisons {
  const { sample, tallies, target } = columns;
  const sign = scoreNamed('sign', 'location', 1);
  return {
    ...(score ? compareSignedRanks({ ...columns, score }, calibration, alpha) : compareMeans(sample, target, alpha)),
    medianIsOff: tallies.some((tally, j) => Math.abs(signedRankZ(tally, target[j], sign)) > CLEAR),
  };
}

/**
 * Tests each column by its signed ranks, against the largest |z| under sign flips. The estimates and intervals invert
 * that test with flips about the columns' own middles, so they are the same whatever value is tested.
 */
function compareSignedRanks(
  ranked: RankedColumns,
  calibration: Calibration,
  alpha: number,
): Omit<ColumnComparisons, 'medianIsOff'> {
  const { sample, tallies, flipped, target, score } = ranked;
  const zs = tallies.map((tally, j) => signedRankZ(tally, target[j], score));
  const isOff = (j: number): boolean => sample.k > 1 && Math.abs(zs[j]) > OFF_TARGET && !isHeavilyTied(tallies[j]);
  const centers = tallies.map((tally, j) => (isOff(j) ? tallyMedian(tally) : target[j]));
  const law = largestUnderFlips(ranked, flipped, centers, calibration);
  const critical = largestUnderFlips(ranked, sample, tallies.map(middleOf), calibration).critical(alpha);
  const columns = tallies.map((tally, j): ComparedColumn => {
    const { values, n } = tally;
    const [scores, tied] = [new Float64Array(values.length), isHeavilyTied(tally)];
    const z = (center: number): number => signedRankZ(tally, center, score, scores);
    const found = invert(
      {
        z: sample.k === 1 && n <= MOST_ROWS_FLIPPED_AGAIN ? onOwnFlips(z, critical, ranked, calibration, alpha) : z,
        origin: values[nearestEntry(tally, tallyMedian(tally))],
        guess: tallyMedian(tally),
        error: (tallyWidth(tally) || 1) / Math.sqrt(n),
        range: [values[0], values[values.length - 1]],
        step: tallyStep(tally),
        tied,
      },
      critical,
    );
    return {
      ...found,
      z: zs[j],
      pValue: law.pValue(Math.abs(zs[j])),
      ...(tied && { shares: sharesAbout(tally, target[j]) }),
    };
  });
  return { columns, floor: law.floor };
}

/** The median of ratings. Measurements take a point just beside it, about which no two distances tie. */
function middleOf(tally: Tally): number {
  return tallyMedian(tally) + (isHeavilyTied(tally) ? 0 : 0.1 * tallyStep(tally));
}

/**
 * For a single column: z, rescaled near `critical` by the critical value of the flips about each centre itself. The
 * interval then holds a value exactly when the test of that value does not reject.
 */
function onOwnFlips(
  z: (center: number) => number,
  critical: number,
  ranked: RankedColumns,
  calibration: Calibration,
  alpha: number,
): (center: number) => number {
  const known = new Memo();
  return (center) => {
    const plain = z(center);
    if (!(Math.abs(Math.abs(plain) / critical - 1) < NEAR_CRITICAL)) return plain;
    return known.get(String(plain), () => {
      const values = ranked.sample.values.filter((value) => value !== center);
      const own = largestUnderFlips(ranked, { values, n: values.length, k: 1 }, [center], calibration).critical(alpha);
      return plain * Math.max(1 - NEAR_CRITICAL, critical / own);
    });
  };
}

function largestUnderFlips(
  { tallies, score, nominalVariance }: RankedColumns,
  rows: Sample,
  centers: number[],
  calibration: Calibration,
): LargestLaw {
  const { n, k } = rows;
  const replicates = replicatesForColumns(calibration, 300 + 1.5 * n * k);
  if (replicates === 0) {
    if (k > 1 || !nominalVariance) return largestNormal(k);
    const [, squares] = scoreSums(tallies[0], centers[0], score, new Float64Array(tallies[0].values.length));
    return largestNormal(1, (n * score.meanSquare) / squares);
  }
  const terms = tallies.map((tally, j) => {
    const scores = new Float64Array(tally.values.length);
    const unit = 1 / (Math.sqrt(scoreSums(tally, centers[j], score, scores)[1]) || 1);
    return columnOf(rows, j).map((value) => unit * scores[nearestEntry(tally, value)]);
  });
  const flip = flippedSums(terms);
  const draw = (random: Random, largest: Float64Array): void => {
    const sums = flip(random);
    for (let j = 0; j < k; j++) largest[0] = Math.max(largest[0], Math.abs(sums[j]));
  };
  return replicatedLaw(drawJointReplicates(1, draw, { replicates, seed: calibration.seed })[0]);
}

function compareMeans(sample: Sample, target: number[], alpha: number): Omit<ColumnComparisons, 'medianIsOff'> {
  const { n, k } = sample;
  const means = meanOf(sample);
  const variances = covarianceAbout(sample, means).diag();
  const compared = studentComparisons(k, n - 1, alpha);
  return { columns: times(k, (j) => compared(means[j], Math.sqrt(variances[j] / (n - 1)), target[j])), floor: 0 };
}
