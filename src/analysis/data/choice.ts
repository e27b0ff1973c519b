import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { count, listed, plural, quoted } from '../../common/words';
import { MISSING } from '../../table/cells/cell';
import type { Layout } from '../../table/layout/layout';
import { isTextForm } from '../../table/rows/kinds';
import type { Column, Table, Wanted } from '../../table/table';
import { textOf } from '../../table/text/records';
import { findColumn, findColumns } from './column-refs';
import { chooseLabelColumn } from './label-column';
import type { DataKeys, DataNeeds } from './types';

/** The columns that an analysis uses, by position from 0. */
export interface Choice {
  columns: number[];
  minus: number[];
  filters: { column: number; values: (string | number | boolean)[] }[];
  label?: number;
}

const KIND_REASONS = { id: 'row numbers or ids', date: 'dates', text: 'text', empty: 'empty' };

/** Why a column is not tested by default, if it is not. */
export function reasonUnfit(column: Column, { layout, rows }: Table): string | undefined {
  if (column.kind !== 'number') return KIND_REASONS[column.kind];
  const aside = layout?.header && column.header === '' && column.count((form) => form === MISSING) > rows / 2;
  return aside ? 'unnamed and mostly empty' : undefined;
}

function refuseTooMany(columns: number): void {
  const { most, of } = limits.columns;
  if (columns <= most) return;
  const message = `${count(columns)} columns are too many: the limit is ${count(most)} ${of}. Choose some with columns.`;
  throw new InputError(message, { key: 'columns' });
}

/** Spares a very wide file the look at its rows: ids and dates cannot explain so many numeric columns. */
export function refuseFarTooMany({ numericColumns }: Layout, { columns = [] }: DataKeys): void {
  if (columns.length === 0 && numericColumns > 10 * limits.columns.most) refuseTooMany(numericColumns);
}

/** The columns that the keys name. These need only the header. */
function namedColumns(table: Table, keys: DataKeys, { labels }: DataNeeds): Choice {
  refuseTooMany(Math.max(keys.columns?.length ?? 0, keys.minus?.length ?? 0));
  return {
    columns: findColumns(table, keys.columns ?? [], 'columns'),
    minus: findColumns(table, keys.minus ?? [], 'minus'),
    filters: Object.entries(keys.where ?? {}).map(([name, values]) => ({
      column: findColumn(table, name, 'where'),
      values: [values].flat() as string[],
    })),
    label: labels?.column === undefined ? undefined : findColumn(table, labels.column, labels.key),
  };
}

function pinnedColumns({ filters }: Choice): number[] {
  return filters.filter(({ values }) => new Set(values).size === 1).map(({ column }) => column);
}

function defaultColumns(table: Table, choice: Choice): number[] {
  const taken = new Set([...choice.minus, ...pinnedColumns(choice), choice.label]);
  return [...table.columns.keys()].filter((j) => !taken.has(j) && !reasonUnfit(table.columns[j], table));
}

function refuseEmpty({ rows, layout, skippedCount }: Table): void {
  if (rows > 0) return;
  if (!layout) throw new InputError('There are no rows in data.', { key: 'data' });
  const cause =
    skippedCount > layout.above.length
      ? 'no line has a cell that is a number. If the cells are parted wrongly, set format.delimiter'
      : 'nothing follows the header';
  throw new InputError(`There are no data rows, and so no numeric column: ${cause}.`, { key: 'file' });
}

function refuseWithoutNumbers(table: Table, columns: number[], key: string): void {
  for (const column of columns.map((j) => table.columns[j])) {
    const { name, kind } = column;
    if (kind === 'empty') throw new InputError(`Column ${quoted(name)} has no values.`, { key, column: name });
    const cell = column.example(isTextForm);
    if (!cell || column.count((form) => form !== MISSING && !isTextForm(form)) > 0) continue;
    throw new InputError(
      `Column ${quoted(name)} holds ${kind === 'date' ? 'dates' : 'text'}, not numbers: ${table.layout ? 'line' : 'row'} ${cell.line} has ${quoted(cell.text)}.`,
      { key, column: name, cell: cell.text, ...(table.layout && { line: cell.line, character: cell.character }) },
    );
  }
}

