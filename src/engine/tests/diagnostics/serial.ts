import { median } from '../../numeric/quantiles';
import { uniformRanks } from '../../numeric/ranks';
import { columnsOf, sliceRows, type Sample } from '../../numeric/sample';
import { dot, sum } from '../../numeric/vector';
import { alarmLevel } from './screening';

const LEAST_CORRELATION = 0.1;
/** Enough rows to show that correlation. */
const STRETCH = 1000;
const LEAST_GROUP = 8;

/** The columns of an unbroken stretch from the middle of the sample. */
export function middleColumns(sample: Sample): Float64Array[] {
  const from = Math.max(0, (sample.n - STRETCH) >> 1);
  return columnsOf(sliceRows(sample, from, Math.min(sample.n, from + STRETCH)));
}

export function centeredRanks(series: Float64Array): Float64Array {
  return uniformRanks(series).map((u) => u - 0.5);
}

/** The rank correlation of each value with the one before. */
export function lagCorrelation(series: Float64Array): number {
  const ranks = centeredRanks(series);
  return dot(ranks.subarray(1), ranks) / dot(ranks, ranks);
}

/**
 * For residuals, `groups` has each row's group. Where values are tied or skewed, the ranks of residuals differ from
 * group to group, which in a sorted file would pass for dependence. So a large group is judged against itself.
 */
export function isSerial(series: Float64Array, checks: number, groups?: Float64Array): boolean {
  const n = series.length;
  const members = new Map<number, number[]>();
  groups?.forEach((group, i) => members.get(group)?.push(i) ?? members.set(group, [i]));
  const large = [...members.values()].filter(({ length }) => length >= LEAST_GROUP);
  const others = [...series.keys()].filter((i) => (members.get(groups?.[i] ?? NaN)?.length ?? 0) < LEAST_GROUP);
  const ranks = centeredRanks(series);
  let [unusual, bias] = [0, 0];
  for (const rows of [...large, others].filter(({ length }) => length > 0)) {
    const middle = median(Float64Array.from(rows, (i) => series[i]));
    const mean = sum(rows.map((i) => ranks[i])) / rows.length;
    for (const i of rows) ranks[i] -= mean;
    unusual += rows.filter((i) => series[i] !== middle).length;
    bias += rows.filter((i, at) => rows[at - 1] === i - 1).length / (rows.length - 1 || 1) / n;
  }
  // Where few rows leave the usual value, two of them side by side would be enough.
  if (unusual < Math.min(n / 3, 200)) return false;
  const correlation = dot(ranks.subarray(1), ranks) / dot(ranks, ranks);
  return Math.abs(correlation + bias) > Math.max(LEAST_CORRELATION, alarmLevel(checks) / Math.sqrt(n));
}
