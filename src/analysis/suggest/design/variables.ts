import { renumbered } from '../../../engine/numeric/labels';
import { sum } from '../../../engine/numeric/vector';
import { withSizes } from '../../data/cells';
import type { CastColumn } from '../../data/roles';
import { crossing } from '../../data/roles/patterns';
import { namesTime, namesTreatment } from '../../data/roles/header-words';
import { isDense } from '../../data/roles/profile';
import { withoutBands, withoutCopies, withoutTwins } from './copies';
import { areSerial, hintOf, namesPlace, namesSetting, namesOutcome } from './hints';
import { areBalanced, rowsPerLevel, type Partition } from './partition';

/** A design is sought among this many labels. */
const MOST_LABELS = 30;
/** A label groups the rows if each of its levels has this many, on average. */
const LEAST_REPEATS = 1.8;
/** Numbers with more values than this are not the levels of a factor, unless the roles say so. */
const MOST_SET_VALUES = 12;
/** A time with more values is a trend. */
export const MOST_OCCASIONS = 30;
/** Where chance would give this many pairs of rows the same value, to find none is no accident. */
const SURE_MATCHES = 8;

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

function designColumnOf(column: CastColumn, isKept: (row: number) => boolean): Partition {
  const all = column.levels();
  const kept = all.codes.map((code, row) => (isKept(row) ? code : -1));
  const { codes, firsts } = renumbered(kept, all.names.length);
  const keys = firsts.map((row) => all.codes[row]);
  const levels = withSizes({
    codes,
    names: keys.map((key) => all.names[key]),
    values: keys.map((key) => all.values[key]),
  });
  const { words, role, numeric } = column;
  const listed = role === 'measurement' && keys.length > MOST_SET_VALUES && !isDense(column) ? [] : levels.names;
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

/** Whole numbers under the name of a unit or a kind, such as "plot" or "variety", none of them much commoner than the rest. */
function isCode({ hint, words, levels }: Partition): boolean {
  const named = hint === 'subject' || hint === 'block' || words === 'id' || namesTreatment(words);
  const even = levels.sizes.every((size) => size <= 3 * (levels.filled / levels.sizes.length));
  return named && even && levels.values.every((value) => Number.isInteger(value) && value > 0);
}

/** Each level of `label` has most of the values, and none twice, as a subject has its visits. */
function goesThrough(label: Partition, number: Partition): boolean {
  const pairs = sum(label.levels.sizes.map((size) => (size * (size - 1)) / 2));
  const { cells, rows } = crossing(label.levels, number.levels);
  return pairs >= SURE_MATCHES * number.count && cells === rows && cells >= 0.5 * label.count * number.count;
}

/** Numbers that an experimenter set: a few values that each level of another column goes through. */
function wasSet(number: Partition, columns: Partition[]): boolean {
  if ((number.count > MOST_OCCASIONS && !number.serial) || rowsPerLevel(number) < 2) return false;
  if (namesOutcome(number.words)) return false;
  const named = namesSetting(number.words) || number.hint === 'treatment';
  const isCrossed = (other: Partition): boolean =>
    (number.count * other.count >= 6 && areBalanced([number, other], 1)) ||
    (named &&
      number.count <= 8 &&
      other.role !== 'measurement' &&
      areBalanced([number, other], rowsPerLevel(number) >= 4 ? 0 : 0.5));
  return columns.some(
    (other) =>
      other !== number &&
      other.count > 1 &&
      rowsPerLevel(other) >= LEAST_REPEATS &&
      (goesThrough(other, number) || (number.count <= MOST_SET_VALUES && isCrossed(other))),
  );
}

/** The columns that could be part of a design, with each thing that they say said once. */
export function designColumnsOf(
  cast: readonly CastColumn[],
  { names, redundant }: Record<'names' | 'redundant', string[]>,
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
    .filter(({ column }) => names.includes(column.name))
    .map((column) => designColumnOf(column, isKept));
  const set = measured.filter((number) => isCode(number) || wasSet(number, [...labels, ...measured]));
  const promoted = set.length < measured.length ? set : [];
  const treated = labels.some(({ hint }) => hint === 'treatment');
  const placed = labels.map((each): Partition =>
    treated && namesPlace(each.words) ? { ...each, hint: 'block' } : each,
  );
  return {
    labels: withoutTwins([
      ...withoutBands(placed, measured),
      ...promoted
        .filter((each) => rowsPerLevel(each) >= LEAST_REPEATS)
        .map((each): Partition => ({ ...each, role: namesTime(each.words) ? 'time' : 'label' })),
    ]),
    numbers: withoutCopies(
      measured.filter(
        (number) => !promoted.includes(number) && (namesOutcome(number.words) || !redundant.includes(number.name)),
      ),
    ),
    clocks: designed.filter((each) => each.role === 'time' && each.numeric && !labels.includes(each) && each.count > 1),
    unseen: designed.flatMap((each) => {
      const count = cast.find(({ column }) => column.name === each.name)?.column.labels?.length ?? 0;
      return each.count === 1 && !each.complete && count > 1 ? [{ ...each, count }] : [];
    }),
    ids: designed.filter((each) => each.role === 'id' && !labels.includes(each)),
  };
}
