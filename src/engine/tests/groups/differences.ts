import { percent, quoted } from '../../../common/words';
import { chanceOfExceeding, isHeavilyTied, tallyMedian, tallyStep, type Tally } from '../../numeric/tally';
import { indexOfMax } from '../../numeric/vector';
import type { CommonKeys } from '../framework/test';
import { strongestColumns } from '../shared/column-tests';
import { withInterval } from '../../../questions/shared/wording';
import type { ColumnComparison, Difference } from './by-column';
import type { GroupData } from './centers';
import { MOST_PAIRED_GROUPS, pairsAmong } from './pairwise';

/** Past this many, only the columns that differ most get their differences. */
const MOST_DIFFERENCES = 400;
const COARSE_STEPS = 6;

export interface GroupDifference extends Difference {
  column: number;
  /** The estimate is `group` less `against`. */
  group: number;
  against: number;
  /** The chance that a row of `group` exceeds one of `against`, with a tie counted as half. */
  exceeds: number;
  /** Whether the column holds ratings or small counts. */
  tied: boolean;
}

/** Rounding can tie one narrow group. A shift still says more than a chance, if it spans many steps of the values. */
function isCoarse(a: Tally, b: Tally): boolean {
  const step = Math.max(tallyStep(a), tallyStep(b));
  return Math.abs(tallyMedian(b) - tallyMedian(a)) <= COARSE_STEPS * step || step === 0;
}

/** Each pair of groups in each column; with very many groups, the highest against the lowest. */
export function differencesOf(comparison: ColumnComparison, tallies: Tally[][]): GroupDifference[] {
  const allPairs = tallies.length <= MOST_PAIRED_GROUPS ? pairsAmong(tallies.length) : undefined;
  const extremes = (column: number): [number, number][] => {
    const medians = tallies.map((group) => tallyMedian(group[column]));
    const lowest = indexOfMax(medians.map((median) => -median));
    return [[lowest, indexOfMax(medians.map((median, g) => (g === lowest ? -Infinity : median)))]];
  };
  const columns = strongestColumns(comparison.strengths, Math.floor(MOST_DIFFERENCES / (allPairs?.length ?? 1)));
  return columns.flatMap((column) =>
    (allPairs ?? extremes(column)).map(([against, group]) => {
      const [a, b] = [tallies[against][column], tallies[group][column]];
      return {
        ...comparison.difference(column, against, group),
        column,
        group,
        against,
        exceeds: chanceOfExceeding(b, a),
        tied: (isHeavilyTied(a) || isHeavilyTied(b)) && isCoarse(a, b),
      };
    }),
  );
}

/** The same difference, with the higher group first. */
export function upward(difference: GroupDifference): GroupDifference {
  const { estimate, interval, z, group, against, exceeds, tied } = difference;
  if (tied ? exceeds >= 0.5 : estimate >= 0) return difference;
  const [high, low] = interval.map((end) => (end === null ? null : -end));
  return {
    ...difference,
    estimate: -estimate,
    interval: [low, high],
    z: -z,
    group: against,
    against: group,
    exceeds: 1 - exceeds,
  };
}

const BARE_CODE = /^(\W?[\d.,]+|\w|yes|no|true|false)$/i;

/** A group as a table names it. A bare code such as 3 needs its column beside it. */
export function groupLabel({ labels }: GroupData, g: number): string {
  const name = labels.names[g];
  if (!BARE_CODE.test(name)) return name;
  // "column 10 4" would read as one number.
  return `${labels.column}${/\d$/.test(labels.column) ? ' =' : ''} ${name}`;
}

/** A group as a sentence names it. */
export function groupName(data: GroupData, g: number): string {
  const name = data.labels.names[g];
  return BARE_CODE.test(name) ? groupLabel(data, g) : quoted(name);
}

export function differenceInWords(
  data: GroupData,
  difference: GroupDifference,
  { alpha, method, transform }: CommonKeys,
): string {
  const { column, group, against, estimate, interval, exceeds, tied } = upward(difference);
  const [name, high, low] = [quoted(data.columns[column]), groupName(data, group), groupName(data, against)];
  if (tied && method !== 'pillai')
    return `a row of ${high} has a higher ${name} than a row of ${low} with chance ${percent(exceeds, 0)}, counting ties as half`;
  const scale = transform === 'log' ? ' on the log scale' : '';
  return `${name} is higher for ${high} than for ${low}, by ${withInterval(estimate, interval, alpha)}${scale}`;
}
