/** Columns as partitions of the rows, and how two of them lie to each other. */
import type { ColumnLevels } from '../../data/cells';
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

/** The partition of the rows by `keyOf`, which is -1 for a row that has no level. */
export function partition(
  rows: number,
  keyOf: (row: number) => number,
): Pick<ColumnLevels, 'codes' | 'sizes' | 'filled'> & { keys: number[] } {
  const known = new Map<number, number>();
  const sizes: number[] = [];
  const codes = Int32Array.from({ length: rows }, (_, row) => {
    const key = keyOf(row);
    if (key < 0) return -1;
    const code = known.get(key) ?? sizes.push(0) - 1;
    known.set(key, code);
    sizes[code]++;
    return code;
  });
  return { codes, sizes, filled: sizes.reduce((a, b) => a + b, 0), keys: [...known.keys()] };
}

/** The cells of several variables: a level for each combination that occurs. */
export function cellsOf(variables: readonly Pick<Partition, 'levels'>[]): ColumnLevels {
  return variables
    .map(({ levels }) => levels)
    .reduce((a, b) => {
      const keyOf = (row: number): number =>
        a.codes[row] < 0 || b.codes[row] < 0 ? -1 : a.codes[row] * b.sizes.length + b.codes[row];
      const { keys, ...cells } = partition(a.codes.length, keyOf);
      return { ...cells, names: keys.map(String), values: keys.map(() => NaN) };
    });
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
