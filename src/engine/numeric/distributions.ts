import betainc from '@stdlib/math-base-special-betainc';
import betaincinv from '@stdlib/math-base-special-betaincinv';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import gammaln from '@stdlib/math-base-special-gammaln';

/** Below e^this, a quantile equals the first term of its series, and may be too small for a double. */
const TINY_LOG = -40;

export function chiSquareTail(x: number, df: number): number {
  return x <= 0 ? 1 : gammainc(x / 2, df / 2, true, true);
}

export function chiSquareDensity(x: number, df: number): number {
  return Math.exp((df / 2 - 1) * Math.log(x / 2) - x / 2 - gammaln(df / 2)) / 2;
}

/** The value that χ² exceeds with probability `tail`. */
export function chiSquareCritical(tail: number, df: number): number {
  return 2 * gammaincinv(tail, df / 2, true);
}

/** A Poisson mixture of central tails. */
export function noncentralChiSquareTail(x: number, df: number, noncentrality: number): number {
  const mean = noncentrality / 2;
  if (mean === 0) return chiSquareTail(x, df);
  const reach = 8 * Math.sqrt(mean) + 10;
  let tail = 0;
  for (let j = Math.max(0, Math.floor(mean - reach)); j <= mean + reach; j++) {
    tail += Math.exp(j * Math.log(mean) - mean - gammaln(j + 1)) * chiSquareTail(x, df + 2 * j);
  }
  return tail;
}

export function fTail(x: number, df1: number, df2: number): number {
  return betainc(df2 / (df2 + df1 * x), df2 / 2, df1 / 2);
}

export function normalCdf(z: number): number {
  const tail = chiSquareTail(z * z, 1) / 2;
  return z < 0 ? tail : 1 - tail;
}

export function normalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

export function normalQuantile(p: number): number {
  return Math.sign(p - 0.5) * Math.SQRT2 * erfcinv(2 * Math.min(p, 1 - p));
}

/** The value that |t| exceeds with probability `tails`. */
export function studentCritical(tails: number, df: number): number {
  return Math.sqrt(df) * Math.exp(logBetaOdds(1 - tails, tails, 0.5, df / 2) / 2);
}

/** P(at most `successes` heads in n fair tosses). */
export function fairBinomialCdf(successes: number, n: number): number {
  return betainc(0.5, n - successes, successes + 1);
}

// The quantiles below take both u and v = 1 − u, so that neither tail loses digits.

/** The log of the Gamma(shape) quantile. */
export function logGammaQuantile(u: number, v: number, shape: number): number {
  // Half a squared normal, whose quantile needs no iteration. Near zero, v would lose the digits of u.
  if (shape === 0.5 && u > 1e-3) return 2 * Math.log(erfcinv(v));
  const leading = (Math.log(u) + gammaln(shape + 1)) / shape;
  if (leading < TINY_LOG) return leading;
  return Math.log(u < v ? gammaincinv(u, shape) : gammaincinv(v, shape, true));
}

/** log(b/(1−b)) for the Beta(p, q) quantile b. */
export function logBetaOdds(u: number, v: number, p: number, q: number): number {
  // Solve for whichever of b and 1 − b is the smaller: the other would round to 1.
  if (v < betainc(0.5, q, p)) return -logSmallBetaOdds(v, u, q, p);
  return logSmallBetaOdds(u, v, p, q);
}

function logSmallBetaOdds(u: number, v: number, p: number, q: number): number {
  const leading = (Math.log(u * p) + gammaln(p) + gammaln(q) - gammaln(p + q)) / p;
  if (leading < TINY_LOG) return leading;
  const b = u < v ? betaincinv(u, p, q) : betaincinv(v, p, q, true);
  return Math.log(b) - Math.log1p(-b);
}
