import { InputError } from '../../common/input-error';
import { normalCdf, normalDensity } from '../numeric/distributions';
import { lazy } from '../numeric/memo';
import { times } from '../numeric/vector';
import type { RadialFamily } from '../scores/family';
import { densityNamed } from '../scores/names';
import { familyScore, scoreNamed, serialScores, type Score, type ScoreKind } from '../scores/score';

export type Problem = 'shape' | 'location' | 'varma';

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
export function efficiency(problem: Problem, score: string, densityName: string, k: number): number {
  const density = densityNamed(densityName, k);
  const { lag: variance, location: information } = density.meanSquares;
  if (score === 'adaptive') {
    if (problem !== 'varma')
      throw new InputError('The score "adaptive" exists only for the problem varma.', { key: 'score' });
    return (variance * information) / k ** 2;
  }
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
