import type { Matrix } from 'ml-matrix';
import { doublesBeside } from '../../common/shared-memory';
import { EstimatorFailure, Overflow } from '../numeric/failure';
import { distancesIn, momentsIn, rowsIn, type Frame } from '../numeric/frame';
import { rankMagnitudes, type Ranks } from '../numeric/ranks';
import type { Sample } from '../numeric/sample';
import { longSum } from '../numeric/vector';

/** The rows in a frame, each split into a distance d and a direction U. Every rank statistic starts here. */
export class Polar {
  readonly distances: Float64Array;
  private ranked?: Ranks;

  constructor(
    readonly sample: Sample,
    readonly frame: Frame,
  ) {
    this.distances = distancesIn(sample, frame);
    if (!Number.isFinite(longSum(this.distances))) throw new Overflow();
  }

  /** A row exactly at the centre has no direction, and no rank. */
  get distanceRanks(): Ranks {
    return (this.ranked ??= rankMagnitudes(this.distances, 'left out'));
  }

  /** The same for a statistic, which needs more ranked rows than columns. */
  get ranks(): Ranks {
    const { count } = this.distanceRanks;
    if (count <= this.sample.k)
      throw new EstimatorFailure(`Too few rows lie away from the centre: ${count} of ${this.sample.n}.`);
    return this.distanceRanks;
  }

  /** S_K: the mean of KᵢUᵢUᵢ′ over the ranked rows. */
  scoredScatter(scores: Float64Array): Matrix {
    return momentsIn(this.sample, this.frame, this.over(scores, 2)).scatter.div(this.ranks.count);
  }

  /** Σ KᵢUᵢ */
  scoredSum(scores: Float64Array): number[] {
    return momentsIn(this.sample, this.frame, this.over(scores, 1)).sum;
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
