import { normalQuantile } from '../../numeric/distributions';
import { columnsOf, thinned, type Sample } from '../../numeric/sample';
import { ascending } from '../../numeric/sort';
import type { CommonKeys } from '../framework/test';

/** Diagnostics look at no more rows than this: a fault too faint to show in them does little harm. */
export const SCREENED_ROWS = 4000;

/** The z that any of `checks` two-sided checks passes by chance once in 100 clean samples. */
export function alarmLevel(checks: number): number {
  return -normalQuantile(0.005 / checks);
}

export function sortedColumns(sample: Sample): Float64Array[] {
  return columnsOf(thinned(sample, SCREENED_ROWS)).map(ascending);
}

export function isUntransformed({ transform = 'none' }: CommonKeys): boolean {
  return transform === 'none';
}

export function allPositive({ values }: Sample): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] <= 0) return false;
  return true;
}

/** The keys that ask the same question of the logarithms. */
export type LogKeys = { transform: 'log'; center?: number[] };

/** Undefined unless the tested numbers are the file's own and have logarithms. */
export function logKeys(sample: Sample, keys: CommonKeys & { center?: number[] }): LogKeys | undefined {
  const center = keys.center?.map(Math.log);
  if (!isUntransformed(keys) || keys.minus || keys.contrasts || !allPositive(sample)) return undefined;
  if (center && !center.every(Number.isFinite)) return undefined;
  return { transform: 'log', ...(center && { center }) };
}
