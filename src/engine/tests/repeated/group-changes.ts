import type { Calibration } from '../../calibration/observation';
import { Memo } from '../../numeric/memo';
import { membersOf, ofEachGroup, type Labels, type Sample } from '../../numeric/sample';
import { columnTallies } from '../../numeric/bins';
import { indexOfMax } from '../../numeric/vector';
import type { RepeatedMeasures } from '../framework/design';
import type { EstimateTable } from '../../../questions/shared/figure';
import type { CommonKeys } from '../framework/test';
import { compareRanks } from '../groups/by-column';
import type { GroupData } from '../groups/centers';
import { compareMeans } from '../groups/column-means';
import { differencesOf, groupName, upward, type GroupDifference } from '../groups/differences';
import { bearsBins, columnScore, strongestColumns } from '../shared/column-tests';
import { MOST_TABLE_ROWS, pValueCell, withInterval } from '../../../questions/shared/wording';

/** The groups compared in some numbers that sum up each subject, such as changes. All is adjusted over them. */
export interface GroupComparison {
  data: GroupData;
  pValues: number[];
  strengths: number[];
  floor: number;
  differences: GroupDifference[];
  /** The pair and the column in which the groups differ most clearly. */
  clearest: GroupDifference;
}

export function compareGroups(
  summaries: { sample: Sample; columns: string[]; labels: Labels },
  keys: CommonKeys,
  weighted: boolean,
  calibration: Calibration,
): GroupComparison {
  const data = { ...summaries, fits: new Memo() };
  const members = membersOf(data.labels);
  const tallies = ofEachGroup(data.sample, members, (group) => columnTallies(group, bearsBins(keys)));
  const comparison =
    keys.method === 'classical'
      ? compareMeans(
          data,
          members.map(({ length }) => length),
          keys.alpha,
        )
      : compareRanks(data, { tallies, score: columnScore(keys), weighted }, calibration, keys.alpha);
  const differences = differencesOf(comparison, tallies);
  return {
    ...comparison,
    data,
    differences,
    clearest: differences[indexOfMax(differences.map(({ z }) => Math.abs(z) || 0))],
  };
}

/** Such as `is higher for Diet 3 than for Diet 1, by 90 (95% interval 30 to 150)`. */
export function gapInWords({ data, clearest }: GroupComparison, { alpha, transform }: CommonKeys): string {
  const { group, against, estimate, interval } = upward(clearest);
  const size = `${withInterval(estimate, interval, alpha)}${transform === 'log' ? ' on the log scale' : ''}`;
  return `is higher for ${groupName(data, group)} than for ${groupName(data, against)}, by ${size}`;
}

export function partingTable(
  { within }: RepeatedMeasures,
  { data, strengths, pValues, floor }: GroupComparison,
): EstimateTable {
  return {
    title: "Where the groups' changes differ",
    head: [`Change in ${within}`, 'Adjusted p'],
    rows: strongestColumns(strengths, MOST_TABLE_ROWS).map((c) => [data.columns[c], pValueCell(pValues[c], floor)]),
  };
}
