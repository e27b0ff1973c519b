import type { Finding } from '../../../common/note';
import type { WeightedContrast } from '../../inference/model/values';
import type { CenterEstimator, ColumnCenters, TestedEstimate } from '../shared/values';

export type GroupEstimates = {
  /** `n` counts a group's rows, and `clusters` the units that they share. */
  groups: (ColumnCenters & { label: string; n: number; clusters?: number; estimator: CenterEstimator })[];
  /** For 3 to 20 groups: the test of each two on all the columns, with Holm's adjustment. */
  pairwise?: { groups: string[]; statistic: number; pValue: number; adjustedPValue: number }[];
  /** Each column's own p-value, adjusted over the columns. */
  byColumn: { column: string; pValue: number }[];
  /** `group` less `against`. `exceeds` is the chance that a row of the first exceeds one of the second. */
  differences: (TestedEstimate & { column: string; group: string; against: string; exceeds: number })[];
  effectSize: number;
  /** With `weights`: the planned contrast in each column. */
  weighted?: WeightedContrast[];
};

export type GroupFinding = Finding & { code: 'many-groups'; most: number };

export type GroupFault = { code: 'no-labels' | 'diagonal-clusters' };
