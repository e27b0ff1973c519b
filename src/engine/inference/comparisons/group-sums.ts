import { signedScores } from '../../estimators/signed-scores';
import { tallyMedian, type PooledTally } from '../../numeric/tally';
import type { Score } from '../../scores/score';

/** The sums of one column's scores, and of their squares, in each group. */
export class GroupSums {
  readonly totals: Float64Array;
  readonly squares: Float64Array;
  private readonly n: number;

  /** With `weighted`, each group is judged by its own variance. */
  constructor(
    readonly sizes: number[],
    private readonly weighted: boolean,
  ) {
    [this.totals, this.squares] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
    this.n = sizes.reduce((rows, size) => rows + size, 0);
  }

  /** Scores a pooled column as the test of one column does, about its median. It leaves the scores in `scores`. */
  fromTally(pooled: PooledTally, score: Score, scores: Float64Array): this {
    const { totals, squares } = this;
    const { groups, counts } = pooled;
    signedScores(pooled, tallyMedian(pooled), score, scores);
    totals.fill(0);
    squares.fill(0);
    for (let i = 0; i < groups.length; i++) {
      totals[groups[i]] += counts[i] * scores[i];
      squares[groups[i]] += counts[i] * scores[i] * scores[i];
    }
    return this;
  }

  fromRows(scores: Float64Array, codes: Int32Array): this {
    const { totals, squares } = this;
    totals.fill(0);
    squares.fill(0);
    for (let i = 0; i < codes.length; i++) {
      totals[codes[i]] += scores[i];
      squares[codes[i]] += scores[i] * scores[i];
    }
    return this;
  }

  mean(g: number): number {
    return this.totals[g] / this.sizes[g];
  }

  /** The variance of all the scores, about their mean. */
  variance(): number {
    let [total, square] = [0, 0];
    for (let g = 0; g < this.sizes.length; g++) {
      total += this.totals[g];
      square += this.squares[g];
    }
    return square / this.n - (total / this.n) ** 2;
  }

  /** 1/w_g: the variance of group g's mean. The floor keeps a group of equal values finite. */
  private meanVariance(g: number, pooled: number): number {
    const own = this.weighted ? Math.max(1e-6 * pooled, this.squares[g] / this.sizes[g] - this.mean(g) ** 2) : pooled;
    return own / this.sizes[g];
  }

  /** Q = Σ w_g·(T̄_g − m)², where m is the weighted mean. */
  q(): number {
    const pooled = this.variance();
    let [weight, total, square] = [0, 0, 0];
    for (let g = 0; g < this.sizes.length; g++) {
      const w = 1 / this.meanVariance(g, pooled);
      weight += w;
      total += w * this.mean(g);
      square += w * this.mean(g) ** 2;
    }
    return Math.max(0, square - (total * total) / weight) || 0;
  }

  /** z = (T̄_b − T̄_a)/√(1/w_a + 1/w_b) */
  z(a: number, b: number, pooled = this.variance()): number {
    return (this.mean(b) - this.mean(a)) / Math.sqrt(this.meanVariance(a, pooled) + this.meanVariance(b, pooled)) || 0;
  }
}
