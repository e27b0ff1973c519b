import { covarianceAbout, meanOf } from '../../estimators/moments';
import { lazy } from '../../numeric/memo';
import { quantile } from '../../numeric/quantiles';
import { columnOf, thinned, type Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';

/** A natural cubic spline with this many degrees of freedom has one knot more. */
const CURVE_DF = 4;
const KNOT_ROWS = 20000;

/** One function of a covariate, on a scale of about 1. */
export interface Transform {
  /** The same for the same function. */
  id: string;
  covariate: number;
  at(x: number): number;
}

/** A product of transforms of different covariates: the numeric part of a column of the design. */
export type Feature = Transform[];

export interface Covariate {
  mean: number;
  deviation: number;
  /** Its straight line through zero at the mean, and through zero at zero. */
  centered: Transform;
  uncentered: Transform;
  /** With the line, they span a natural cubic spline with knots at the quartiles. Few distinct values allow fewer. */
  bends(): Transform[];
  knots(): number[];
}

export function covariatesOf(sample: Sample): Covariate[] {
  const means = meanOf(sample);
  const variances = covarianceAbout(sample, means).diag();
  return means.map((mean, covariate) => {
    const deviation = Math.sqrt(variances[covariate]);
    const factor = 1 / (deviation || 1);
    const knots = lazy(() => knotsOf(sample, covariate));
    const transform = (name: string, at: Transform['at']): Transform => ({ id: `${name} ${covariate}`, covariate, at });
    return {
      mean,
      deviation,
      centered: transform('centered', (x) => (x - mean) * factor),
      uncentered: transform('uncentered', (x) => x * factor),
      bends: () => times(knots().length - 2, (h) => transform(`bend ${h}`, (x) => factor * bendAt(x, knots(), h))),
      knots,
    };
  });
}

export function featureAt(feature: Feature, { values, k }: Sample, row: number): number {
  let value = 1;
  for (let h = 0; h < feature.length; h++) value *= feature[h].at(values[row * k + feature[h].covariate]);
  return value;
}

function knotsOf(sample: Sample, covariate: number): number[] {
  const sorted = columnOf(thinned(sample, KNOT_ROWS), covariate).sort();
  const spread = (values: ArrayLike<number>): number[] => times(CURVE_DF + 1, (h) => quantile(values, h / CURVE_DF));
  const distinct = [...new Set(sorted)];
  if (distinct.length <= CURVE_DF) return distinct;
  const knots = spread(sorted);
  return new Set(knots).size === knots.length ? knots : spread(distinct);
}

/**
 * The second divided difference of (x − knot)₊³ over three knots from the h-th: zero before them, and straight after.
 * Unlike the truncated powers themselves, these stay far from collinear when x is skewed.
 */
function bendAt(x: number, knots: number[], h: number): number {
  const [a, b, c] = [knots[h], knots[h + 1], knots[h + 2]];
  if (x >= c) return x - a + (x - b) + (x - c);
  return (Math.max(0, x - a) ** 3 / (c - a) - Math.max(0, x - b) ** 3 / (c - b)) / (b - a);
}
