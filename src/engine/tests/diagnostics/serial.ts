import { median } from '../../numeric/quantiles';
import { uniformRanks } from '../../numeric/ranks';
import { columnsOf, sliceRows, type Sample } from '../../numeric/sample';
import { dot } from '../../numeric/vector';
import { alarmLevel } from './screening';

const LEAST_CORRELATION = 0.1;
/** Enough rows to show that correlation. */
const STRETCH = 1000;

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

export function isSerial(series: Float64Array, checks: number): boolean {
  const n = series.length;
  // Where few rows leave the usual value, two of them side by side would be enough.
  const middle = median(series);
  if (series.filter((value) => value !== middle).length < Math.min(n / 3, 200)) return false;
  return Math.abs(lagCorrelation(series) + 1 / n) > Math.max(LEAST_CORRELATION, alarmLevel(checks) / Math.sqrt(n));
}
