import { replicatedLaw, type LargestLaw } from '../../calibration/multiplicity';
import type { Calibration } from '../../calibration/observation';
import { invert, type IntervalEstimate } from '../../estimators/inversion';
import { covarianceAbout, meanOf } from '../../estimators/moments';
import { signedScores } from '../../estimators/signed-scores';
import { replicatesForColumns } from '../../inference/budget';
import { drawJointReplicates } from '../../inference/replicates';
import { flippedSums } from '../../numeric/flipped-sums';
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
import type { Score } from '../../scores/score';
import { largestNormal, largestStudent } from '../shared/column-tests';

/** One column's test and interval, valid for all the columns at once. */
export interface ColumnLocation extends IntervalEstimate {
  z: number;
  pValue: number;
  /** For ratings and counts: the shares of the rows above, below and at the value tested. */
  shares?: ReturnType<typeof sharesAbout>;
}

export interface ColumnLocations {
  columns: ColumnLocation[];
  /** The smallest p-value that the replicates allow; 0 without them. */
  floor: number;
}

/** Past this |z| a column is plainly off target, and its scores about the target no longer show its correlations. */
const OFF_TARGET = 3;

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
export function signedRankZ(
  tally: Tally,
  center: number,
  score: Score,
  scores = new Float64Array(tally.values.length),
): number {
  const [total, squares] = scoreSums(tally, center, score, scores);
  return total / Math.sqrt(squares) || 0;
}

export interface RankedColumns {
  /** Each column, over all the rows. */
  tallies: Tally[];
  /** The rows that the test flips. */
  flipped: Sample;
  target: number[];
  score: Score;
  /** The large-sample test divides by n·m₂, and not by the scores' own sum of squares. */
  nominalVariance: boolean;
}

/** Inverts each column's signed-rank test, at the critical value of the largest |z| under sign flips. */
export function rankLocations(ranked: RankedColumns, calibration: Calibration, alpha: number): ColumnLocations {
  const { tallies, target, score } = ranked;
  const zs = tallies.map((tally, j) => signedRankZ(tally, target[j], score));
  const law = largestUnderFlips(ranked, zs, calibration);
  const critical = law.critical(alpha);
  const columns = tallies.map((tally, j): ColumnLocation => {
    const { values, n } = tally;
    const [scores, tied] = [new Float64Array(values.length), isHeavilyTied(tally)];
    const found = invert(
      {
        z: (center) => signedRankZ(tally, center, score, scores),
        tested: target[j],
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

function largestUnderFlips(ranked: RankedColumns, zs: number[], calibration: Calibration): LargestLaw {
  const { tallies, flipped, target, score, nominalVariance } = ranked;
  const { n, k } = flipped;
  const replicates = replicatesForColumns(calibration, 300 + 1.5 * n * k);
  if (replicates === 0) {
    if (k > 1 || !nominalVariance) return largestNormal(k);
    const [, squares] = scoreSums(tallies[0], target[0], score, new Float64Array(tallies[0].values.length));
    return largestNormal(1, (n * score.meanSquare) / squares);
  }
  const terms = tallies.map((tally, j) => {
    const center = k > 1 && Math.abs(zs[j]) > OFF_TARGET && !isHeavilyTied(tally) ? tallyMedian(tally) : target[j];
    const scores = new Float64Array(tally.values.length);
    const unit = 1 / (Math.sqrt(scoreSums(tally, center, score, scores)[1]) || 1);
    return columnOf(flipped, j).map((value) => unit * scores[nearestEntry(tally, value)]);
  });
  const flip = flippedSums(terms);
  const draw = (random: Random, largest: Float64Array): void => {
    const sums = flip(random);
    for (let j = 0; j < k; j++) largest[0] = Math.max(largest[0], Math.abs(sums[j]));
  };
  return replicatedLaw(drawJointReplicates(1, draw, { replicates, seed: calibration.seed })[0]);
}

/** Student's test and interval for each column's mean. */
export function meanLocations(sample: Sample, target: number[], alpha: number): ColumnLocations {
  const { n, k } = sample;
  const means = meanOf(sample);
  const variances = covarianceAbout(sample, means).diag();
  const law = largestStudent(k, n - 1);
  const critical = law.critical(alpha);
  const columns = times(k, (j): ColumnLocation => {
    const error = Math.sqrt(variances[j] / (n - 1));
    const z = (means[j] - target[j]) / error;
    return {
      estimate: means[j],
      interval: [means[j] - critical * error, means[j] + critical * error],
      z,
      pValue: law.pValue(Math.abs(z)),
    };
  });
  return { columns, floor: 0 };
}
