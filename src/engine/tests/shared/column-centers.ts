import { limits } from '../../../common/limits';
import type { CenterEstimate } from '../../estimators/center-intervals';
import { columnOf, type Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';

/** `estimate` on the sample; on one column at a time where a k × k matrix would be too large. */
export function inAnyWidth(
  sample: Sample,
  estimate: (part: Sample, column?: number) => CenterEstimate,
): CenterEstimate {
  if (sample.k <= limits.columns.most) return estimate(sample);
  const parts = times(sample.k, (j) => estimate(singleColumn(sample, j), j));
  return {
    estimator: parts[0].estimator,
    center: parts.map(({ center }) => center[0]),
    intervals: parts.map(({ intervals }) => intervals[0]),
  };
}

export function singleColumn(sample: Sample, j: number): Sample {
  return { values: columnOf(sample, j), n: sample.n, k: 1 };
}
