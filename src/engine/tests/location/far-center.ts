import { quantile } from '../../numeric/quantiles';
import { sortedColumns } from '../diagnostics/screening';
import type { TestData } from '../framework/test';
import type { LocationKeys } from './methods';
import type { LocationFinding } from './values';

/** Words that mark the earlier and the later of two measurements. A number does too. */
const EARLIER = /before|baseline|initial|start|^pre|pre$|\bpre\b/i;
const LATER = /after|follow.?up|final|^post|post$|\bpost\b|\bend\b/i;

/** Where the default centre, zero, asks a question whose answer was never in doubt. */
export function farCenterFindings({ sample, columns }: TestData, keys: LocationKeys): LocationFinding[] {
  if (keys.center || keys.minus || keys.contrasts || keys.transform === 'difference' || keys.transform === 'log-return')
    return [];
  const sorted = sortedColumns(sample);
  const oneSided = sorted.map((column) => column[0] >= 0 || column[column.length - 1] <= 0);
  // Beside a column of both signs, one that is often zero is a change too.
  const isChange = (column: Float64Array): boolean =>
    oneSided.includes(false) && (quantile(column, 0.25) === 0 || quantile(column, 0.75) === 0);
  const remote = sorted.map((column, j) => {
    const quartileRange = quantile(column, 0.75) - quantile(column, 0.25);
    return (
      oneSided[j] && !isChange(column) && (column.length >= 20 || Math.abs(quantile(column, 0.5)) > 3 * quartileRange)
    );
  });
  const names = columns.filter((_, j) => remote[j]);
  if (names.length === 0) return [];
  return [{ code: 'far-center', columns: names, k: sample.k, pairs: likelyPairs(columns) }];
}

/** Columns whose names differ only in a mark of time: the first and the last of each such family. */
export function likelyPairs(columns: string[]): [earlier: string, later: string][] {
  const families = new Map<string, { name: string; time: number }[]>();
  for (const name of columns) {
    const words = name.replaceAll('_', ' ');
    const mark = [LATER, EARLIER, /\d+(?!.*\d)/].map((pattern) => lastMatch(pattern, words)).find(Boolean);
    if (!mark) continue;
    const stem = (words.slice(0, mark.index) + words.slice(mark.index + mark[0].length)).toLowerCase().trim();
    const time = LATER.test(mark[0]) ? Infinity : EARLIER.test(mark[0]) ? -Infinity : Number(mark[0]);
    families.set(stem, [...(families.get(stem) ?? []), { name, time }]);
  }
  return [...families.values()].flatMap((family) => {
    const ordered = family.toSorted((a, b) => Number(a.time > b.time) - Number(a.time < b.time));
    const [first, last] = [ordered[0], ordered[ordered.length - 1]];
    return first.time < last.time ? [[first.name, last.name]] : [];
  });
}

/** The last match, so that "pressure before" is marked by its end and not by its start. */
function lastMatch(pattern: RegExp, text: string): RegExpExecArray | undefined {
  return [...text.matchAll(new RegExp(pattern, 'gi'))].at(-1);
}
