import { sidakAdjusted } from '../../calibration/multiplicity';
import { chiSquareTail } from '../../numeric/distributions';
import { uniformRanks } from '../../numeric/ranks';
import { membersOf } from '../../numeric/sample';
import { indexOfMax, longDot } from '../../numeric/vector';
import type { Visits } from '../framework/design';
import { crossed } from './profiles';
import type { RepeatedFinding } from './values';

/** The chance of a warning where subjects leave at random. */
const FALSE_ALARMS = 0.02;
const LEAST_DROPOUTS = 3;

/**
 * Whether those who leave for good had higher or lower values, on their last occasion, than those of their group who
 * stayed. It is the rank test of van Elteren (1960), with each group on each occasion as a stratum.
 */
export function dropoutFindings({ sample, measures, subjects, within, between }: Visits): RepeatedFinding[] {
  if (within.length > 1) return [];
  const [{ names, codes: occasions }] = within;
  const last = new Int32Array(subjects.names.length);
  for (let i = 0; i < sample.n; i++) last[subjects.codes[i]] = Math.max(last[subjects.codes[i]], occasions[i]);
  const dropouts = last.filter((occasion) => occasion < names.length - 1).length;
  if (dropouts < LEAST_DROPOUTS) return [];
  const strata = membersOf(crossed([...between, within[0]])).filter(([row]) => occasions[row] < names.length - 1);
  const zs = measures.map((_, measure) => {
    let [total, variance] = [0, 0];
    for (const rows of strata) {
      const leaves = (at: number): boolean => last[subjects.codes[rows[at]]] === occasions[rows[at]];
      const leaving = rows.filter((__, at) => leaves(at)).length;
      if (leaving === 0 || leaving === rows.length) continue;
      const values = new Float64Array(rows.length).map((__, at) => sample.values[rows[at] * sample.k + measure]);
      const ranks = uniformRanks(values).map((u) => u - 0.5);
      ranks.forEach((rank, at) => (total += leaves(at) ? rank : 0));
      variance += (leaving * (rows.length - leaving) * longDot(ranks, ranks)) / (rows.length * (rows.length - 1));
    }
    return total / Math.sqrt(variance) || 0;
  });
  const at = indexOfMax(zs.map(Math.abs));
  const pValue = sidakAdjusted(chiSquareTail(zs[at] ** 2, 1), measures.length);
  if (pValue > FALSE_ALARMS) return [];
  return [{ code: 'informative-dropout', measure: measures[at], dropouts, higher: zs[at] > 0, pValue }];
}
