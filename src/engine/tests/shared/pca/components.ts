import { Polar } from '../../../estimators/polar';
import { attempt } from '../../../numeric/failure';
import { rowsIn, type Frame } from '../../../numeric/frame';
import { spectrum } from '../../../numeric/matrix';
import { lazy } from '../../../numeric/memo';
import { scaled, sum, times } from '../../../numeric/vector';
import { SCREENED_ROWS } from '../../diagnostics/screening';
import type { ColumnSet } from '../../framework/design';
import type { TestData, CommonKeys } from '../../framework/test';
import { atCenterFindings } from '../findings';
import { robustFrame, scatterOf } from '../robust-frame';
import { ellipticalRowFindings, type ShapeTestFinding } from '../shape-findings';
import { scoredShape, type ShapeKeys } from '../shape-tests';
import type { ShapeFinding, Loading } from '../shape-values';
import { frameOn, isRobust, matrixOf, type Axes } from './axes';

/** The principal components, as both tests report them. */
export interface PrincipalComponents {
  /** In the data's units, so that for Gaussian data they estimate variances. Standardized, they sum to k. */
  eigenvalues: number[];
  shares: number[];
  /** The unit eigenvectors, each with its largest weight positive. */
  vectors: number[][];
  loadings: Loading[];
  /** Takes a row to its scores: its coordinates on the components, whose variances are the eigenvalues. */
  frame(): Frame;
  /** From the robust shape, and not from the covariance. */
  robust: boolean;
  /** The shape that has these components, with trace 1. */
  shape(): number[][];
}

export function principalComponents(data: TestData, keys: ShapeKeys, axes: Axes): PrincipalComponents {
  const shares = scaled(axes.values, 1 / sum(axes.values));
  const robust = isRobust(keys);
  const scatter = lazy(() => scatterOf(data.sample, robustFrame(data)));
  const scales = (): number[] | undefined => (robust && axes.scales ? scatter().diag().map(Math.sqrt) : axes.scales);
  return {
    eigenvalues: robust && !keys.standardize ? scaled(shares, scatter().trace()) : axes.values,
    loadings: data.columns.map((column, j) => ({ column, weights: axes.vectors.map((vector) => vector[j]) })),
    frame: () => frameOn({ ...axes, values: axes.values.map(() => 1), scales: scales() }),
    shares,
    vectors: axes.vectors,
    robust,
    shape: () => matrixOf({ ...axes, values: shares }).to2DArray(),
  };
}

export function componentScores({ sample }: TestData, components: PrincipalComponents): ColumnSet {
  return { sample: rowsIn(sample, components.frame()), columns: times(sample.k, (h) => `PC${h + 1}`) };
}

/** What both tests assume of the rows. `used` are those that have a direction. */
export function rowFindings(data: TestData, keys: CommonKeys, used: number): ShapeTestFinding[] {
  const gaussian = ['anderson', 'gaussian'].includes(keys.method);
  return [...ellipticalRowFindings(data, keys, { gaussian, ellipse: true }), ...atCenterFindings(data.sample.n - used)];
}

/** `gaps` are the h whose eigenvalue the test needs to stand apart from the next. */
export function closeEigenvalueFindings(
  data: TestData,
  keys: CommonKeys,
  axes: Axes,
  gaps: number[],
  effect: { affects: 'share' | 'directions'; harmless: boolean },
): ShapeFinding[] {
  const values = attempt(() => sharpened(data, keys, axes)) ?? axes.values;
  // Equal eigenvalues seldom seem more than 7/√n apart. The cap keeps small samples from warning of every gap.
  const close = Math.min(0.42, 7 / Math.sqrt(data.sample.n));
  const h = gaps.find((gap) => gap >= 0 && Math.log(values[gap] / values[gap + 1]) < close);
  return h === undefined ? [] : [{ code: 'close-eigenvalues', component: h + 1, ...effect }];
}

/** The eigenvalues after one step with normal scores, which takes much of the noise out of a sign-based fit. */
function sharpened({ sample }: TestData, keys: CommonKeys, axes: Axes): number[] {
  if (!isRobust(keys) || sample.n > SCREENED_ROWS) return axes.values;
  const { scatter } = scoredShape(new Polar(sample, frameOn(axes)), { ...keys, method: 'rank', score: 'vdw' });
  const roots = axes.values.map(Math.sqrt);
  return spectrum(scatter.mulRowVector(roots).mulColumnVector(roots)).values;
}
