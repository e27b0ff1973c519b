import jStat from 'jstat';
import { count } from '../../../common/words';
import { membersOf, type Sample } from '../../../engine/numeric/sample';
import type { Box, BoxColumn, DifferingPair, Figure } from '../figure';
import type { TestData } from '../../../engine/tests/framework/test';
import { mostInteresting } from './most-interesting';
import { subsetRemark } from './shown-rows';

const MOST_COLUMNS = 4;
const MOST_GROUPS = 30;
const WHISKER_REACH = 1.5;

const HOW_TO_READ =
  'the median and the middle half of the values, with whiskers to the last value within 1.5 box lengths';

/** The quartiles as R's `quantile` gives them by default. */
export function quartilesOf(sorted: Float64Array): Box['quartiles'] {
  if (sorted.length === 1) return [sorted[0], sorted[0], sorted[0]];
  const [lower, median, upper] = jStat.quantiles(Array.from(sorted), [0.25, 0.5, 0.75], 1, 1);
  return [lower, median, upper];
}

function boxOf({ values, k }: Sample, column: number, members: Int32Array, drawn: Int32Array): Box {
  const sorted = new Float64Array(members.length).map((_, i) => values[members[i] * k + column]).sort();
  const quartiles = quartilesOf(sorted);
  const [lower, , upper] = quartiles;
  const reach = WHISKER_REACH * (upper - lower);
  const low = sorted.find((value) => value >= lower - reach) ?? lower;
  const high = sorted.findLast((value) => value <= upper + reach) ?? upper;
  return {
    n: members.length,
    quartiles,
    whiskers: [Math.min(low, lower), Math.max(high, upper)],
    rows: Array.from(drawn, (index) => ({ value: values[index * k + column], index })),
  };
}

/**
 * A box with its points for each group, in the few columns with the largest `interest`.
 * Leave `differing` out where the pairs of groups were not tested.
 */
export function groupBoxes(
  { sample, columns, labels }: Pick<Required<TestData>, 'sample' | 'columns' | 'labels'>,
  shown: Int32Array,
  interest: number[],
  differing?: DifferingPair[],
): Figure {
  const members = membersOf(labels).slice(0, MOST_GROUPS);
  const drawn = members.map((_, g) => shown.filter((index) => labels.codes[index] === g));
  const picked = mostInteresting(interest, MOST_COLUMNS);
  const allGroups = members.length === labels.names.length;
  const caption = [
    `Each box shows ${HOW_TO_READ}.`,
    picked.length < sample.k && `These are the ${picked.length} of ${count(sample.k)} columns that differ most.`,
    !allGroups && `These are the first ${members.length} of ${count(labels.names.length)} groups.`,
  ];
  return {
    id: 'boxes',
    title: `${sample.k === 1 ? columns[0] : 'The columns'} by ${labels.column}`,
    caption: caption.filter(Boolean).join(' ') + subsetRemark(shown, sample.n),
    kind: 'boxes',
    groupLabel: labels.column,
    groups: labels.names.slice(0, MOST_GROUPS),
    columns: picked.map((j) => ({
      label: columns[j],
      boxes: members.map((rows, g) => boxOf(sample, j, rows, drawn[g])),
    })),
    ...(differing && allGroups && { differing }),
  };
}

/** One column as a box with its points, beside the value tested and the estimate with its interval. */
export function boxAgainstReference(
  { sample, columns }: Pick<TestData, 'sample' | 'columns'>,
  shown: Int32Array,
  tested: NonNullable<BoxColumn['tested']>,
  column = 0,
): Figure {
  const everyRow = new Int32Array(sample.n).map((_, i) => i);
  return {
    id: 'boxes',
    title: `${columns[column]} and the value tested`,
    caption: `The box shows ${HOW_TO_READ}.${subsetRemark(shown, sample.n)}`,
    kind: 'boxes',
    groups: [],
    columns: [{ label: columns[column], boxes: [boxOf(sample, column, everyRow, shown)], tested }],
  };
}
