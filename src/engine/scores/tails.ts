import { quantile, sortedDistances } from '../numeric/quantiles';
import { dot, indexOfMax, sum } from '../numeric/vector';
import { densityNamed } from './names';

export interface Tails {
  density: 'normal' | 'powerexp:3' | 't:8' | 't:5' | 't:3' | 't:1';
  /** The score that is best, or close to it, under that density. */
  score: string;
  /** The order from which its moments are infinite. */
  moments: number;
}

const candidates: Tails[] = [
  { density: 'normal', score: 'vdw', moments: Infinity },
  { density: 'powerexp:3', score: 'vdw', moments: Infinity },
  { density: 't:8', score: 't:8', moments: 8 },
  { density: 't:5', score: 't:5', moments: 5 },
  { density: 't:3', score: 't:3', moments: 3 },
  { density: 't:1', score: 'sign', moments: 1 },
];
const levels = [0.3, 0.45, 0.6, 0.7, 0.8, 0.87, 0.92, 0.96];

/** The density whose quantiles best match the ordered distances, on a log scale and whatever their unit. */
export function fitTails(distances: Float64Array, k: number): Tails {
  const sorted = sortedDistances(distances, 5000);
  const observed = levels.map((u) => Math.log(quantile(sorted, u)));
  const fits = candidates.map(({ density }) => {
    const family = densityNamed(density, k);
    const gaps = levels.map((u, i) => observed[i] - family.logQuantile(u, 1 - u));
    return sum(gaps) ** 2 / gaps.length - dot(gaps, gaps);
  });
  return candidates[indexOfMax(fits)];
}
