import { limits } from '../../../common/limits';
import { pillaiTraceLaw } from '../../calibration/law';
import { meanOf } from '../../estimators/moments';
import { GroupSums } from '../../inference/comparisons/group-sums';
import { ratioOfShare, shareOfRatio, shareOfTrace } from '../../inference/effect-size';
import { fTail } from '../../numeric/distributions';
import { attempt } from '../../numeric/failure';
import { groupSizes, membersOf } from '../../numeric/labels';
import { centered, columnsOf, ofEachGroup, rowOf, type Labels, type Sample } from '../../numeric/sample';
import { dot, indexOfMax, sum, times } from '../../numeric/vector';
import { largestFLaw, plainestStatistic, type FarStatistic } from '../shared/far-null';
import { gaussianSamples, passCost } from '../shared/null-models';
import { shuffleCost, shuffledLabels } from './null-models';
import { betweenGroups, standardized, type LabelStatistic } from './statistic';

/** Judged by each group's own spread, a gap must still have a p-value below this. */
const DESPITE_SPREADS = 0.01;

/** Pillai's trace or the largest F of a column, whichever shows a large gap between the groups more plainly. */
export function farGroups(sample: Sample, labels: Labels): FarStatistic {
  const { n, k } = sample;
  const hasCovariance = k > 1 && n >= k + labels.names.length && k <= limits.columns.most;
  const joint = hasCovariance ? attempt(() => pillai(sample, labels)) : undefined;
  return plainestStatistic([joint, largestColumn(sample, labels)]);
}

function nullsOf(
  sample: Sample,
  { codes }: Labels,
  statisticOf: (rows: Sample) => LabelStatistic,
): FarStatistic['nulls'] {
  return {
    resampled: shuffledLabels(codes, shuffleCost(sample.n, sample.k), statisticOf(sample)),
    simulated: gaussianSamples(sample, passCost(sample, 3), (drawn) => statisticOf(drawn)(codes)),
  };
}

function pillai(sample: Sample, labels: Labels): FarStatistic {
  const { n, k } = sample;
  const members = membersOf(labels);
  const sizes = members.map(({ length }) => length);
  const traceOf = (rows: Sample): LabelStatistic => {
    const between = betweenGroups(standardized(rows), sizes);
    return (codes) => between(codes) / n;
  };
  const statistic = traceOf(sample)(labels.codes);
  return {
    statistic,
    law: pillaiTraceLaw(k, sizes.length - 1, n - sizes.length),
    nulls: nullsOf(sample, labels, traceOf),
    symbol: 'V',
    effectSize: () => shareOfTrace(statistic, Math.min(k, sizes.length - 1)),
    isLarge: () => {
      const whitened = standardized(sample);
      const means = ofEachGroup(whitened, members, meanOf);
      const axis = means[indexOfMax(means.map((mean, g) => sizes[g] * dot(mean, mean)))];
      return isLargeGap(Float64Array.from(times(n, (i) => dot(rowOf(whitened, i), axis))), labels);
    },
  };
}

function largestColumn(sample: Sample, labels: Labels): FarStatistic {
  const { n, k } = sample;
  const sizes = groupSizes(labels);
  const [df1, df2] = [sizes.length - 1, n - sizes.length];
  const sums = new GroupSums(sizes, false);
  const deviations = (rows: Sample): Float64Array[] => columnsOf(centered(rows, meanOf(rows)));
  const largestOf = (rows: Sample): LabelStatistic => {
    const columns = deviations(rows);
    return (codes) => {
      let q = 0;
      for (const column of columns) q = Math.max(q, sums.fromRows(column, codes).q());
      return ratioOfShare(q / n, df1, df2);
    };
  };
  const columns = deviations(sample);
  const column = indexOfMax(columns.map((values) => sums.fromRows(values, labels.codes).q()));
  const statistic = largestOf(sample)(labels.codes);
  return {
    statistic,
    law: largestFLaw(k, df1, df2),
    nulls: nullsOf(sample, labels, largestOf),
    symbol: 'F',
    effectSize: () => shareOfRatio(statistic, df1, df2),
    column,
    isLarge: () => isLargeGap(columns[column], labels),
  };
}

/**
 * Whether the groups' means span a standard deviation or more, and differ by the test of Brown and Forsythe (1974),
 * which a small and wide group does not mislead. The values have mean zero.
 */
function isLargeGap(values: Float64Array, labels: Labels): boolean {
  const n = values.length;
  const sizes = groupSizes(labels);
  const sums = new GroupSums(sizes, false).fromRows(values, labels.codes);
  const means = sizes.map((_, g) => sums.mean(g));
  const squares = sizes.map((size, g) => Math.max(0, sums.squares[g] - size * means[g] ** 2));
  const pooled = sum(squares) / (n - sizes.length);
  if (Math.max(...means) - Math.min(...means) < Math.sqrt(pooled)) return false;
  const parts = sizes.map((size, g) => (1 - size / n) * (size > 1 ? squares[g] / (size - 1) : pooled));
  if (sum(parts) === 0) return true;
  const df = sum(parts) ** 2 / sum(parts.map((part, g) => part ** 2 / (sizes[g] - 1 || n - sizes.length)));
  const between = sum(sizes.map((size, g) => size * means[g] ** 2));
  // A group of two shows next to nothing of its spread, and would veto any gap.
  return fTail(between / sum(parts), sizes.length - 1, Math.max(2, df)) < DESPITE_SPREADS;
}
