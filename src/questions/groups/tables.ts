import { isAtFloor } from '../../common/limits';
import { percent } from '../../common/words';
import type { GroupComparisons } from '../../engine/inference/comparisons/between-groups';
import { strongestIndices } from '../../engine/inference/comparisons/method';
import type { Labels } from '../../engine/numeric/sample';
import type { GroupAssessment } from '../../engine/tests/groups/assess';
import type { GroupData } from '../../engine/tests/groups/grouped-rows';
import type { GroupKeys } from '../../engine/tests/groups/methods';
import type { Pairwise } from '../../engine/tests/groups/pairwise';
import type { GroupEstimates } from '../../engine/tests/groups/values';
import { comparisonCells, comparisonHead, levelLabel, pairLabel, tabled, type Scale } from '../shared/differences';
import type { EstimateTable } from '../shared/figure';
import { levelOf, MOST_TABLE_ROWS, pValueCell } from '../shared/wording';

export function groupTables(
  { compared, pairwise, estimates, clustered }: GroupAssessment,
  data: GroupData,
  keys: GroupKeys,
): EstimateTable[] {
  const several = data.columns.length > 1;
  return [
    differenceTable(data, compared, keys),
    centerTable(data, estimates.groups, compared.strengths, keys.alpha),
    ...(several ? [columnTable(data, compared)] : []),
    ...(several && pairwise ? [pairTable(pairwise, data.labels.names, clustered)] : []),
  ];
}

export function groupPairLabel(
  { column, names }: Pick<Labels, 'column' | 'names'>,
  { group, against }: { group: number; against: number },
  scale: Scale,
): string {
  return pairLabel(levelLabel(column, names[group]), levelLabel(column, names[against]), scale);
}

function differenceTable(
  { columns, labels }: GroupData,
  { differences, floor }: GroupComparisons,
  scale: Scale,
): EstimateTable {
  const tied = differences.some((difference) => difference.tied);
  const { title, head } = comparisonHead('Differences', differences.length, scale);
  return {
    title,
    head: ['Column', 'Groups', ...head, ...(tied ? ['Chance higher'] : [])],
    rows: tabled(differences).map((difference) => [
      columns[difference.column],
      groupPairLabel(labels, difference, scale),
      ...comparisonCells(difference, floor, scale),
      ...(tied ? [percent(difference.exceeds, 0)] : []),
    ]),
  };
}

function centerTable(
  { columns, design }: GroupData,
  groups: GroupEstimates['groups'],
  strengths: number[],
  alpha: number,
): EstimateTable {
  const noun = groups.every(({ estimator }) => estimator === 'mean')
    ? 'Mean'
    : groups.every(({ estimator }) => estimator === 'median')
      ? 'Median'
      : 'Centre';
  return {
    title: `${noun} of each group, with ${levelOf(alpha)} intervals`,
    head: ['Column', 'Group', ...(design?.clusters ? ['Clusters'] : []), 'Rows', 'Estimate', 'Low', 'High'],
    rows: strongestIndices(strengths, MOST_TABLE_ROWS).flatMap((j) =>
      groups.map(({ label, n, clusters, center, intervals }) => [
        columns[j],
        label,
        ...(clusters === undefined ? [] : [String(clusters)]),
        String(n),
        center[j],
        ...intervals[j],
      ]),
    ),
  };
}

function columnTable({ columns }: GroupData, { strengths, pValues, floor }: GroupComparisons): EstimateTable {
  return {
    title: 'Which columns',
    head: ['Column', 'Adjusted p'],
    rows: strongestIndices(strengths, MOST_TABLE_ROWS).map((j) => [columns[j], pValueCell(pValues[j], floor)]),
  };
}

function pairTable({ tests, floor }: Pairwise, names: string[], clustered = false): EstimateTable {
  return {
    title: `Which pairs, on all columns (${clustered ? 'clustered test' : floor > 0 ? 'shuffled labels' : 'large-sample'}, Holm's adjustment)`,
    head: ['Group', 'Against', clustered ? 'F' : 'Q', 'p', 'Adjusted p'],
    rows: tests.map(({ groups, statistic, pValue, adjustedPValue }) => [
      ...groups.map((g) => names[g]),
      statistic,
      ...[pValue, adjustedPValue].map((each) => ({ pValue: each, atFloor: isAtFloor(pValue, floor) })),
    ]),
  };
}
