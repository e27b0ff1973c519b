import { columnsOf, thinned, type Sample } from '../../numeric/sample';
import { dot } from '../../numeric/vector';
import { SCREENED_ROWS } from '../diagnostics/screening';
import { centeredRanks, lagCorrelation } from '../diagnostics/serial';

/** The names of the columns that trend, or wander like a random walk. */
export function trendingColumns(series: Sample, columns: string[]): string[] {
  const wandering = columnsOf(thinned(series, SCREENED_ROWS)).map(wanders);
  return columns.filter((_, j) => wandering[j]);
}

function wanders(series: Float64Array): boolean {
  const n = series.length;
  const ranks = centeredRanks(series);
  const time = ranks.map((_, t) => t - (n - 1) / 2);
  const withTime = dot(ranks, time) / Math.sqrt(dot(ranks, ranks) * dot(time, time));
  // A random walk has n(1 − ρ) below 14 in 95% of samples (Dickey and Fuller); ranks add some noise.
  return lagCorrelation(series) > Math.max(0.8, 1 - 30 / n) || Math.abs(withTime) > Math.max(0.4, 4 / Math.sqrt(n));
}
