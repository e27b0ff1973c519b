import { ChebyshevSeries } from '../numeric/chebyshev';

const NODES = 8;
/** A stretch of ranks is this many times shorter than its distance from the nearer end, where K is not smooth. */
const STRETCH_RATIO = 10;
const TOLERANCE = 1e-11;

/** The scores of all ranks among `count` rows. Only ties give half ranks, so those wait until they are needed. */
export class ScoreTable {
  /** By rank. A row that is not ranked has 0. */
  readonly whole: Float64Array;
  private halves?: Float64Array;

  constructor(
    private readonly scoreOf: (rank: number) => number,
    count: number,
  ) {
    this.whole = new Float64Array(count + 1);
    for (let first = 1; first <= count;) {
      const length = Math.ceil(Math.min(first, count + 1 - first) / STRETCH_RATIO);
      if (length < 2 * NODES || !this.interpolate(first, length))
        for (let rank = first; rank < first + length; rank++) this.whole[rank] = scoreOf(rank);
      first += length;
    }
  }

  half(doubledRank: number): number {
    this.halves ??= new Float64Array(this.whole.length);
    return (this.halves[doubledRank >> 1] ||= this.scoreOf(doubledRank / 2));
  }

  /** Fills a stretch from a polynomial, which spares a logarithm and an exponential for each rank. False if none fits. */
  private interpolate(first: number, length: number): boolean {
    const reach = (length - 1) / 2;
    const series = new ChebyshevSeries((t) => this.scoreOf(first + reach * (1 + t)), NODES);
    // The terms fall by a factor of about 4·STRETCH_RATIO, so the first that is left out is far below the last.
    if (!(series.error / STRETCH_RATIO < TOLERANCE * Math.min(series.at(-1), series.at(1)))) return false;
    fillFrom(series.powers(), this.whole.subarray(first, first + length));
    return true;
  }
}

/** A polynomial with `NODES` coefficients at even steps from −1 to 1, written out so that the loop has no inner one. */
function fillFrom([c0, c1, c2, c3, c4, c5, c6, c7]: number[], out: Float64Array): void {
  const step = 2 / (out.length - 1);
  for (let i = 0; i < out.length; i++) {
    const t = i * step - 1;
    out[i] = c0 + t * (c1 + t * (c2 + t * (c3 + t * (c4 + t * (c5 + t * (c6 + t * c7))))));
  }
}
