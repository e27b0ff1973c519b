import { inverse, Matrix } from 'ml-matrix';
import { limits } from '../../common/limits';
import { fairBinomialCdf, normalQuantile, studentCritical } from '../numeric/distributions';
import { attempt } from '../numeric/failure';
import { distancesIn, momentsIn, type Frame } from '../numeric/frame';
import { inverseLower } from '../numeric/matrix';
import { quantile, typicalDistance } from '../numeric/quantiles';
import { columnOf, columnsOf, thinned, type Sample } from '../numeric/sample';
import { ascending } from '../numeric/sort';
import { isHeavilyTied, tallyOf, tallyStep } from '../numeric/tally';
import { norm, times } from '../numeric/vector';
import { hettmanspergerRandles } from './hettmansperger-randles';
import { covarianceAbout, meanOf } from './moments';

export interface CenterEstimate {
  estimator: 'Hettmansperger–Randles' | 'median' | 'mean' | 'mean or median';
  center: number[];
  intervals: [low: number, high: number][];
}

/** Enough rows to pin a standard error within 1%. */
const VARIANCE_ROWS = 20000;
/** Enough rows to tell ratings from measurements, and to see a skew. */
const SCREENED_ROWS = 4000;
/** A tied column whose standard deviation spans more steps than this has wild values, which would drag a mean. */
const MOST_STEPS = 5;

export interface CenterOptions {
  /** Means, in place of robust centres. */
  classical: boolean;
  alpha: number;
  /** The Hettmansperger–Randles fit of the rows, where it is at hand. */
  fit?: () => Frame;
}

/** What a column can hold, judged from all the rows. */
interface ColumnScale {
  /** For ratings, small counts and 0/1 columns: their range, and their variance as a share of the most it allows. */
  coarse?: { low: number; high: number; dispersion: number };
  isCount: boolean;
}

/**
 * Estimates the centre of some of the rows of `whole`, with an interval for each column at level 1 − alpha. What a
 * column can hold is judged once, so that every group gets the same kind of centre.
 */
export function centerEstimator(whole: Sample, options: CenterOptions): (rows: Sample) => CenterEstimate {
  const scales = columnsOf(thinned(whole, SCREENED_ROWS)).map((glimpse, j) => scaleOf(glimpse, whole, j));
  const hasCoarse = scales.some(({ coarse }) => coarse);
  const ofColumn = (rows: Sample, j: number): CenterEstimate => {
    const [column, { coarse }] = [singleColumn(rows, j), scales[j]];
    const usual = usualCenter(column, () => singleColumn(whole, j), options);
    if (!coarse) return usual;
    const [[low, high]] = usual.intervals;
    const serves =
      usual.estimator === 'median' ? whole.k === 1 : coarse.low <= low && low < high && high <= coarse.high;
    return serves ? usual : boundedMean(column, coarse, options.alpha);
  };
  return (rows) => {
    // On a grid of few values a spatial median sticks to the grid, and its large-sample variance does not hold.
    const { intervals, ...estimate } =
      hasCoarse || rows.k > limits.columns.most
        ? joined(times(rows.k, (j) => ofColumn(rows, j)))
        : usualCenter(rows, () => whole, options);
    return {
      ...estimate,
      intervals: intervals.map(([low, high], j) => [scales[j].isCount ? Math.max(0, low) : low, high]),
    };
  };
}

/** Intervals from a model, cut to what each column of `whole` can hold. */
export function withinScales(whole: Sample, intervals: [number, number][]): [number, number][] {
  return columnsOf(thinned(whole, SCREENED_ROWS)).map((glimpse, j) => {
    const { coarse, isCount } = scaleOf(glimpse, whole, j);
    const [least, most] = [isCount ? 0 : -Infinity, coarse?.high === 1 && isCount ? 1 : Infinity];
    return [Math.max(least, intervals[j][0]), Math.min(most, intervals[j][1])];
  });
}

function scaleOf(glimpse: Float64Array, whole: Sample, j: number): ColumnScale {
  const isCountValue = (value: number): boolean => value >= 0 && Number.isInteger(value);
  const isCount = glimpse.every(isCountValue) && columnOf(whole, j).every(isCountValue);
  const tally = tallyOf(glimpse);
  const isBinary = isCount && tally.values[tally.values.length - 1] === 1;
  if (!isBinary && !isHeavilyTied(tally)) return { isCount };
  const column = singleColumn(whole, j);
  const [low, high] = [Math.min, Math.max].map((end) => column.values.reduce((a, b) => end(a, b)));
  const deviation = Math.sqrt(covarianceAbout(column, meanOf(column)).get(0, 0));
  if (low === high || deviation > MOST_STEPS * tallyStep(tally)) return { isCount };
  return { isCount, coarse: { low, high, dispersion: dispersionOf(column, low, high) } };
}

