import jStat from 'jstat';
import { count, quoted } from '../../../common/words';
import { membersOf } from '../../../engine/numeric/labels';
import { median } from '../../../engine/numeric/quantiles';
import { spacedIndices, type Labels, type Sample } from '../../../engine/numeric/sample';
import { indicesOfLargest } from '../../../engine/numeric/vector';
import type { TestData } from '../../../engine/tests/framework/test';
import type { Box, BoxColumn, DifferingPair, Figure } from '../figure';
import { subsetRemark } from './shown-rows';

const MOST_COLUMNS = 4;
const MOST_GROUPS = 30;
const MOST_CLUSTERS = 200;
const WHISKER_REACH = 1.5;

const HOW_TO_READ =
  'the median and the middle half of the values, with whiskers to the last value within 1.5 box lengths';

/** The quartiles as R's `quantile` gives them by default. */
export function quartilesOf(sorted: Float64Array): Box['quartiles'] {
  if (sorted.length === 1) return [sorted[0], sorted[0], sorted[0]];
  // jStat copies and sorts all that it is given, so it gets only the two values around each quartile.
  const [lower, middle, upper] = [0.25, 0.5, 0.75].map((share) => {
    const place = share * (sorted.length - 1);
    const below = Math.floor(place);
    return jStat.quantiles([sorted[below], sorted[below + 1]], [place - below], 1, 1)[0];
  });
  return [lower, middle, upper];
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

/** The median of each cluster's rows among these members. */
function clustersOf(
  { values, k }: Sample,
  column: number,
  members: Int32Array,
  { names, codes }: Labels,
): Partial<Box> {
  const present = [...new Set(members.map((row) => codes[row]))];
  const drawn = new Map(
    Array.from(spacedIndices(present.length, MOST_CLUSTERS), (at) => [present[at], [] as number[]]),
  );
  for (const row of members) drawn.get(codes[row])?.push(values[row * k + column]);
  return {
    clusters: [...drawn].map(([code, own]) => ({
      label: names[code],
      value: median(Float64Array.from(own)),
      n: own.length,
    })),
    ...(drawn.size < present.length && { clusterCount: present.length }),
  };
}

/**
 * A box with its points for each group, in the few columns with the largest `interest`.
 * Leave `differing` out where the pairs of groups were not tested.
 */
export function groupBoxes(
  { sample, columns, labels, design }: Pick<TestData, 'sample' | 'columns' | 'design'> & { labels: Labels },
  shown: Int32Array,
  interest: number[],
  differing?: DifferingPair[],
): Figure {
  const members = membersOf(labels).slice(0, MOST_GROUPS);
  const drawn = members.map((_, g) => shown.filter((index) => labels.codes[index] === g));
  const picked = indicesOfLargest(interest, MOST_COLUMNS);
  const allGroups = members.length === labels.names.length;
  const clusters = design?.clusters;
  const caption = [
    `Each box shows ${HOW_TO_READ}.`,
    clusters &&
      `Each large mark is the median of one ${quoted(clusters.column)}, and those are what the test counts as independent.`,
    picked.length < sample.k && `These are the ${picked.length} of ${count(sample.k)} columns that differ most.`,
    !allGroups && `These are the first ${members.length} of ${count(labels.names.length)} groups.`,
  ];
  return {
    id: 'boxes',
    title: `${sample.k === 1 ? columns[0] : 'The columns'} by ${labels.column}`,
    caption: caption.filter(Boolean).join(' ') + subsetRemark(shown, sample.n),
    kind: 'boxes',
    groupLabel: labels.column,
    ...(clusters && { clusterLabel: clusters.column }),
    groups: labels.names.slice(0, MOST_GROUPS),
    columns: picked.map((j) => ({
      label: columns[j],
      boxes: members.map((rows, g) => ({
        ...boxOf(sample, j, rows, drawn[g]),
        ...(clusters && clustersOf(sample, j, rows, clusters)),
      })),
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
