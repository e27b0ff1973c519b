import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { count } from '../../common/words';
import type { Table } from '../../table/table';
import { findColumn, findColumns } from './column-refs';
import { conditionsOf, type Conditions } from './conditions';
import { isDifferenced } from './transform';
import type { ColumnKey, ColumnsKey, DataKeys, DataNeeds, DesignNeeds } from './types';

/** The columns that an analysis uses, by position from 0. */
export interface Choice {
  columns: number[];
  /** Whether the roles chose `columns`. */
  byDefault: boolean;
  minus: number[];
  excluded: number[];
  filters: { column: number; conditions: Conditions }[];
  labels?: number;
  subject?: number;
  occasions?: number;
  factors: number[];
  covariates: number[];
  against: number[];
  /** The columns that together give each row its time. */
  times: number[];
}

type Part = Exclude<keyof DesignNeeds, 'cluster'>;
const PARTS: Part[] = ['labels', 'subject', 'occasions', 'factors', 'covariates', 'against'];

export function keyOf(needs: DesignNeeds, part: Part): string {
  return needs[part]?.key ?? part;
}

/** Each column that has a part in the design. */
export function partsOf(choice: Choice): [Part, number][] {
  return PARTS.flatMap((part) => [choice[part] ?? []].flat().map((j): [Part, number] => [part, j]));
}

/** The columns whose levels sort the rows into groups, subjects or occasions. */
export function labellingColumns({ labels, subject, occasions, factors }: Choice): number[] {
  return [labels ?? [], subject ?? [], occasions ?? [], factors].flat();
}

/** The columns whose numbers the test sees. */
export function numberColumns({ columns, minus, covariates, against }: Choice): number[] {
  return [...new Set([...columns, ...minus, ...covariates, ...against])];
}

/** The columns that no default may take: they have a part, are excluded, or a filter pins them to one value. */
export function takenColumns(choice: Choice): Set<number> {
  const pinned = choice.filters.filter(({ conditions }) => new Set([conditions['='] ?? []].flat()).size === 1);
  return new Set([
    ...numberColumns(choice),
    ...labellingColumns(choice),
    ...choice.excluded,
    ...choice.times,
    ...pinned.map(({ column }) => column),
  ]);
}

/** The columns that the keys name. These need only the header. */
export function namedColumns(table: Table, keys: DataKeys, needs: DataNeeds): Choice {
  const one = (need?: ColumnKey): number | undefined =>
    need?.column === undefined ? undefined : findColumn(table, need.column, need.key);
  const some = (need: ColumnsKey | undefined, { most, of }: { most: number; of: string }): number[] => {
    if (!need?.columns) return [];
    if (need.columns.length <= most) return findColumns(table, need.columns, need.key);
    throw new InputError(`${count(need.columns.length)} are too many: the limit is ${count(most)} ${of}.`, {
      key: need.key,
    });
  };
  const isOrdered = needs.series || isDifferenced(keys);
  const columns = findColumns(table, keys.columns ?? [], 'columns');
  return {
    columns,
    byDefault: columns.length === 0,
    minus: findColumns(table, keys.minus ?? [], 'minus'),
    excluded: findColumns(table, keys.exclude ?? [], 'exclude'),
    filters: Object.entries(keys.where ?? {}).map(([name, wish]) => ({
      column: findColumn(table, name, 'where'),
      conditions: conditionsOf(wish),
    })),
    labels: one(needs.labels),
    subject: one(needs.subject),
    occasions: one(needs.occasions),
    factors: some(needs.factors, limits.factors),
    covariates: some(needs.covariates, limits.covariates),
    against: some(needs.against, limits.columns),
    times:
      isOrdered && keys.order !== undefined && keys.order !== 'file' ? [findColumn(table, keys.order, 'order')] : [],
  };
}
