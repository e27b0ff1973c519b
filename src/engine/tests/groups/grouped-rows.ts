import type { CenterEstimate } from '../../estimators/center-intervals';
import { Refusal } from '../../numeric/failure';
import { emptySample, spacedIndices, type Labels, type Sample } from '../../numeric/sample';
import { SCREENED_ROWS } from '../diagnostics/screening';
import type { TestData } from '../framework/test';
import type { GroupFault } from './values';

export type GroupData = TestData & { labels: Labels };

export function labelsOf({ labels }: TestData): Labels {
  if (!labels) throw new Refusal<GroupFault>({ code: 'no-labels' });
  return labels;
}

/** Enough of each group's rows for a diagnostic. */
export function screenedMembers(members: Int32Array[]): Int32Array[] {
  const share = Math.max(50, Math.ceil(SCREENED_ROWS / members.length));
  return members.map((rows) => spacedIndices(rows.length, share).map((i) => rows[i]));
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
