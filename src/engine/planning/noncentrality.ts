import type { Law } from '../calibration/law';
import { chiSquareCritical, noncentralChiSquareTail, normalQuantile } from '../numeric/distributions';

function chiSquareDf({ df }: Law): number | null {
  return Array.isArray(df) ? df[0] : df;
}

/** The noncentrality at which a test with that law has that power. In large samples it grows in step with n. */
export function noncentralityFor(law: Law, alpha: number, power: number): number {
  const df = chiSquareDf(law);
  if (power <= alpha) return 0;
  if (df === null) return (normalQuantile(power) - normalQuantile(alpha)) ** 2;
  const critical = chiSquareCritical(alpha, df);
  let [low, high] = [0, 1];
  while (noncentralChiSquareTail(critical, df, high) < power && high < 1e6) high *= 2;
  while (high - low > 1e-4 * high) {
    if (noncentralChiSquareTail(critical, df, (low + high) / 2) < power) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return high;
}

/** The noncentrality that one p-value points to, on the scale of `noncentralityFor`. */
export function observedNoncentrality(law: Law, statistic: number): number {
  const df = chiSquareDf(law);
  if (df === null) return Math.min(0, statistic) ** 2;
  const chiSquare = Array.isArray(law.df) ? chiSquareCritical(Math.max(1e-300, law.pValue(statistic)), df) : statistic;
  return Math.max(0, chiSquare - df);
}
