import type { Note } from '../../common/note';
import type { Table } from '../../table/table';
import type { Conditions } from './conditions';
import type { Roles } from './roles';
import type { DataKeys, DataNeeds, DesignNeeds } from './types';

/** What the first stage starts from. */
export interface Inputs {
  table: Table;
  roles: Roles;
  keys: DataKeys;
  needs: DataNeeds;
}

/** What every later stage shares. A stage adds to `notes` what the reader of the result should know. */
export interface Context extends Inputs {
  choice: ChosenColumns;
  notes: Note[];
}

export function contextOf(inputs: Inputs, choice: ChosenColumns): Context {
  return { ...inputs, choice, notes: [] };
}

/** The columns that an analysis uses, by position from 0. */
export interface ChosenColumns {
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
export function partsOf(choice: ChosenColumns): [Part, number][] {
  return PARTS.flatMap((part) => [choice[part] ?? []].flat().map((j): [Part, number] => [part, j]));
}

/** The columns whose levels sort the rows into groups, subjects or occasions. */
export function labellingColumns({ labels, subject, occasions, factors }: ChosenColumns): number[] {
  return [labels ?? [], subject ?? [], occasions ?? [], factors].flat();
}

/** The columns whose numbers the test sees. */
export function numberColumns({ columns, minus, covariates, against }: ChosenColumns): number[] {
  return [...new Set([...columns, ...minus, ...covariates, ...against])];
}

/** The columns that no default may take: they have a part, are excluded, or a filter pins them to one value. */
export function takenColumns(choice: ChosenColumns): Set<number> {
  const pinned = choice.filters.filter(({ conditions }) => new Set([conditions['='] ?? []].flat()).size === 1);
  return new Set([
    ...numberColumns(choice),
    ...labellingColumns(choice),
    ...choice.excluded,
    ...choice.times,
    ...pinned.map(({ column }) => column),
  ]);
}

/** Whether a transform turns each pair of neighbouring rows into one. */
export function isDifferenced({ transform }: DataKeys): boolean {
  return transform === 'difference' || transform === 'log-return';
}
