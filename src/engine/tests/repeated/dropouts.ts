import { sidakAdjusted } from '../../calibration/multiplicity';
import { chiSquareTail } from '../../numeric/distributions';
import { crossed, lookedUp, membersOf } from '../../numeric/labels';
import { midRank } from '../../numeric/ranks';
import { columnOf, pickRows, type Labels } from '../../numeric/sample';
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
  const last = lastOccasions(subjects, occasions);
  const dropouts = last.filter((occasion) => occasion < names.length - 1).length;
  if (dropouts < LEAST_DROPOUTS) return [];
  const strata = membersOf(crossed([...between, within[0]]))
    .filter(([row]) => occasions[row] < names.length - 1)
    .map((rows) => ({ rows, leaving: indicesOf(lookedUp(last, lookedUp(subjects.codes, rows)), occasions[rows[0]]) }));
  const zs = measures.map((_, measure) => {
    const column = { values: columnOf(sample, measure), n: sample.n, k: 1 };
    let [total, variance] = [0, 0];
    for (const { rows, leaving } of strata) {
      const { values, n } = pickRows(column, rows);
      if (leaving.length === 0 || leaving.length === n) continue;
      const sorted = ascending(values);
      for (const at of leaving) total += midRank(sorted, values[at]) / (n + 1) - 0.5;
      variance += (leaving.length * (n - leaving.length) * rankSquares(sorted)) / (n * (n - 1));
    }
    return total / Math.sqrt(variance) || 0;
  });
  const at = indexOfMax(zs.map(Math.abs));
  const pValue = sidakAdjusted(chiSquareTail(zs[at] ** 2, 1), measures.length);
  if (pValue > FALSE_ALARMS) return [];
  return [{ code: 'informative-dropout', measure: measures[at], dropouts, higher: zs[at] > 0, pValue }];
}

function lastOccasions({ names, codes }: Labels, occasions: Int32Array): Int32Array {
  const last = new Int32Array(names.length);
  for (let i = 0; i < codes.length; i++) last[codes[i]] = Math.max(last[codes[i]], occasions[i]);
  return last;
}

function indicesOf(codes: Int32Array, code: number): number[] {
  const indices: number[] = [];
  for (let at = codes.indexOf(code); at >= 0; at = codes.indexOf(code, at + 1)) indices.push(at);
  return indices;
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
