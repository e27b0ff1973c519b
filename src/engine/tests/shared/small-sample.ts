import type { Note } from '../../../common/note';
import { resampleFix } from '../diagnostics/assumptions';
import type { Significance } from '../framework/test';

/** Heavy tails or few rows can give a test of shape any p-value, however small, so these stay warnings. */
export const SHAPE_WARNINGS = ['heavy-tails', 'small-sample'];

/** A warning for a rejection that rests on a large-sample law, and that a more cautious p-value would not bear out. */
export function smallSampleNotes(
  { calibration, rejected }: Significance,
  alpha: number,
  cautiousPValue: () => number | undefined,
): Note[] {
  if (calibration.method !== 'asymptotic' || !rejected || (cautiousPValue() ?? 0) <= alpha) return [];
  const text =
    'There are few rows for so many columns. The large-sample p-value is then too small, perhaps by enough to change the verdict.';
  return [{ kind: 'warning', code: 'small-sample', text, fixes: [resampleFix] }];
}