function singleColumn(sample: Sample, j: number): Sample {
  return sample.k === 1 ? sample : { values: columnOf(sample, j), n: sample.n, k: 1 };
}

function joined(columns: CenterEstimate[]): CenterEstimate {
  const [{ estimator }] = columns;
  return {
    estimator: columns.every((column) => column.estimator === estimator) ? estimator : 'mean or median',
    center: columns.map(({ center }) => center[0]),
    intervals: columns.map(({ intervals }) => intervals[0]),
  };
}

/** The mean, or the most efficient robust centre that the rows allow. A single row borrows the spread of `whole`. */
function usualCenter(rows: Sample, whole: () => Sample, { classical, alpha, fit }: CenterOptions): CenterEstimate {
  if (rows.n === 1) return meanIntervals(rows, alpha, whole());
  if (classical) return meanIntervals(rows, alpha);
  const frame = rows.k > 1 && rows.n >= 5 * rows.k ? attempt(fit ?? (() => hettmanspergerRandles(rows))) : undefined;
  if (frame) return widenedForSkew(sandwichIntervals(rows, frame, alpha), rows, alpha);
  return 2 ** (1 - rows.n) <= alpha ? medianIntervals(rows, alpha) : meanIntervals(rows, alpha);
}

/** A column's variance over (mean − low)(high − mean), which is 1 where it holds those two values alone. */
function dispersionOf(column: Sample, low: number, high: number): number {
  const [mean] = meanOf(column);
  return covarianceAbout(column, [mean]).get(0, 0) / ((mean - low) * (high - mean));
}

/** Wilson's (1927) interval, for a mean whose variance shrinks toward both ends of the range. It stays inside it. */
function boundedMean(column: Sample, coarse: NonNullable<ColumnScale['coarse']>, alpha: number): CenterEstimate {
  const { values, n } = column;
  const { low, high } = coarse;
  const [mean] = meanOf(column);
  const share = (mean - low) / (high - low);
  // Few rows, or equal ones, understate their spread.
  const own = values.some((value) => value !== values[0]) ? dispersionOf(column, low, high) : coarse.dispersion;
  const dispersion = (n * own + 2 * coarse.dispersion) / (n + 2);
  const pull = (dispersion * normalQuantile(alpha / 2) ** 2) / n;
  const middle = (share + pull / 2) / (1 + pull);
  const reach = Math.sqrt(pull * share * (1 - share) + (pull * pull) / 4) / (1 + pull);
  const valueAt = (at: number): number => low + (high - low) * Math.min(1, Math.max(0, at));
  return {
    estimator: 'mean',
    center: [mean],
    intervals: [[Math.min(mean, valueAt(middle - reach)), Math.max(mean, valueAt(middle + reach))]],
  };
}

/**
 * The sandwich assumes symmetry, and is too short on the side of a long tail. In a column that is skewed or tied, the
 * interval grows to hold that of the quantile at which the centre lies (Woodruff, 1952).
 */
function widenedForSkew(estimate: CenterEstimate, rows: Sample, alpha: number): CenterEstimate {
  const critical = studentCritical(alpha, rows.n - 1);
  const intervals = columnsOf(thinned(rows, SCREENED_ROWS)).map((column, j): [number, number] => {
    const [sorted, center, [low, high]] = [ascending(column), estimate.center[j], estimate.intervals[j]];
    const { length } = sorted;
    const at = (p: number): number => quantile(sorted, Math.min(1, Math.max(0, (p * length - 0.5) / (length - 1))));
    // On normal data, √n times the deciles' skewness has a standard deviation of about 1.1.
    const skewed = Math.abs(at(0.9) + at(0.1) - 2 * at(0.5)) * Math.sqrt(length) > 2.2 * (at(0.9) - at(0.1));
    if (!skewed && !isHeavilyTied(tallyOf(column))) return [low, high];
    const p = sorted.filter((value) => value < center).length / length;
    const reach = critical * Math.sqrt((p * (1 - p)) / rows.n);
    return [Math.min(low, at(p - reach)), Math.max(high, at(p + reach))];
  });
  return { ...estimate, intervals };
}

/** Student's intervals. A sample too small to show its own spread may borrow that of `spreadOf`. */
function meanIntervals(sample: Sample, alpha: number, spreadOf = sample): CenterEstimate {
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
  const columns = columnsOf(sample).map(ascending);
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
