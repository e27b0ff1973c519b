import { normalCdf, normalDensity } from '../numeric/distributions';
import { lazy } from '../numeric/memo';
import { times } from '../numeric/vector';
import type { RadialFamily } from '../scores/family';
import { densityNamed } from '../scores/names';
import { familyScore, scoreNamed, serialScores, type Score, type ScoreKind } from '../scores/score';

export type EfficiencyProblem = 'shape' | 'location' | 'varma';

const STEP = 1 / 32;
const REACH = 2.75;

/** The trapezoid rule under u = Φ(z) and z = 2·sinh t, which tames the singular ends of both scores. */
const nodes = lazy(() =>
  times((2 * REACH) / STEP + 1, (i) => {
    const t = i * STEP - REACH;
    const z = 2 * Math.sinh(t);
    return { u: normalCdf(z), v: normalCdf(-z), logWeight: Math.log(2 * STEP * Math.cosh(t) * normalDensity(z)) };
  }),
);

/** (∫K·J)²/m₂(K), where J is the best score of that kind under the density. */
function alignment(score: Score, density: RadialFamily, kind: ScoreKind): number {
  const best = familyScore(density, kind);
  let integral = 0;
  for (const { u, v, logWeight } of nodes())
    integral += Math.exp(score.logValue(u, v) + best.logValue(u, v) + logWeight);
  return integral ** 2 / score.meanSquare;
}

/** The rows that the classical test needs for each row of the rank test, in large samples. It may be `Infinity`. */
export function efficiency(problem: EfficiencyProblem, score: string, densityName: string, k: number): number {
  const density = densityNamed(densityName, k);
  const { lag: variance, location: information } = density.meanSquares;
  if (score === 'adaptive' && problem === 'varma') return (variance * information) / k ** 2;
  if (problem === 'shape') {
    return ((1 + density.kurtosis) * alignment(scoreNamed(score, 'shape', k), density, 'shape')) / (k * (k + 2));
  }
  if (problem === 'location')
    return (variance * alignment(scoreNamed(score, 'location', k), density, 'location')) / k ** 2;
  const [later, earlier] = serialScores(score, k);
  // Quadrature would return a finite number here, and the classical test has broken down.
  if (variance === Infinity) return Infinity;
  return (alignment(later, density, 'location') * alignment(earlier, density, 'lag')) / k ** 2;
}

/**
 * Hallin and Paindaveine (2006), equation 3.6: the share of its noncentrality that a sphericity test loses
 * by not knowing the scale, when one column's variance departs.
 */
export function unknownScaleLoss(density: string, k: number): number {
  const excess = densityNamed(density, k).meanSquares.shape - k * k;
  return ((k + 2) * excess) / (3 * k * excess + 2 * k * k * (k - 1));
}

/** Hallin and Paindaveine (2004), Proposition 10: the least efficiency of the Spearman VARMA test under any density. */
export function spearmanLowerBound(k: number): number {
  const c = firstPeak(Math.sqrt(2 * k - 1) / 2);
  return (9 * (2 * c * c + k - 1) ** 4) / (2 ** 10 * k * k * c ** 4);
}

/** The first maximum of √x·J_order(x), by bisection on its slope. */
function firstPeak(order: number): number {
  const slope = (x: number): number => {
    let total = 0;
    for (let m = 0, term = 1; m < 200; m++, term *= (-x * x) / (4 * m * (m + order)))
      total += (2 * m + order + 0.5) * term;
    return total;
  };
  let high = order;
  while (slope(high) > 0) high += 0.5;
  let low = high - 0.5;
  while (high - low > 1e-12) {
    if (slope((low + high) / 2) > 0) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}
