import type { Note } from '../../../../common/note';
import { Polar } from '../../../estimators/polar';
import { attempt } from '../../../numeric/failure';
import { spectrum } from '../../../numeric/matrix';
import { atCenterNotes } from '../../diagnostics/at-center';
import { ellipticalRowNotes } from '../../diagnostics/elliptical-rows';
import { SCREENED_ROWS } from '../../diagnostics/screening';
import type { CommonKeys, TestData } from '../../framework/test';
import { scoredShape } from '../shape-scores';
import { frameOn, isRobust, type Axes } from './axes';

/** `used` are the rows that have a direction. */
export function rowNotes(data: TestData, keys: CommonKeys, used: number): Note[] {
  return [
    ...ellipticalRowNotes(data, keys, { gaussian: ['anderson', 'gaussian'].includes(keys.method), ellipse: true }),
    ...atCenterNotes(data.sample.n - used),
  ];
}

/** `gaps` are the h whose eigenvalue the test needs to stand apart from the next. */
export function closeEigenvalueNotes(
  data: TestData,
  keys: CommonKeys,
  axes: Axes,
  gaps: number[],
  { kind, text }: Pick<Note, 'kind' | 'text'>,
): Note[] {
  const values = attempt(() => sharpened(data, keys, axes)) ?? axes.values;
  // Equal eigenvalues seldom seem more than 7/√n apart. The cap keeps small samples from warning of every gap.
  const close = Math.min(0.42, 7 / Math.sqrt(data.sample.n));
  const h = gaps.find((gap) => gap >= 0 && Math.log(values[gap] / values[gap + 1]) < close);
  if (h === undefined) return [];
  const finding = `Components ${h + 1} and ${h + 2} have nearly the same variance, so the data cannot tell them apart.`;
  return [{ kind, code: 'close-eigenvalues', text: `${finding} ${text}` }];
}

/** The eigenvalues after one step with normal scores, which takes much of the noise out of a sign-based fit. */
function sharpened({ sample }: TestData, keys: CommonKeys, axes: Axes): number[] {
  if (!isRobust(keys) || sample.n > SCREENED_ROWS) return axes.values;
  const { scatter } = scoredShape(new Polar(sample, frameOn(axes)), { ...keys, method: 'rank', score: 'vdw' });
  const roots = axes.values.map(Math.sqrt);
  return spectrum(scatter.mulRowVector(roots).mulColumnVector(roots)).values;
}
