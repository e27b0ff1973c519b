import type { Finding } from '../common/note';
import { uniformRanks } from '../engine/numeric/ranks';
import { columnsOf, sliceRows, type Labels, type Sample } from '../engine/numeric/sample';
import { lagCorrelation } from '../engine/tests/diagnostics/serial';
import type { ComputedTest } from '../engine/tests/framework/test';
import type { Request } from './request';
import type { Dataset } from './types';

const JUDGED_ROWS = 4000;
/** Real series remember more than their first lag shows. */
const MARGIN = 2;

/** Ranks less the mean rank of their group, so that a file sorted by group shows only what is left within groups. */
function withinGroups(column: Float64Array, codes?: Int32Array): Float64Array {
  if (!codes) return column;
  const ranks = uniformRanks(column);
  const totals = new Map<number, { sum: number; rows: number }>();
  ranks.forEach((rank, i) => {
    const { sum = 0, rows = 0 } = totals.get(codes[i]) ?? {};
    totals.set(codes[i], { sum: sum + rank, rows: rows + 1 });
  });
  return ranks.map((rank, i) => {
    const { sum = 0, rows = 1 } = totals.get(codes[i]) ?? {};
    return rank - sum / rows;
  });
}

/**
 * The large-sample p-value with the statistic scaled down by (1 + ρ)/(1 − ρ), the factor by which a lag-1
 * correlation of ρ inflates the variance of a mean. It takes the largest ρ of any column.
 */
export function discountedPValue({ sample, labels, design }: Dataset, { law, statistic }: ComputedTest): number {
  const codes = (labels ?? design?.factors?.at(0))?.codes;
  const correlations = columnsOf(sliceRows(sample, 0, Math.min(sample.n, JUDGED_ROWS))).map((column) =>
    Math.abs(lagCorrelation(withinGroups(column, codes)) || 0),
  );
  const largest = correlations.reduce((a, b) => Math.max(a, b));
  const discounted = law.pValue((statistic * (1 - largest)) / (1 + largest) / MARGIN);
  // A statistic that rejects near zero cannot be scaled down.
  return discounted < law.pValue(statistic) ? 1 : discounted;
}

/** A sorted column turns back this seldom. Even a slow series turns at every other row. */
const TURNS = 0.1;
/** Fewer steps than this may all go one way by chance. */
const LEAST_STEPS = 8;

/** Whether a column is in order, but for where one group ends and the next begins. */
function isSortedBy({ values, n, k }: Sample, j: number, groupings: Labels[]): boolean {
  let [rises, falls] = [0, 0];
  for (let i = 1; i < Math.min(n, JUDGED_ROWS); i++) {
    if (groupings.some(({ codes }) => codes[i] !== codes[i - 1])) continue;
    rises += Number(values[i * k + j] > values[(i - 1) * k + j]);
    falls += Number(values[i * k + j] < values[(i - 1) * k + j]);
  }
  return rises + falls >= LEAST_STEPS && Math.min(rises, falls) <= TURNS * (rises + falls);
}

/** Sorting makes neighbouring rows alike, and leaves them independent. Rows in order of time are another matter. */
export function withoutSortingArtefacts(findings: Finding[], { needs }: Request, dataset: Dataset): Finding[] {
  const others = findings.filter(({ code }) => code !== 'serial-dependence');
  if (needs.series || others.length === findings.length) return findings;
  const { sample, columns, arrangedBy, overview } = dataset;
  const groupings = [dataset.labels ?? [], dataset.design?.factors ?? []].flat();
  const isSorted = (j: number): boolean => isSortedBy(sample, j, []) || isSortedBy(sample, j, groupings);
  const sorted = arrangedBy !== undefined || (!overview.structure?.time && columns.some((_, j) => isSorted(j)));
  return sorted ? others : findings;
}
