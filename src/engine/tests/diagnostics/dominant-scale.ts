import type { Note } from '../../../common/note';
import { quoted, rounded } from '../../../common/words';
import { columnSpreads } from '../../estimators/shape';
import { dot, indexOfMax } from '../../numeric/vector';
import type { TestData } from '../framework/test';
import { standardizeFix, type ShapeKeys } from '../shared/standardize';
import { logFix } from './screening';

/** Spreads this far apart come from units, far more often than from the thing measured. */
const WIDEST_OVER_NARROWEST = 15;
const WIDEST_OVER_THE_REST = 6;
/** Spreads this far apart may come from either. */
const WORTH_A_MENTION = 4;

/** What unequal units mean for one test. */
export interface ScaleEffect {
  harm: string;
  /** Each column's variance under the null, up to a factor. */
  expected?: number[];
  canStandardize: boolean;
  /** Whether standardised columns would plainly give the same verdict. */
  harmless?(): boolean;
}

/** For tests that are not affine invariant. */
export function dominantScaleNotes(
  { sample, columns }: TestData,
  keys: ShapeKeys,
  { harm, expected, canStandardize, harmless }: ScaleEffect,
): Note[] {
  if (keys.standardize) return [];
  const spreads = columnSpreads(sample).map((spread, j) => spread / Math.sqrt(expected?.[j] ?? 1));
  const [widest, narrowest] = [indexOfMax(spreads), indexOfMax(spreads.map((spread) => -spread))];
  const rest = spreads.filter((_, j) => j !== widest);
  const ratio = spreads[widest] / spreads[narrowest];
  if (!Number.isFinite(ratio) || ratio < WORTH_A_MENTION) return [];
  const dominant =
    ratio >= WIDEST_OVER_NARROWEST || spreads[widest] >= WIDEST_OVER_THE_REST * Math.sqrt(dot(rest, rest));
  const finding = `${quoted(columns[widest])} spreads ${rounded(ratio, 2)} times as widely as ${quoted(columns[narrowest])}`;
  // Contrasts mix the columns, so standardising them would not undo the units.
  const offered = canStandardize && !keys.contrasts;
  return [
    {
      kind: dominant && !harmless?.() ? 'warning' : 'info',
      code: 'dominant-scale',
      text: `${finding}. If their units differ, ${harm} for that reason alone. ${offered ? 'Standardise the columns, or use' : 'Use'} columns that share a unit.${offered ? ' Set "standardize" to true.' : ''}`,
      fixes: [
        ...(offered ? [standardizeFix] : []),
        ...logFix(sample, keys),
        { label: 'Choose columns', set: {}, focus: 'columns' },
      ],
    },
  ];
}
