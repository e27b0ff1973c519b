import { isAtFloor } from '../../../common/limits';
import { percent } from '../../../common/words';
import type { EstimateTable } from '../../../questions/shared/figure';
import { intervalCells, levelOf, MOST_TABLE_ROWS, pValueCell } from '../../../questions/shared/wording';
import type { CenterEstimate } from '../../estimators/center-intervals';
import { strongestColumns } from '../shared/column-tests';
import type { ColumnComparison } from './by-column';
import type { GroupData } from './centers';
import { groupLabel, type GroupDifference } from './differences';
import type { PairTest, Pairwise } from './pairwise';

export function columnTable({ columns }: GroupData, { strengths, pValues, floor }: ColumnComparison): EstimateTable {
  return {
    title: 'Which columns',
    head: ['Column', 'Adjusted p'],
    rows: strongestColumns(strengths, MOST_TABLE_ROWS).map((j) => [columns[j], pValueCell(pValues[j], floor)]),
  };
}

export function differenceTable(
  data: GroupData,
  differences: GroupDifference[],
  floor: number,
  alpha: number,
): EstimateTable {
  const several = differences.length > 1;
  const tied = differences.some((difference) => difference.tied);
  return {
    title: `Differences, with ${levelOf(alpha)} intervals${several ? ' that hold all at once' : ''}`,
    head: [
      'Column',
      'Groups',
      'Estimate',
      'Low',
      'High',
      several ? 'Adjusted p' : 'p',
      ...(tied ? ['Chance higher'] : []),
    ],
    rows: strongestColumns(
      differences.map(({ z }) => Math.abs(z)),
      MOST_TABLE_ROWS,
    ).map((at) => {
      const { column, group, against, estimate, interval, pValue, exceeds } = differences[at];
      const pair = `${groupLabel(data, group)} − ${groupLabel(data, against)}`;
      return [
        data.columns[column],
        pair,
        estimate,
        ...intervalCells(interval),
        pValueCell(pValue, floor),
        ...(tied ? [percent(exceeds, 0)] : []),
      ];
    }),
  };
}

export function pairTable({ tests, floor }: Pairwise, names: string[]): EstimateTable {
  const cells = ({ pValue, adjustedPValue }: PairTest): EstimateTable['rows'][number] =>
    [pValue, adjustedPValue].map((p) => ({ pValue: p, atFloor: isAtFloor(pValue, floor) }));
  return {
    title: `Which pairs, on all columns (${floor > 0 ? 'shuffled labels' : 'large-sample'}, Holm's adjustment)`,
    head: ['Group', 'Against', 'Q', 'p', 'Adjusted p'],
    rows: tests.map((test) => [...test.groups.map((g) => names[g]), test.statistic, ...cells(test)]),
  };
}

export function centerTable(
  { columns, labels }: GroupData,
  estimates: CenterEstimate[],
  sizes: number[],
  strengths: number[],
  alpha: number,
): EstimateTable {
  return {
    title: `Centre of each group, with ${levelOf(alpha)} intervals`,
    head: ['Column', 'Group', 'Rows', 'Estimate', 'Low', 'High'],
    rows: strongestColumns(strengths, MOST_TABLE_ROWS).flatMap((j) =>
      estimates.map(({ center, intervals }, g) => [
        columns[j],
        labels.names[g],
        String(sizes[g]),
        center[j],
        ...intervals[j],
      ]),
    ),
  };
}
