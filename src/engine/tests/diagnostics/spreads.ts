import { chiSquareTail } from '../../numeric/distributions';
import { median } from '../../numeric/quantiles';
import { rankMagnitudes } from '../../numeric/ranks';
import { columnOf, type Sample } from '../../numeric/sample';
import { ascending } from '../../numeric/sort';
import { indexOfMax, sum, times } from '../../numeric/vector';
import type { UnequalSpreads } from '../shared/findings';

const LEAST_ROWS = 5;
const LEAST_RATIO = 1.25;

/** Where a column's distances from its group's median differ between groups: a rank form of Levene's test. */
export function findUnequalSpreads(parts: Sample[], names: string[], columns: string[]): UnequalSpreads | undefined {
  const judged = times(parts.length, (g) => g).filter((g) => parts[g].n >= LEAST_ROWS);
  if (judged.length < 2) return undefined;
  const findings = columns.map((_, j) => {
    const deviations = judged.map((g) => {
      const column = columnOf(parts[g], j);
      const middle = median(column);
      // The smallest deviation comes from the median itself, and would make small groups look tight.
      return ascending(column.map((value) => Math.abs(value - middle))).subarray(1);
    });
    const spreads = deviations.map((each) => median(each) || sum(each) / each.length);
    const [widest, narrowest] = [indexOfMax(spreads), indexOfMax(spreads.map((spread) => -spread))];
    return { j, widest, narrowest, ratio: spreads[widest] / spreads[narrowest], pValue: kruskalWallis(deviations) };
  });
  const [worst] = findings
    .filter(({ ratio, pValue }) => ratio > LEAST_RATIO && pValue < 0.02 / columns.length)
    .sort((a, b) => b.ratio - a.ratio);
  if (!worst) return undefined;
  const [wide, narrow] = [worst.widest, worst.narrowest].map((g) => names[judged[g]]);
  return { code: 'unequal-spreads', column: columns[worst.j], wide, narrow, ratio: worst.ratio };
}

function kruskalWallis(groups: Float64Array[]): number {
  const n = sum(groups.map(({ length }) => length));
  const joined = new Float64Array(n);
  for (let g = 0, from = 0; g < groups.length; from += groups[g++].length) joined.set(groups[g], from);
  const { doubled } = rankMagnitudes(joined, 'ranked');
  let [at, between, squares] = [0, 0, 0];
  for (const { length } of groups) {
    let total = 0;
    for (const end = at + length; at < end; at++) {
      total += doubled[at] - n - 1;
      squares += (doubled[at] - n - 1) ** 2;
    }
    between += total ** 2 / length;
  }
  return between > 0 ? chiSquareTail(((n - 1) * between) / squares, groups.length - 1) : 1;
}
