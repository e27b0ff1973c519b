import { meanIntervals, robustCenter, type CenterEstimate } from '../../estimators/center-intervals';
import { emptySample, type Labels, type Sample } from '../../numeric/sample';
import type { CommonKeys, TestData } from '../framework/hypothesis';

export type GroupData = TestData & { labels: Labels };

/** A group of one row borrows the spread of the whole sample. */
export function centerOf(group: Sample, whole: Sample, { method, alpha }: CommonKeys): CenterEstimate {
  if (group.n === 1) return meanIntervals(group, alpha, whole);
  return method === 'rank' ? robustCenter(group, alpha) : meanIntervals(group, alpha);
}

/** Up to `most` rows from the middle of the sample, each less its group's centre. */
export function withinGroups(
  { sample: { values, n, k }, labels }: GroupData,
  estimates: CenterEstimate[],
  most: number,
): Sample {
  const residuals = emptySample(Math.min(n, most), k);
  const from = (n - residuals.n) >> 1;
  for (let i = 0; i < residuals.n; i++) {
    const { center } = estimates[labels.codes[from + i]];
    for (let j = 0; j < k; j++) residuals.values[i * k + j] = values[(from + i) * k + j] - center[j];
  }
  return residuals;
}
