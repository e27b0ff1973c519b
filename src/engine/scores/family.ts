import gammaln from '@stdlib/math-base-special-gammaln';
import { logBetaOdds, logGammaQuantile } from '../numeric/distributions';
import type { Random } from '../numeric/random';

/** A law for the length r of a spherical row in k dimensions. A moment that diverges is `Infinity`. */
export interface RadialFamily {
  /** log r(u), given both u and v = 1 − u. */
  logQuantile(u: number, v: number): number;
  /** log φ(r), where φ = −f′/f, given log r. Logs keep extreme tails in range. */
  logPhi(logRadius: number): number;
  /** E[(φ(r)r)²], E[φ(r)²] and E[r²]: the m₂ of its three scores. */
  meanSquares: { shape: number; location: number; lag: number };
  /** κ = k·E[r⁴]/((k+2)·E[r²]²) − 1 */
  kurtosis: number;
  drawRadius(random: Random): number;
}

export function gaussian(k: number): RadialFamily {
  return {
    logQuantile: (u, v) => (Math.LN2 + logGammaQuantile(u, v, k / 2)) / 2,
    logPhi: (logRadius) => logRadius,
    meanSquares: { shape: k * (k + 2), location: k, lag: k },
    kurtosis: 0,
    drawRadius: (random) => Math.exp((Math.LN2 + random.logGamma(k / 2)) / 2),
  };
}

export function student(k: number, nu: number): RadialFamily {
  const logNu = Math.log(nu);
  const shrink = (k + nu) / (k + nu + 2);
  return {
    logQuantile: (u, v) => (logNu + logBetaOdds(u, v, k / 2, nu / 2)) / 2,
    logPhi: (logRadius) => Math.log(k + nu) + logRadius - logSum(logNu, 2 * logRadius),
    meanSquares: { shape: k * (k + 2) * shrink, location: k * shrink, lag: nu > 2 ? (k * nu) / (nu - 2) : Infinity },
    kurtosis: nu > 4 ? 2 / (nu - 4) : Infinity,
    drawRadius: (random) => Math.exp((logNu + random.logGamma(k / 2) - random.logGamma(nu / 2)) / 2),
  };
}

export function powerExponential(k: number, eta: number): RadialFamily {
  const logMoment = (j: number): number => gammaln((k + j) / (2 * eta)) - gammaln(k / (2 * eta));
  return {
    logQuantile: (u, v) => logGammaQuantile(u, v, k / (2 * eta)) / (2 * eta),
    logPhi: (logRadius) => Math.log(2 * eta) + (2 * eta - 1) * logRadius,
    meanSquares: {
      shape: k * (k + 2 * eta),
      location: k + 4 * eta > 2 ? 4 * eta ** 2 * Math.exp(logMoment(4 * eta - 2)) : Infinity,
      lag: Math.exp(logMoment(2)),
    },
    kurtosis: (k / (k + 2)) * Math.exp(logMoment(4) - 2 * logMoment(2)) - 1,
    drawRadius: (random) => Math.exp(random.logGamma(k / (2 * eta)) / (2 * eta)),
  };
}

export function medianRadius(family: RadialFamily): number {
  return Math.exp(family.logQuantile(0.5, 0.5));
}

/** log(eᵃ + eᵇ) */
function logSum(a: number, b: number): number {
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}
