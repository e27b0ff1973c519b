import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { count } from '../../common/words';
import type { Law } from '../calibration/law';
import { Random, streams } from '../numeric/random';
import { drawData, testOn, type Experiment, type Power } from './experiment';
import { noncentralityFor, observedNoncentrality } from './noncentrality';

const MOST_ROUNDS = 12;
/** A pilot sample shows an effect when its p-value is below this. */
const CLEAR_SIGNAL = 1e-9;

export interface Approximation {
  n: number;
  least: number;
  law: Law;
}

/** The rows that the noncentral approximation asks for, with the noncentrality read off one large sample. */
export function approximateRows(experiment: Experiment, target: number): Approximation {
  const { test, keys, seed } = experiment;
  for (const rows of [3000, 30000, 300000, limits.planRows.most]) {
    const data = drawData(experiment.sampler(rows), new Random(seed, streams.pilot));
    const { law, statistic } = testOn(experiment, data);
    if (law.pValue(statistic) > (rows < limits.planRows.most ? CLEAR_SIGNAL : 1e-4)) continue;
    const least = test.leastRows(data, keys, []);
    const n = (rows * noncentralityFor(law, keys.alpha, target)) / observedNoncentrality(law, statistic);
    return { n: Math.min(limits.planRows.most, Math.max(least, Math.ceil(n))), least, law };
  }
  throw unreachable(target);
}

function unreachable(target: number): InputError {
  const cause = `the population satisfies the null, or lies so close to it that the limit of ${count(limits.planRows.most)} rows is too few`;
  return new InputError(`A power of ${target} cannot be reached: ${cause}. Give it a larger effect.`, {
    key: 'population',
  });
}

/** Corrects the approximation by simulation, until the power is on target or no whole n lies between two tried. */
export function sampleSize(experiment: Experiment, target: number, powerAt: (n: number) => Power): Power {
  const { alpha } = experiment.keys;
  const { least, law, n: first } = approximateRows(experiment, target);
  let tooFew = least - 1;
  let enough: Power | undefined;
  for (let round = 0, n = first; round < MOST_ROUNDS || !enough; round++) {
    const tried = powerAt(n);
    const slack = Math.min(0.01, Math.sqrt((target * (1 - target)) / Math.max(1, tried.samples)));
    if (tried.power >= target - slack / 2 && tried.power <= target + slack) return tried;
    if (tried.power > target) enough = tried;
    else tooFew = n;
    if (enough && enough.n - tooFew <= 1) break;
    if (tooFew >= limits.planRows.most) throw unreachable(target);
    const ratio = noncentralityFor(law, alpha, target) / noncentralityFor(law, alpha, Math.min(0.9995, tried.power));
    const guess = Math.round(n * Math.min(3, Math.max(1 / 3, ratio)));
    const ceiling = enough?.n ?? limits.planRows.most + 1;
    const inside = guess > tooFew && guess < ceiling;
    n = inside ? guess : enough ? (tooFew + ceiling) >> 1 : Math.min(ceiling - 1, Math.max(guess, tooFew + 1));
  }
  return enough;
}