function refuseNoColumn(table: Table): never {
  const why = table.columns.map(
    (column) => `${quoted(column.name)} (${reasonUnfit(column, table) ?? 'used otherwise'})`,
  );
  const message = `There is no numeric column to test among ${listed(why, 'and', 8)}. To test one all the same, name it in columns.`;
  throw new InputError(message, { key: 'columns' });
}

/** Settles every column of an analysis, once the whole table is known. */
export function chooseColumns(table: Table, keys: DataKeys, needs: DataNeeds): Choice {
  refuseEmpty(table);
  const choice = namedColumns(table, keys, needs);
  const name = (j: number): string => table.columns[j].name;
  if (needs.labels) {
    const { key } = needs.labels;
    const tested = [...choice.columns, ...choice.minus];
    choice.label ??= chooseLabelColumn(table, [...tested, ...pinnedColumns(choice)], key);
    if (tested.includes(choice.label)) {
      const column = name(choice.label);
      throw new InputError(`Column ${quoted(column)} holds the labels (${key}), so it cannot also be tested.`, {
        key,
        column,
      });
    }
  }
  if (choice.columns.length === 0) choice.columns = defaultColumns(table, choice);
  const { columns, minus } = choice;
  if (columns.length === 0) refuseNoColumn(table);
  refuseTooMany(columns.length);
  if (minus.length > 0 && minus.length !== columns.length) {
    const tested = listed(columns.map(name).map(quoted), 'and', 8);
    const message = `minus has ${plural(minus.length, 'column')}, but needs ${columns.length}: one for each of ${tested}.`;
    throw new InputError(message, { key: 'minus' });
  }
  const itself = minus.find((j, at) => j === columns[at]);
  if (itself !== undefined) {
    const column = name(itself);
    throw new InputError(`Column ${quoted(column)} minus itself is constant.`, { key: 'minus', column });
  }
  if (keys.contrasts && columns.length < 2) {
    throw new InputError('contrasts needs at least 2 columns, one for each repeated measure.', { key: 'contrasts' });
  }
  refuseWithoutNumbers(table, columns, 'columns');
  refuseWithoutNumbers(table, minus, 'minus');
  return choice;
}

export function wantedBy({ columns, minus, filters, label }: Choice): Wanted {
  const labels = new Map(filters.map(({ column, values }) => [column, values.map((value) => textOf(String(value)))]));
  if (label !== undefined && !labels.has(label)) labels.set(label, []);
  return { numbers: [...new Set([...columns, ...minus])], labels };
}

/** The columns that will probably be used, judging by the first rows. A fault that these prove is raised now. */
export function guessWanted(first: Table, keys: DataKeys, needs: DataNeeds): Wanted {
  refuseEmpty(first);
  const choice = namedColumns(first, keys, needs);
  // The first rows of a sorted file show one label only, so any text that repeats may be the labels.
  const repeating = [...first.columns.keys()].filter(
    (j) => first.columns[j].kind === 'text' && first.columns[j].complete,
  );
  if (needs.labels) choice.label ??= repeating[0];
  if (choice.columns.length === 0) choice.columns = defaultColumns(first, choice);
  if (choice.columns.length > limits.columns.most + (needs.labels ? 1 : 0)) refuseTooMany(choice.columns.length);
  return wantedBy(choice);
}

/** Whether a table has kept all that is wanted. */
export function holds(table: Table, { numbers, labels }: Wanted): boolean {
  const kept = table.wanted;
  return (
    numbers.every((j) => kept.numbers.includes(j)) &&
    [...labels].every(
      ([j, values]) =>
        kept.labels.has(j) &&
        (table.columns[j].complete || values.every((value) => kept.labels.get(j)?.includes(value))),
    )
  );
}
