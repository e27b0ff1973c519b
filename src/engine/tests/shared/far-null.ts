import { fLaw, type Law } from '../../calibration/law';
import { sidakAdjusted } from '../../calibration/multiplicity';
import type { Observation } from '../../calibration/observation';
import { canResample } from '../../inference/budget';
import { rejects } from '../../inference/replicates';
import { EstimatorFailure } from '../../numeric/failure';
import type { CommonKeys, ComputedTest, Safeguard, TestData } from '../framework/test';
import type { CenterFault, CenterFinding } from './findings';

/** A classical p-value below this is plain evidence. Two statistics are tried, so the level grows by at most twice it. */
const PLAIN = 0.002;
/** A rank test whose p-value is this small has found the effect itself. */
const FOUND = 0.01;
const PILOT = { method: 'resampled', replicates: 999, seed: 1 } as const;

/** A classical statistic, to be flipped or shuffled in place of the rank test's. */
export interface FarStatistic extends Pick<Observation, 'statistic' | 'law' | 'nulls'> {
  symbol: string;
  effectSize(): number;
  /** Where it is the largest F of any one column: that column. */
  column?: number;
  /** Whether the effect spans a standard deviation or more, which neither skew nor unequal spreads would explain. */
  isLarge(): boolean;
}

/** The law of the largest F among `count` columns, by Šidák's bound. */
export function largestFLaw(count: number, df1: number, df2: number): Law {
  const single = fLaw(df1, df2, (f) => f);
  return {
    ...single,
    pValue: (f) => sidakAdjusted(single.pValue(f), count),
    density: (f) => count * single.density(f) * (1 - single.pValue(f)) ** (count - 1),
  };
}

/** The candidate with the smallest p-value, among those that show a plain and large effect. */
export function plainestStatistic(candidates: (FarStatistic | undefined)[]): FarStatistic {
  const pValueOf = ({ law, statistic }: FarStatistic): number => law.pValue(statistic);
  const [plainest] = candidates
    .filter((each): each is FarStatistic => each !== undefined && pValueOf(each) < PLAIN && each.isLarge())
    .sort((a, b) => pValueOf(a) - pValueOf(b));
  if (!plainest) throw new EstimatorFailure<CenterFault>({ code: 'no-large-effect' });
  return plainest;
}

/** The χ² law is too cautious on few rows, so the rank test is judged as the result would judge it. */
function findsEffect(test: ComputedTest, { pValue }: CommonKeys): boolean {
  const level = Math.max(FOUND, 1.3 * (test.leastPValue ?? 0));
  if (pValue === 'asymptotic' || !canResample(test, PILOT.replicates)) return test.law.pValue(test.statistic) <= FOUND;
  return rejects(test, Math.min(level, 0.5), PILOT);
}

/**
 * Whitening under the null absorbs a huge effect when the rows are few for the columns. `fewestRows` counts the rows
 * behind a centre: with enough of them the rank test finds any large effect, and no time is spent on looking.
 */
export function farNullSafeguard(fewestRows: (data: TestData) => number): Safeguard<CommonKeys, CenterFinding> {
  return {
    name: 'far-null',
    trigger: (data, keys, current, variant) => {
      if (keys.method !== 'rank' && keys.method !== 'diagonal') return undefined;
      if (fewestRows(data) > 100 + 20 * data.sample.k || current.law.pValue(current.statistic) < PLAIN)
        return undefined;
      const far = variant();
      if (!far || far.law.pValue(far.statistic) >= PLAIN || findsEffect(current, keys)) return undefined;
      return { code: 'large-effect' };
    },
  };
}

/** The parts of a test that the classical statistic replaces. If resampling does not confirm it, the question stays open. */
export function farTest(far: FarStatistic, alpha: number): FarStatistic & Pick<ComputedTest, 'lawFails' | 'blindSpot'> {
  const classicalPValue = far.law.pValue(far.statistic);
  const doubt: CenterFinding = { code: 'unconfirmed-effect', classicalPValue, alpha };
  return { ...far, lawFails: () => true, ...(classicalPValue <= alpha && { blindSpot: doubt }) };
}
