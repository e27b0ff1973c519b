import { startKernel } from '../../common/webassembly';
import { PolynomialFit } from '../numeric/chebyshev';
import { lazy } from '../numeric/memo';
import { bytes } from './stretches.wasm';

/** The loop of `stretches.as.ts`. */
interface Kernel {
  evaluate(out: number, left: number, terms: number, doubled: number, count: number, top: number): number;
}

const TERMS = 8;
const polynomials = new PolynomialFit(TERMS);
/** There are 2³ stretches from one power of two to the next, so each is 8 to 15 times shorter than its way to the end. */
const STRETCH_BITS = 3;
/** Within this many half ranks of an end, a stretch has fewer ranks than a polynomial has terms. */
const EXACT_REACH = 2 ** 7;
const TOLERANCE = 1e-11;
/** A table pays only over many replicates of few rows. For many rows, a polynomial is quicker than a look-up. */
const MOST_LOOKED_UP = 2 ** 12;
/** The rows of one call of the kernel. There is room for as many terms, which is enough for any count. */
const BLOCK_ROWS = 2 ** 12;

const polynomialKernel = lazy(() => {
  const { exports: kernel, buffer } = startKernel<Kernel>(bytes, 24 * BLOCK_ROWS);
  const [terms, scores] = [0, 8].map((at) => new Float64Array(buffer, at * BLOCK_ROWS, BLOCK_ROWS));
  const [ranks, left] = [16, 20].map((at) => new Int32Array(buffer, at * BLOCK_ROWS, BLOCK_ROWS));
  return { kernel, terms, scores, ranks, left };
});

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
    if (this.count > MOST_LOOKED_UP) this.compute(doubled, out);
    else if (lookUpWhole(this.whole, doubled, out))
      for (let i = 0; i < out.length; i++) if (doubled[i] & 1) out[i] = this.half(doubled[i]);
    return out;
  }

  /** Σ signᵢ·scoreᵢ. It is quick for any count if the ranks ascend. */
  signedSum(doubled: Int32Array, signs: Int8Array): number {
    const halves: number[] = [];
    let total = sumWhole(this.whole, doubled, signs, halves);
    for (const i of halves) total += signs[i] * this.half(doubled[i]);
    return total;
  }

  private get whole(): Float64Array {
    if (this.wholeScores) return this.wholeScores;
    const doubled = new Int32Array(this.count + 1);
    for (let rank = 0; rank < doubled.length; rank++) doubled[rank] = 2 * rank;
    return (this.wholeScores = this.compute(doubled, new Float64Array(doubled.length)));
  }

  /** Only ties give half ranks, so those wait until they are needed. */
  private half(doubled: number): number {
    this.halfScores ??= new Float64Array(this.count + 1);
    return (this.halfScores[doubled >> 1] ||= this.scoreOf(doubled / 2));
  }

  private compute(doubled: Int32Array, out: Float64Array): Float64Array {
    const { kernel, terms, ranks, scores, left } = polynomialKernel();
    terms.set(this.terms);
    for (let first = 0; first < doubled.length; first += BLOCK_ROWS) {
      const block = doubled.subarray(first, first + BLOCK_ROWS);
      ranks.set(block);
      const addresses = [scores.byteOffset, left.byteOffset, terms.byteOffset, ranks.byteOffset] as const;
      const found = kernel.evaluate(...addresses, block.length, this.top);
      out.set(scores.subarray(0, block.length), first);
      for (const i of left.subarray(0, found)) out[first + i] = block[i] && this.scoreOf(block[i] / 2);
    }
    return out;
  }

  private fit(at: number, exact: (t: number) => number): void {
    const { powers, error, least } = polynomials.of(exact);
    // The terms fall by a factor of over 30, so the first that is left out is far below the last.
    if (error / 10 < TOLERANCE * least) this.terms.set(powers, at);
  }
}

/** Rounds half ranks down, and tells whether there were any. */
function lookUpWhole(whole: Float64Array, doubled: Int32Array, out: Float64Array): boolean {
  let bits = 0;
  for (let i = 0; i < doubled.length; i++) {
    out[i] = whole[doubled[i] >> 1];
    bits |= doubled[i];
  }
  return (bits & 1) === 1;
}

/** Puts the rows with a half rank in `halves`, and sums the others. */
function sumWhole(whole: Float64Array, doubled: Int32Array, signs: Int8Array, halves: number[]): number {
  let total = 0;
  for (let i = 0; i < doubled.length; i++) {
    if (doubled[i] & 1) halves.push(i);
    else total += signs[i] * whole[doubled[i] >> 1];
  }
  return total;
}

/** The stretch that lies this many half ranks from an end is 2 to this power long. */
function shiftOf(fromEnd: number): number {
  return 31 - STRETCH_BITS - Math.clz32(fromEnd);
}

function stretchOf(fromEnd: number): number {
  const shift = shiftOf(fromEnd);
  return (shift << STRETCH_BITS) + (fromEnd >> shift);
}
