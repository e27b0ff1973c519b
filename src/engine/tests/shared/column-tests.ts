import { InputError } from '../../../common/input-error';
import type { Note } from '../../../common/note';
import { quoted, rounded } from '../../../common/words';
import { sidakLaw, type LargestLaw } from '../../calibration/multiplicity';
import type { Calibration } from '../../calibration/observation';
import { chiSquareCritical, chiSquareTail, fTail, studentCritical } from '../../numeric/distributions';
import { scoreNamed, type Score } from '../../scores/score';
import type { CommonKeys, Doubt, Significance } from '../framework/test';

/** The test's own score, for one column. A list of scores belongs to components, so columns take the default. */
export function columnScore({ score }: CommonKeys): Score {
  try {
    return scoreNamed(Array.isArray(score) ? 'vdw' : score, 'location', 1);
  } catch (error) {
    // A few scores have a finite variance in several dimensions only.
    if (error instanceof InputError) return scoreNamed('vdw', 'location', 1);
    throw error;
  }
}

/** Whether binned columns will do. The sign score and its kin jump at the centre, so a whole bin would change sides. */
export function bearsBins(keys: CommonKeys): boolean {
  const { logValue, meanSquare } = columnScore(keys);
  return Math.exp(logValue(0.01, 0.99)) < 0.1 * Math.sqrt(meanSquare);
}

/** While the test's own replicates are still to come, the columns take the large-sample law too. */
export function calibrationSoFar({ calibration, drawn }: Significance): Calibration {
  return drawn.length > 0 ? calibration : { ...calibration, method: 'asymptotic' };
}

/** The largest of `count` values of |z|, each normal with that variance. */
export function largestNormal(count: number, variance = 1): LargestLaw {
  return sidakLaw(count, {
    pValue: (z) => chiSquareTail((z * z) / variance, 1),
    critical: (alpha) => Math.sqrt(variance * chiSquareCritical(alpha, 1)),
  });
}

/** The largest of `count` values of |t|. */
export function largestStudent(count: number, df: number): LargestLaw {
  return sidakLaw(count, { pValue: (t) => fTail(t * t, 1, df), critical: (alpha) => studentCritical(alpha, df) });
}

/** The indices of up to `most` columns, the strongest first if some must be left out, and else in their order. */
export function strongestColumns(strengths: number[], most: number): number[] {
  const all = strengths.map((_, j) => j);
  return all.length <= most ? all : all.sort((a, b) => strengths[b] - strengths[a]).slice(0, most);
}

/** What to say when the joint test finds nothing, and one column does after adjusting for all of them. */
export function loneColumn(
  { column, pValue }: { column: string; pValue: number },
  k: number,
  { rejected }: Significance,
  alpha: number,
): { doubt?: Doubt; notes: Note[] } {
  if (rejected || k === 1 || pValue > alpha) return { notes: [] };
  const warning: Note = {
    kind: 'warning',
    code: 'one-column',
    text: `${quoted(column)} alone shows an effect, with p = ${rounded(pValue, 2)} after adjusting for all the columns. The joint test spreads its power over them, and can miss an effect in one.`,
    fixes: [{ label: 'Choose columns', set: {}, focus: 'columns' }],
  };
  if (pValue > alpha / 5) return { notes: [warning] };
  return {
    doubt: { verdict: `The columns together show no clear effect, but ${quoted(column)} does.`, warning },
    notes: [],
  };
}
