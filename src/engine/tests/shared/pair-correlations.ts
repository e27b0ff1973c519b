import type { Matrix } from 'ml-matrix';
import { holm } from '../../calibration/multiplicity';
import { fTail, studentCritical } from '../../numeric/distributions';
import { momentsIn, plainFrame } from '../../numeric/frame';
import { columnsOf, thinned, type Sample } from '../../numeric/sample';
import { rarestEventRate } from '../framework/informative-rows';
import type { PairCorrelation } from './shape-values';

/** The products of this many numbers are enough for the standard errors of all pairs. */
const PRODUCTS_FOR_ERRORS = 1e8;
/** Fisher's z of a perfect correlation is infinite. */
const HIGHEST = 1 - 1e-12;

/** The correlation of each two columns: the mean product of their scores, which have mean 0 and variance 1. */
export function correlationsOf(scored: Sample): Matrix {
  return momentsIn(scored, plainFrame(scored.k)).scatter.div(scored.n);
}

/** The chosen pairs of the scored columns, with intervals and Holm's p-values from Fisher's z. */
export function pairCorrelations(
  scored: Sample,
  names: string[],
  chosen: [number, number][],
  alpha: number,
): PairCorrelation[] {
  const correlations = correlationsOf(scored);
  const columns = columnsOf(thinned(scored, Math.ceil(PRODUCTS_FOR_ERRORS / chosen.length)));
  const tied = columns.map((column) => rarestEventRate({ values: column, n: column.length, k: 1 }) < 1);
  const df = Math.max(1, scored.n - 3);
  const critical = studentCritical(alpha, 4 * df);
  const pairs = chosen.map(([a, b]): PairCorrelation => {
    const correlation = Math.max(-1, Math.min(1, correlations.get(a, b)));
    const bounded = Math.max(-HIGHEST, Math.min(HIGHEST, correlation));
    const z = Math.atanh(bounded);
    const excess = Math.max(0, varianceFactor(columns[a], columns[b], bounded) - 1);
    const error = Math.sqrt((1 + excessMargin(scored.n) * excess) / df);
    // A single coincidence of two rare events can give any correlation, so they are also judged as if unrelated.
    const ofEvents = tied[a] && tied[b] ? Math.sqrt(df / varianceFactor(columns[a], columns[b], 0)) : Infinity;
    const t = Math.min(Math.abs(z) / error, ofEvents * Math.abs(correlation) || 0);
    return {
      columns: [names[a], names[b]],
      correlation,
      interval: [Math.tanh(z - critical * error), Math.tanh(z + critical * error)],
      pValue: fTail(t * t, 1, 4 * df),
    };
  });
  const adjusted = holm(pairs.map(({ pValue }) => pValue));
  return pairs.map((pair, i) => ({ ...pair, pValue: adjusted[i] }));
}

/**
 * The variance of Fisher's z over that for Gaussian data: the mean of (xy − r(x² + y²)/2)², over (1 − r²)². It exceeds
 * 1 where the two columns tend to be extreme in the same rows, as under heavy tails.
 */
function varianceFactor(x: Float64Array, y: Float64Array, r: number): number {
  let squares = 0;
  for (let i = 0; i < x.length; i++) squares += (x[i] * y[i] - (r * (x[i] * x[i] + y[i] * y[i])) / 2) ** 2;
  return squares / x.length / (1 - r * r) ** 2;
}

/**
 * The variance factor takes the scores as known, and a small sample shows few extreme rows, so it understates what
 * heavy tails add. This margin was set by simulation under Student tails with 3 degrees of freedom.
 */
function excessMargin(n: number): number {
  return 1.2 + 30 / n;
}
