/** Columns as partitions of the rows, and how two of them lie to each other. */
import { combinationsOf } from '../../../engine/numeric/labels';
import { withSizes, type ColumnLevels } from '../../data/cells';
import type { CastColumn } from '../../data/roles';
import { isNested } from '../../data/roles/patterns';
import type { Hint } from './hints';

/** A plan with up to this many rows in a cell is still seen when it has lost a tenth of them. */
const FEW_REPLICATES = 10;

/** A column as a design sees it: a partition of the rows. */
export interface Partition {
  name: string;
  words: string;
  role: CastColumn['role'];
  numeric: boolean;
  hint?: Hint;
  levels: ColumnLevels;
  /** Its levels in the rows at hand. */
  count: number;
  /** Its labels only tell its levels apart. */
  serial: boolean;
  /** The rows at hand show all of its levels. */
  complete: boolean;
}

/** The cells of several variables: a level for each combination that occurs. */
export function cellsOf(variables: readonly Pick<Partition, 'levels'>[]): ColumnLevels {
  const parts = variables.map(({ levels }) => levels);
  if (parts.length === 1) return parts[0];
  const { codes, firsts } = combinationsOf(parts, parts[0].codes.length);
  return withSizes({ codes, names: firsts.map(String), values: firsts.map(() => NaN) });
}

export const cellCount = (variables: readonly Pick<Partition, 'levels'>[]): number => cellsOf(variables).sizes.length;

export const productOf = (variables: readonly Pick<Partition, 'count'>[]): number =>
  variables.reduce((product, { count }) => product * count, 1);

export const rowsPerLevel = ({ levels }: Pick<Partition, 'levels'>): number => levels.filled / levels.sizes.length;

/** Each level of `inner` lies in one level of `outer`. */
export const liesIn = (inner: Pick<Partition, 'levels'>, outer: Partition): boolean =>
  isNested(inner.levels, outer.levels);

/** The share of the combinations of levels that occur. */
export const coverage = (variables: readonly Pick<Partition, 'levels' | 'count'>[]): number =>
  cellCount(variables) / productOf(variables);

/** Every combination of levels occurs, and about equally often: the mark of a plan. */
export function areBalanced(variables: readonly Pick<Partition, 'levels' | 'count'>[], tolerance = 0.7): boolean {
  const { sizes, filled } = cellsOf(variables);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const planned = productOf(variables);
  if (largest <= FEW_REPLICATES && filled >= 0.9 * largest * planned) return true;
  return sizes.length === planned && sizes.every((size) => size >= tolerance * largest);
}

/** The numbers rise down the rows of each level of `groups`, and start again in the next. */
export function risesWithin({ levels }: Partition, groups: ColumnLevels): boolean {
  const last = new Float64Array(groups.sizes.length).fill(NaN);
  let [rises, falls] = [0, 0];
  levels.codes.forEach((code, row) => {
    const group = groups.codes[row];
    if (code < 0 || group < 0) return;
    rises += Number(levels.values[code] > last[group]);
    falls += Number(levels.values[code] < last[group]);
    last[group] = levels.values[code];
  });
  return rises >= Math.max(10, groups.sizes.length) && falls <= 0.02 * rises;
}
