import { sidakAdjusted } from '../../calibration/multiplicity';
import { chiSquareTail } from '../../numeric/distributions';
import { crossed, membersOf } from '../../numeric/labels';
import { midRank } from '../../numeric/ranks';
import { ascending } from '../../numeric/sort';
import { indexOfMax } from '../../numeric/vector';
import type { Visits } from '../framework/design';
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
      const [values, leaving] = [new Float64Array(rows.length), [] as number[]];
      for (let at = 0; at < rows.length; at++) {
        values[at] = sample.values[rows[at] * sample.k + measure];
        if (last[subjects.codes[rows[at]]] === occasions[rows[at]]) leaving.push(values[at]);
      }
      const [sorted, n] = [ascending(values), rows.length];
      if (leaving.length === 0 || leaving.length === n) continue;
      for (const value of leaving) total += midRank(sorted, value) / (n + 1) - 0.5;
      variance += (leaving.length * (n - leaving.length) * rankSquares(sorted)) / (n * (n - 1));
    }
    return total / Math.sqrt(variance) || 0;
  });
  const at = indexOfMax(zs.map(Math.abs));
  const pValue = sidakAdjusted(chiSquareTail(zs[at] ** 2, 1), measures.length);
  if (pValue > FALSE_ALARMS) return [];
  return [{ code: 'informative-dropout', measure: measures[at], dropouts, higher: zs[at] > 0, pValue }];
}

/** Σ(u − ½)² over the mid-ranks u = R/(n+1) of sorted values. */
function rankSquares(sorted: Float64Array): number {
  const n = sorted.length;
  let total = 0;
  for (let from = 0, to = 1; from < n; from = to++) {
    while (to < n && sorted[to] === sorted[from]) to++;
    total += (to - from) * ((from + to - n) / (2 * (n + 1))) ** 2;
  }
  return total;
}
