import type { Finding } from '../common/note';
import type { Sample } from '../engine/numeric/sample';
import type { Request } from './request';
import type { Dataset } from './types';

const JUDGED_ROWS = 4000;
/** A column sorted within a few groups turns back this seldom. Even a slow series turns at every other row. */
const TURNS = 0.1;

function isSortedBy({ values, n, k }: Sample, j: number): boolean {
  let [rises, falls] = [0, 0];
  for (let i = 1; i < Math.min(n, JUDGED_ROWS); i++) {
    rises += Number(values[i * k + j] > values[(i - 1) * k + j]);
    falls += Number(values[i * k + j] < values[(i - 1) * k + j]);
  }
  return Math.min(rises, falls) <= TURNS * (rises + falls);
}

/** Sorting makes neighbouring rows alike, and leaves them independent. Rows in order of time are another matter. */
export function withoutSortingArtefacts(findings: Finding[], { needs }: Request, dataset: Dataset): Finding[] {
  const others = findings.filter(({ code }) => code !== 'serial-dependence');
  if (needs.series || others.length === findings.length) return findings;
  const { sample, columns, arrangedBy, overview } = dataset;
  const sorted =
    arrangedBy !== undefined || (!overview.structure?.time && columns.some((_, j) => isSortedBy(sample, j)));
  return sorted ? others : findings;
}
