import { midRank } from '../../numeric/ranks';
import { alarmLevel } from './screening';

const LEAST_SKEW = 0.15;

/** Whether one tail is longer, judged by the deciles, so that heavy but equal tails raise no alarm. */
export function isSkewed(sorted: Float64Array, checks: number): boolean {
  const [low, lower, middle, upper, high] = [0.1, 0.25, 0.5, 0.75, 0.9].map((p) => midQuantile(sorted, p));
  const skew = (high + low - 2 * middle) / (high - low);
  // √n times its standard error is 1.04 for normal data, 1.2 for t:3 and 2.2 for Cauchy: this follows the tails.
  const noise = Math.min(2.2, Math.max(1.1, (0.58 * (high - low)) / (upper - lower)));
  return Math.abs(skew) > Math.max(LEAST_SKEW, (alarmLevel(checks) * noise) / Math.sqrt(sorted.length));
}

/** A quantile that runs straight from one value's mid-rank to the next, so that ties do not make it jump. */
function midQuantile(sorted: Float64Array, p: number): number {
  const position = 1 + p * (sorted.length - 1);
  const near = sorted[Math.round(position) - 1];
  const rank = midRank(sorted, near);
  const other: number | undefined = sorted[position > rank ? sorted.lastIndexOf(near) + 1 : sorted.indexOf(near) - 1];
  return other === undefined ? near : near + ((other - near) * (position - rank)) / (midRank(sorted, other) - rank);
}
