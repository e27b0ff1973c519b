import type { Matrix } from 'ml-matrix';
import { doublesBeside } from '../../common/shared-memory';
import { EstimatorFailure, Overflow } from '../numeric/failure';
import { distancesIn, momentsIn, rowsIn, sumIn, type Frame } from '../numeric/frame';
import { rankMagnitudes, type Ranks } from '../numeric/ranks';
import type { Sample } from '../numeric/sample';
import type { Score } from '../scores/score';

/** How many distances are above zero. */
function countOffCenter(distances: Float64Array): number {
  let count = 0;
  for (let i = 0; i < distances.length; i++) {
    if (!(distances[i] < Infinity)) throw new Overflow();
    if (distances[i] > 0) count++;
  }
  return count;
}

function signsOf(distances: Float64Array): Float64Array {
  const signs = new Float64Array(distances.length);
  for (let i = 0; i < signs.length; i++) if (distances[i] > 0) signs[i] = 1;
  return signs;
}

/** The rows in a frame, each split into a distance d and a direction U. Every rank statistic starts here. */
export class Polar {
  readonly distances: Float64Array;
  private ranked?: Ranks;
  private readonly offCenter: number;

  constructor(
    readonly sample: Sample,
    readonly frame: Frame,
  ) {
    this.distances = distancesIn(sample, frame);
    this.offCenter = countOffCenter(this.distances);
  }

  /** A row exactly at the centre has no direction, and no rank. */
  get ranks(): Ranks {
    return (this.ranked ??= rankMagnitudes(this.distances, 'left out'));
  }

  /** How many rows are ranked. A statistic needs more of them than columns. */
  get count(): number {
    if (this.offCenter <= this.sample.k)
      throw new EstimatorFailure({ code: 'few-off-center', offCenter: this.offCenter, n: this.sample.n });
    return this.offCenter;
  }

  /** Kᵢ = K(Rᵢ/(count+1)), and 0 for a row at the centre. The sign score needs no ranks. */
  scores(score: Score): Float64Array {
    return score.isConstant ? signsOf(this.distances) : score.at({ doubled: this.ranks.doubled, count: this.count });
  }

  /** S_K: the mean of KᵢUᵢUᵢ′ over the ranked rows. */
  scoredScatter(scores: Float64Array): Matrix {
    return momentsIn(this.sample, this.frame, this.over(scores, 2)).scatter.div(this.count);
  }

  /** Σ KᵢUᵢ */
  scoredSum(scores: Float64Array): number[] {
    return sumIn(this.sample, this.frame, this.over(scores, 1));
  }

  /** The rows factor·KᵢUᵢ. */
  scoredRows(scores: Float64Array, factor = 1): Sample {
    return rowsIn(this.sample, this.frame, this.over(scores, 1, factor));
  }

  /** The weights factor·K/dᵖ, which turn Z or ZZ′ into its scored direction. */
  private over(scores: Float64Array, power: 1 | 2, factor = 1): Float64Array {
    const { distances } = this;
    const weights = doublesBeside(this.sample.values, distances.length);
    for (let i = 0; i < weights.length; i++) {
      const d = distances[i];
      if (d > 0) weights[i] = (factor * scores[i]) / (power === 1 ? d : d * d);
    }
    return weights;
  }
}
