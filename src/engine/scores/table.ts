import { PolynomialFit } from '../numeric/chebyshev';

const TERMS = 8;
const polynomials = new PolynomialFit(TERMS);
/** There are 2³ stretches from one power of two to the next, so each is 8 to 15 times shorter than its way to the end. */
const STRETCH_BITS = 3;
/** Within this many half ranks of an end, a stretch has fewer ranks than a polynomial has terms. */
const EXACT_REACH = 2 ** 7;
const TOLERANCE = 1e-11;
/** Past this many rows the scores no longer fit in the cache, and a polynomial is quicker than a look-up. */
const MOST_LOOKED_UP = 2 ** 17;

/**
 * The scores of all ranks among `count` rows. Ranks come doubled, and a row that is not ranked has 0. K is smooth but
 * at the ends, so a polynomial stands for it on each stretch, which spares a logarithm and an exponential for each rank.
 */
export class ScoreTable {
  /** Twice count + 1. */
  private readonly top: number;
  /** Those of each stretch from the lower end and then of its mirror image. NaN where there is no polynomial. */
  private readonly terms: Float64Array;
  private wholeScores?: Float64Array;
  private halfScores?: Float64Array;

  constructor(
    private readonly scoreOf: (rank: number) => number,
    private readonly count: number,
  ) {
    const top = (this.top = 2 * (count + 1));
    this.terms = new Float64Array(2 * TERMS * (stretchOf(Math.max(EXACT_REACH, count + 1)) + 1)).fill(NaN);
    for (let first = EXACT_REACH; first <= count + 1; first += 1 << shiftOf(first)) {
      const reach = (1 << shiftOf(first)) / 2;
      const at = 2 * TERMS * stretchOf(first);
      this.fit(at, (t) => scoreOf((first + reach * (1 + t)) / 2));
      this.fit(at + TERMS, (t) => scoreOf((top - first - reach * (1 + t)) / 2));
    }
  }

  at(doubled: Int32Array): Float64Array {
    const out = new Float64Array(doubled.length);
    if (this.count > MOST_LOOKED_UP) for (let i = 0; i < out.length; i++) out[i] = this.computed(doubled[i]);
    else {
      const { whole } = this;
      for (let i = 0; i < out.length; i++) out[i] = doubled[i] & 1 ? this.half(doubled[i]) : whole[doubled[i] >> 1];
    }
    return out;
  }

  /** Σ signᵢ·scoreᵢ. It is quick for any count if the ranks ascend. */
  signedSum(doubled: Int32Array, signs: Int8Array): number {
    const { whole } = this;
    let total = 0;
    for (let i = 0; i < doubled.length; i++)
      total += signs[i] * (doubled[i] & 1 ? this.half(doubled[i]) : whole[doubled[i] >> 1]);
    return total;
  }

  private get whole(): Float64Array {
    if (this.wholeScores) return this.wholeScores;
    const scores = new Float64Array(this.count + 1);
    for (let rank = 1; rank < scores.length; rank++) scores[rank] = this.computed(2 * rank);
    return (this.wholeScores = scores);
  }

  /** Only ties give half ranks, so those wait until they are needed. */
  private half(doubled: number): number {
    if (this.count > MOST_LOOKED_UP) return this.computed(doubled);
    this.halfScores ??= new Float64Array(this.count + 1);
    return (this.halfScores[doubled >> 1] ||= this.computed(doubled));
  }

  private computed(doubled: number): number {
    const { terms: c, top } = this;
    // Which end is nearer is a toss of a coin, so it is found without a branch.
    const isUpper = (top - 2 * doubled) >>> 31;
    const fromEnd = doubled + isUpper * (top - 2 * doubled);
    if (fromEnd < EXACT_REACH) return doubled === 0 ? 0 : this.scoreOf(doubled / 2);
    const length = 1 << shiftOf(fromEnd);
    const t = (2 * (fromEnd & (length - 1))) / length - 1;
    const at = TERMS * (2 * stretchOf(fromEnd) + isUpper);
    const square = t * t;
    const low = c[at] + t * c[at + 1] + square * (c[at + 2] + t * c[at + 3]);
    const high = c[at + 4] + t * c[at + 5] + square * (c[at + 6] + t * c[at + 7]);
    const score = low + square * square * high;
    return Number.isNaN(score) ? this.scoreOf(doubled / 2) : score;
  }

  private fit(at: number, exact: (t: number) => number): void {
    const { powers, error, least } = polynomials.of(exact);
    // The terms fall by a factor of over 30, so the first that is left out is far below the last.
    if (error / 10 < TOLERANCE * least) this.terms.set(powers, at);
  }
}

/** The stretch that lies this many half ranks from an end is 2 to this power long. */
function shiftOf(fromEnd: number): number {
  return 31 - STRETCH_BITS - Math.clz32(fromEnd);
}

function stretchOf(fromEnd: number): number {
  const shift = shiftOf(fromEnd);
  return (shift << STRETCH_BITS) + (fromEnd >> shift);
}
