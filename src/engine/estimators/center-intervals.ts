import { inverse, Matrix } from 'ml-matrix';
import { fairBinomialCdf, normalQuantile, studentCritical } from '../numeric/distributions';
import { attempt } from '../numeric/failure';
import { distancesIn, momentsIn, type Frame } from '../numeric/frame';
import { inverseLower } from '../numeric/matrix';
import { quantile, typicalDistance } from '../numeric/quantiles';
import { columnsOf, thinned, type Sample } from '../numeric/sample';
import { norm } from '../numeric/vector';
import { hettmanspergerRandles } from './hettmansperger-randles';
import { covarianceAbout, meanOf } from './moments';

export interface CenterEstimate {
  estimator: 'Hettmansperger–Randles' | 'median' | 'mean';
  center: number[];
  intervals: [low: number, high: number][];
}

/** Enough rows to pin a standard error within 1%. */
const VARIANCE_ROWS = 20000;

/** The most efficient robust centre that the rows allow, with an interval for each column at level 1 − alpha. */
export function robustCenter(sample: Sample, alpha: number, fit = () => hettmanspergerRandles(sample)): CenterEstimate {
  const frame = sample.k > 1 && sample.n >= 5 * sample.k ? attempt(fit) : undefined;
  if (frame) return sandwichIntervals(sample, frame, alpha);
  return 2 ** (1 - sample.n) <= alpha ? medianIntervals(sample, alpha) : meanIntervals(sample, alpha);
}

/** Student's intervals. A sample too small to show its own spread may borrow that of `spreadOf`. */
export function meanIntervals(sample: Sample, alpha: number, spreadOf = sample): CenterEstimate {
  const df = spreadOf.n - 1;
  const variances = covarianceAbout(spreadOf, meanOf(spreadOf)).diag();
  const errors = variances.map((variance) => Math.sqrt((variance * spreadOf.n) / (df * sample.n)));
  return around('mean', meanOf(sample), errors, studentCritical(alpha, df));
}

/**
 * The large-sample variance A⁻¹BA⁻¹/n of a spatial median, with B = I/k and A = mean (I − UU′)/d. Distances are
 * softened by about one standard error, or the rows next to the centre would make A erratic.
 */
function sandwichIntervals(sample: Sample, frame: Frame, alpha: number): CenterEstimate {
  const { n, k } = sample;
  const part = thinned(sample, VARIANCE_ROWS);
  const distances = distancesIn(part, frame);
  const softening = (2 * typicalDistance(distances) ** 2) / part.n;
  let closeness = 0;
  const weights = distances.map((d) => {
    const inverseDistance = 1 / Math.sqrt(d * d + softening);
    closeness += inverseDistance;
    return inverseDistance * inverseDistance * inverseDistance;
  });
  const slope = Matrix.eye(k, k, closeness)
    .sub(momentsIn(part, frame, weights).scatter)
    .div(part.n);
  const influence = inverseLower(frame.whitener).mmul(inverse(slope));
  const errors = influence.to2DArray().map((row) => norm(row) / Math.sqrt(k * (n - 1)));
  return around('Hettmansperger–Randles', Array.from(frame.center), errors, studentCritical(alpha, n - k));
}

/** The sign test's interval between two order statistics, which holds for any continuous law. */
function medianIntervals(sample: Sample, alpha: number): CenterEstimate {
  const { n } = sample;
  let outside = Math.max(0, Math.ceil(n / 2 + (normalQuantile(alpha / 2) * Math.sqrt(n)) / 2));
  while (outside > 0 && 2 * fairBinomialCdf(outside, n) > alpha) outside--;
  const columns = columnsOf(sample).map((column) => column.sort());
  return {
    estimator: 'median',
    center: columns.map((column) => quantile(column, 0.5)),
    intervals: columns.map((column) => [column[outside], column[n - 1 - outside]]),
  };
}

function around(
  estimator: CenterEstimate['estimator'],
  center: number[],
  errors: number[],
  critical: number,
): CenterEstimate {
  return { estimator, center, intervals: center.map((x, j) => [x - critical * errors[j], x + critical * errors[j]]) };
}
