import type { ColumnLevels } from '../../data/cells';
import type { CastColumn } from '../../data/roles';
import { crossing, isNested } from '../../data/roles/patterns';
import { areSerial, hintOf, namesPlace, namesSetting, OUTCOME_WORDS, type Hint } from './hints';

/** A design is sought among this many labels. */
const MOST_LABELS = 30;
/** A label groups the rows if each of its levels has this many, on average. */
const LEAST_REPEATS = 1.8;
/** Numbers with more values than this are not the levels of a factor, unless the roles say so. */
const MOST_SET_VALUES = 12;
/** Two columns rise together in this many values only if one was computed from the other. */
const SURELY_COMPUTED = 10;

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

export interface DesignColumns {
  /** What groups the rows: factors, units and shared times. */
  labels: Partition[];
  /** What was measured. */
  numbers: Partition[];
  /** Times that the rows do not share. */
  clocks: Partition[];
  /** Labels by which a large file is sorted, so that the rows at hand have only one of their levels. */
  unseen: Partition[];
  /** Ids that stand on one of the rows at hand each. */
  ids: Partition[];
}

/** The partition of the rows by `keyOf`, which is -1 for a row that has no level. */
function partition(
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
  const { sizes } = cellsOf(variables);
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  return sizes.length === productOf(variables) && sizes.every((size) => size >= tolerance * largest);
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

function designColumnOf(column: CastColumn, isKept: (row: number) => boolean): Partition {
  const all = column.levels();
  const { keys, ...kept } = partition(all.codes.length, (row) => (isKept(row) ? all.codes[row] : -1));
  const levels = { ...kept, names: keys.map((key) => all.names[key]), values: keys.map((key) => all.values[key]) };
  const { words, role, numeric } = column;
  const listed = role === 'measurement' && keys.length > MOST_SET_VALUES ? [] : levels.names;
  return {
    name: column.column.name,
    words,
    role,
    numeric: numeric && column.column.kind !== 'date',
    hint: hintOf(words, listed),
    levels,
    count: keys.length,
    complete: all.filled >= column.filled,
    serial: listed.length > 0 && areSerial(listed),
  };
}

/** Whole numbers under the name of a unit, such as "pair" or "plot", none of them much commoner than the rest. */
function isCode({ hint, words, levels }: Partition): boolean {
  const named = hint === 'subject' || hint === 'block' || words === 'id';
  const even = levels.sizes.every((size) => size <= 3 * (levels.filled / levels.sizes.length));
  return named && even && levels.values.every((value) => Number.isInteger(value) && value > 0);
}

/** Numbers that an experimenter set: a few values that each level of another label goes through. */
function wasSet(number: Partition, labels: Partition[]): boolean {
  if (number.count > MOST_SET_VALUES || rowsPerLevel(number) < 2) return false;
  if (OUTCOME_WORDS.some((word) => word.test(number.words))) return false;
  const named = namesSetting(number.words) || number.hint === 'treatment';
  return labels.some(
    (label) =>
      (number.count * label.count >= 6 && areBalanced([number, label], 1)) ||
      (named && number.count <= 8 && areBalanced([number, label], 0.5)),
  );
}

/** Of two labels that part the rows alike, the one that says more: an id, a treatment, a true time, or words. */
function withoutTwins(labels: Partition[]): Partition[] {
  const merit = ({ role, hint, serial, numeric, words }: Partition): number => {
    const named = hint !== undefined || role === 'time' || namesSetting(words);
    return (
      8 * Number(role === 'id') + 4 * Number(!serial && (named || !numeric)) + 2 * Number(named) + Number(!numeric)
    );
  };
  const best = labels.toSorted((a, b) => merit(b) - merit(a));
  const areTwins = (a: Partition, b: Partition): boolean =>
    a.count === b.count && crossing(a.levels, b.levels).cells === a.count && liesIn(a, b) && liesIn(b, a);
  return best
    .filter((label, at) => !best.slice(0, at).some((better) => areTwins(label, better)))
    .map((label): Partition => {
      const timed = labels.some((other) => other.role === 'time' && areTwins(label, other));
      return timed && label.role === 'label' && label.numeric ? { ...label, role: 'time' } : label;
    })
    .sort((a, b) => labels.findIndex(({ name }) => name === a.name) - labels.findIndex(({ name }) => name === b.name));
}

/** `copy` rises or falls with `source` in every row, as its logarithm or its rounding does. */
function isComputedFrom(copy: Partition, source: Partition): boolean {
  if (source.count < SURELY_COMPUTED || copy.count < 3 || !liesIn(source, copy)) return false;
  const copies = new Float64Array(source.count).fill(NaN);
  source.levels.codes.forEach((code, row) => {
    if (code >= 0 && copy.levels.codes[row] >= 0) copies[code] = copy.levels.values[copy.levels.codes[row]];
  });
  const ordered = Array.from(copies, (value, code) => [source.levels.values[code], value])
    .filter(([, value]) => !Number.isNaN(value))
    .sort(([a], [b]) => a - b);
  const signs = new Set(ordered.slice(1).map(([, value], at) => Math.sign(value - ordered[at][1])));
  return ordered.length >= SURELY_COMPUTED && !(signs.has(1) && signs.has(-1));
}

function withoutCopies(numbers: Partition[]): Partition[] {
  const isBefore = (a: Partition, b: Partition): boolean =>
    a.count > b.count || (a.count === b.count && numbers.indexOf(a) < numbers.indexOf(b));
  return numbers.filter((number) => !numbers.some((other) => isBefore(other, number) && isComputedFrom(number, other)));
}

/** The columns that could be part of a design, with each thing that they say said once. */
export function designColumnsOf(
  cast: readonly CastColumn[],
  measurements: readonly string[],
  isKept: (row: number) => boolean,
): DesignColumns {
  const designed = cast
    .filter(({ role, isAside }) => !isAside && role !== 'measurement' && role !== 'constant')
    .slice(0, MOST_LABELS)
    .map((column) => designColumnOf(column, isKept));
  const labels = designed.filter(
    (each) => each.count > 1 && rowsPerLevel(each) >= (each.role === 'id' ? 1.2 : LEAST_REPEATS),
  );
  const measured = cast
    .filter(({ column }) => measurements.includes(column.name))
    .map((column) => designColumnOf(column, isKept));
  const set = measured.filter((number) => isCode(number) || wasSet(number, labels));
  const promoted = set.length < measured.length ? set : [];
  const treated = labels.some(({ hint }) => hint === 'treatment');
  const placed = labels.map((each): Partition =>
    treated && namesPlace(each.words) ? { ...each, hint: 'block' } : each,
  );
  return {
    labels: withoutTwins([
      ...placed,
      ...promoted
        .filter((each) => rowsPerLevel(each) >= LEAST_REPEATS)
        .map((each): Partition => ({ ...each, role: 'label' })),
    ]),
    numbers: withoutCopies(measured.filter((number) => !promoted.includes(number))),
    clocks: designed.filter((each) => each.role === 'time' && each.numeric && !labels.includes(each) && each.count > 1),
    unseen: designed.flatMap((each) => {
      const count = cast.find(({ column }) => column.name === each.name)?.column.labels?.length ?? 0;
      return each.count === 1 && !each.complete && count > 1 ? [{ ...each, count }] : [];
    }),
    ids: designed.filter((each) => each.role === 'id' && !labels.includes(each)),
  };
}
