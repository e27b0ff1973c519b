import type { Note } from '../../../common/note';
import { quoted, rounded } from '../../../common/words';
import { columnSpreads } from '../../estimators/shape';
import { dot, indexOfMax } from '../../numeric/vector';
import type { CommonKeys, TestData } from '../framework/hypothesis';
import { logFix } from './screening';

/** Spreads this far apart come from units, far more often than from the thing measured. */
const WIDEST_OVER_NARROWEST = 15;
const WIDEST_OVER_THE_REST = 6;

/** For tests that are not affine invariant. `expected` holds each column's variance under the null, up to a factor. */
export function dominantScaleNotes(
  { sample, columns }: TestData,
  keys: CommonKeys,
  harm: string,
  expected?: number[],
): Note[] {
  const spreads = columnSpreads(sample).map((spread, j) => spread / Math.sqrt(expected?.[j] ?? 1));
  const [widest, narrowest] = [indexOfMax(spreads), indexOfMax(spreads.map((spread) => -spread))];
  const rest = spreads.filter((_, j) => j !== widest);
  const ratio = spreads[widest] / spreads[narrowest];
  if (!Number.isFinite(ratio)) return [];
  if (ratio < WIDEST_OVER_NARROWEST && spreads[widest] < WIDEST_OVER_THE_REST * Math.sqrt(dot(rest, rest))) return [];
  const finding = `${quoted(columns[widest])} spreads ${rounded(ratio, 2)} times as widely as ${quoted(columns[narrowest])}`;
  return [
    {
      kind: 'warning',
      code: 'dominant-scale',
      text: `${finding}. If their units differ, ${harm} for that reason alone. Use columns that share a unit, or take logs.`,
      fixes: [...logFix(sample, keys), { label: 'Choose columns', set: {}, focus: 'columns' }],
    },
  ];
}
