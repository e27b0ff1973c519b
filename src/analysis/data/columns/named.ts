import { flagName } from '../../../common/keys';
import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import { didYouMean } from '../../../common/nearest';
import { count, listed, plural, quoted } from '../../../common/words';
import type { Column, Table } from '../../../table/table';
import { textOf } from '../../../table/text/records';
import { cutAtComma, folded, indexOfLevel } from '../cells';
import { conditionsOf } from '../conditions';
import { isDifferenced, type ChosenColumns, type Context, type Inputs } from '../context';
import type { WordCodes } from '../roles/profile';
import { declaredCoding, isNoAnswer, labelsIn } from '../roles/ratings';
import type { ColumnKey, ColumnRef, ColumnsKey, DataNeeds } from '../types';

const positionMaps = new WeakMap<Column[], Map<string, number>>();

function positionsOf(columns: Column[]): Map<string, number> {
  const positions = positionMaps.get(columns) ?? new Map(columns.map(({ name }, j) => [name, j]));
  positionMaps.set(columns, positions);
  return positions;
}

/** The position, from 0, of the column that a key names. */
export function findColumn({ columns, layout }: Table, ref: ColumnRef, key: string): number {
  const text = textOf(String(ref));
  const position = /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= columns.length ? Number(text) - 1 : -1;
  if (typeof ref === 'number' && position >= 0) return position;
  const exact = positionsOf(columns).get(String(ref)) ?? positionsOf(columns).get(text);
  if (exact !== undefined) return exact;
  const former = columns.findIndex(({ alias }) => alias === text);
  if (former >= 0) return former;
  // A header behind a comment sign is read without it.
  const bare = (name: string): string => folded(name).replace(/^# ?(?=.)/, '');
  const alike = [...columns.keys()].filter((j) => bare(columns[j].header || columns[j].name) === bare(text));
  if (alike.length === 1) return alike[0];
  if (alike.length === 0 && position >= 0) return position;

  const names = columns.map(({ name }) => name);
  const list = (shown: string[], word: string): string => listed(shown.map(quoted), word, 12);
  if (alike.length > 1) {
    const choices = list(
      alike.map((j) => names[j]),
      'or',
    );
    throw new InputError(`Several columns are named ${quoted(text)}. Give ${choices}, or a position.`, {
      key,
    });
  }
  if (typeof ref === 'number') {
    throw new InputError(
      `There is no column ${ref}: the table has ${plural(names.length, 'column')}, counted from 1.`,
      { key },
    );
  }
  const whole = cutAtComma(text, names);
  if (whole !== undefined) {
    throw new InputError(
      `There is no column ${quoted(text)}. The name ${quoted(whole)} has a comma, which cuts a list in two.`,
      { key, keyAdvice: `Set ${key} as JSON: ${flagName(key)} '${JSON.stringify([whole])}'.` },
    );
  }
  const guessed = layout?.notes.some(({ code }) => code === 'guessed-encoding');
  const isHeadless = !guessed && layout && !layout.header;
  const formatAdvice = guessed
    ? 'Set format.encoding if the names look garbled. '
    : isHeadless
      ? 'Set format.header to true if there is one. '
      : '';
  const suggestion = didYouMean(text, names) || ` The columns are ${list(names, 'and')}.`;
  throw new InputError(`There is no column ${quoted(text)}.${suggestion}${isHeadless ? ' No header was found.' : ''}`, {
    key,
    keyAdvice: `${formatAdvice}Set ${key} to a name or a position.`,
  });
}

export function findListedColumns(table: Table, refs: readonly ColumnRef[], key: string): number[] {
  const found = refs.map((ref) => findColumn(table, ref, key));
  // One baseline may be subtracted from several columns.
  const seen = new Set<number>();
  const twice = key === 'minus' || key === 'exclude' ? undefined : found.find((j) => seen.size === seen.add(j).size);
  if (twice === undefined) return found;
  const { name } = table.columns[twice];
  throw new InputError(`Column ${quoted(name)} is given twice.`, { key, column: name });
}

const isColumn = ({ columns }: Table, ref: ColumnRef): boolean =>
  typeof ref === 'number' || columns.some(({ name }) => folded(name) === folded(ref));

/** What a key of labels names. Where it takes several, "a,b" means two columns unless one has that name. */
function refsOf(table: Table, { column = [], several }: ColumnKey): ColumnRef[] {
  const isList = several && typeof column === 'string' && !isColumn(table, column);
  return isList ? column.split(',').map((name) => name.trim()) : [column].flat();
}

/** Several factors within subjects of which none is a column: the names of the tested columns then hold their levels. */
export function headerFactorNames(table: Table, { occasions }: DataNeeds): string[] | undefined {
  const refs = occasions ? refsOf(table, occasions) : [];
  return refs.length > 1 && !refs.some((ref) => isColumn(table, ref)) ? refs.map(String) : undefined;
}

function levelsGiven(column: string, levels: (string | number)[]): string[] {
  const labels = levels.map((level) => textOf(String(level)));
  const twice = labels.find((label, at) => labels.indexOf(label) < at);
  if (twice === undefined) return labels;
  throw new InputError(`The order of column ${quoted(column)} lists ${quoted(twice)} twice.`, {
    key: 'levels',
    column,
  });
}

/** The columns that the keys name. These need only the header. */
export function columnsNamedByKeys({ table, keys, needs }: Inputs): ChosenColumns {
  const labelling = (need?: ColumnKey): number[] =>
    need ? some({ key: need.key, columns: refsOf(table, need) }, limits.factors) : [];
  const some = (need: ColumnsKey | undefined, { most, of }: { most: number; of: string }): number[] => {
    if (!need?.columns) return [];
    if (need.columns.length <= most) return findListedColumns(table, need.columns, need.key);
    throw new InputError(`${count(need.columns.length)} are too many: the limit is ${count(most)} ${of}.`, {
      key: need.key,
    });
  };
  const isOrdered = needs.series || isDifferenced(keys);
  const columns = findListedColumns(table, keys.columns ?? [], 'columns');
  return {
    columns,
    byDefault: columns.length === 0,
    minus: findListedColumns(table, keys.minus ?? [], 'minus'),
    excluded: findListedColumns(table, keys.exclude ?? [], 'exclude'),
    filters: Object.entries(keys.where ?? {}).map(([name, wish]) => ({
      column: findColumn(table, name, 'where'),
      conditions: conditionsOf(wish),
    })),
    levels: new Map(
      Object.entries(keys.levels ?? {}).map(([name, levels]) => [
        findColumn(table, name, 'levels'),
        levelsGiven(name, levels),
      ]),
    ),
    labels: labelling(needs.labels),
    subject: labelling(needs.subject),
    cluster: labelling(needs.cluster),
    color: labelling(needs.color),
    occasions: headerFactorNames(table, needs) ? [] : labelling(needs.occasions),
    factors: some(needs.factors, limits.factors),
    covariates: some(needs.covariates, limits.covariates),
    against: some(needs.against, limits.columns),
    spare: [],
    times:
      isOrdered && keys.order !== undefined && keys.order !== 'file' ? [findColumn(table, keys.order, 'order')] : [],
  };
}

/** How the words of a column become numbers: by `levels`, by their answer scale, or by the file's own codes. */
export function wordCodesOf({ table, roles, choice }: Context, j: number): WordCodes | undefined {
  const column = table.columns[j];
  if (column.kind !== 'text') return undefined;
  const given = choice.levels.get(j);
  if (!given) return roles.cast[j].coding ?? declaredCoding(column);
  return new Map(
    labelsIn(column).flatMap((label): [string, number][] => {
      const code = indexOfLevel(given, label, column.reader) + 1;
      return code > 0 ? [[label, code]] : isNoAnswer(label) ? [[label, NaN]] : [];
    }),
  );
}
