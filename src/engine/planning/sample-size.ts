import { limits } from '../../common/limits';
import type { Law } from '../calibration/law';
import { chiSquareCritical, noncentralChiSquareTail, normalQuantile } from '../numeric/distributions';
import { Refusal } from '../numeric/failure';
import { Random, streams } from '../numeric/random';
import { drawData, isUsableSize, testOn, type Experiment, type Power } from './experiment';

const MOST_ROUNDS = 12;
/** A large sample shows an effect when its p-value is below this. */
const CLEAR_SIGNAL = 1e-9;
/** Enough clusters for their test to behave as it does in large samples. */
const MANY_UNITS = 300;

export interface PlanFault {
  code: 'unreachable-power';
  target: number;
}

export interface Approximation {
  n: number;
  /** The smallest size at which a p-value can reach alpha, and the largest that a plan may have. */
  least: number;
  most: number;
  law: Law;
}

function chiSquareDf({ df }: Law): number | null {
  return Array.isArray(df) ? df[0] : df;
}

/** The noncentrality at which a test with that law has that power. In large samples it grows in step with n. */
function noncentralityFor(law: Law, alpha: number, power: number): number {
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
function observedNoncentrality(law: Law, statistic: number): number {
  const df = chiSquareDf(law);
  if (df === null) return Math.min(0, statistic) ** 2;
  const chiSquare = Array.isArray(law.df) ? chiSquareCritical(Math.max(1e-300, law.pValue(statistic)), df) : statistic;
  return Math.max(0, chiSquare - df);
}

function unreachable(target: number): Refusal {
  return new Refusal<PlanFault>({ code: 'unreachable-power', target });
}

/** The size that the noncentral approximation asks for, with the noncentrality read off one large sample. */
export function approximateRows(experiment: Experiment, target: number): Approximation {
  const { test, keys, seed, rowsPerUnit } = experiment;
  const most = Math.floor(limits.planRows.most / rowsPerUnit);
  const sizes = [3000, 30000, 300000].map((rows) => Math.max(MANY_UNITS, Math.ceil(rows / rowsPerUnit)));
  for (const size of [...sizes.filter((each) => each < most), most]) {
    const data = drawData(experiment.sampler(size), new Random(seed, streams.pilot));
    const { law, statistic } = testOn(experiment, data);
    if (law.pValue(statistic) > (size < most ? CLEAR_SIGNAL : 1e-4)) continue;
    let least = Math.max(data.labels?.names.length ?? 1, Math.ceil(test.leastRows(data, keys, []) / rowsPerUnit));
    while (least < size && !isUsableSize(experiment, least)) least += Math.ceil(least / 30);
    const n = (size * noncentralityFor(law, keys.alpha, target)) / observedNoncentrality(law, statistic);
    return { n: Math.min(most, Math.max(least, Math.ceil(n))), least, most, law };
  }
  throw unreachable(target);
}

/** Corrects the approximation by simulation, until the power is on target or no whole n lies between two tried. */
export function sampleSize(experiment: Experiment, target: number, powerAt: (n: number) => Power): Power {
  const { alpha } = experiment.keys;
  const { least, most, law, n: first } = approximateRows(experiment, target);
  let tooFew = least - 1;
  let enough: Power | undefined;
  for (let round = 0, n = first; round < MOST_ROUNDS || !enough; round++) {
    const tried = powerAt(n);
    const slack = Math.min(0.01, Math.sqrt((target * (1 - target)) / Math.max(1, tried.samples)));
    if (tried.power >= target - slack / 2 && tried.power <= target + slack) return tried;
    if (tried.power > target) enough = tried;
    else tooFew = n;
    if (enough && enough.n - tooFew <= 1) break;
    if (tooFew >= most) throw unreachable(target);
    const ratio = noncentralityFor(law, alpha, target) / noncentralityFor(law, alpha, Math.min(0.9995, tried.power));
    const guess = Math.round(n * Math.min(3, Math.max(1 / 3, ratio)));
    const ceiling = enough?.n ?? most + 1;
    const inside = guess > tooFew && guess < ceiling;
    n = inside ? guess : enough ? (tooFew + ceiling) >> 1 : Math.min(ceiling - 1, Math.max(guess, tooFew + 1));
  }
  return enough;
}

/** The n at which a simulated power curve passes the target for good, or undefined if it ends below it. */
export function rowsForTarget(points: { n: number; power: number }[], target: number): number | undefined {
  const below = points.findLastIndex(({ power }) => power < target);
  if (below === points.length - 1) return undefined;
  if (below < 0) return points[0].n;
  // The probit of the power is close to linear in √n.
  const probit = (power: number): number => normalQuantile(Math.min(0.9995, Math.max(0.0005, power)));
  const [from, to] = [points[below], points[below + 1]];
  const along = (probit(target) - probit(from.power)) / (probit(to.power) - probit(from.power) || 1);
  return Math.ceil((Math.sqrt(from.n) + along * (Math.sqrt(to.n) - Math.sqrt(from.n))) ** 2);
}
