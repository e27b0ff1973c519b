import type { Labels, Sample } from '../../engine/numeric/sample';
import type { Clusters, Design } from '../../engine/tests/framework/design';
import type { Table } from '../../table/table';
import type { Rows } from './cells';
import type { Conditions } from './conditions';
import type { DataFinding } from './findings';
import type { Roles } from './roles/profile';
import type { DataKeys, DataNeeds, DesignNeeds, Reading } from './types';

/** What the first stage starts from. */
export interface Inputs {
  table: Table;
  roles: Roles;
  keys: DataKeys;
  needs: DataNeeds;
}

/** What every later stage shares. A stage adds to `findings` what the reader of the result should know. */
export interface Context extends Inputs {
  choice: ChosenColumns;
  findings: DataFinding[];
}

export function contextOf(inputs: Inputs, choice: ChosenColumns): Context {
  return { ...inputs, choice, findings: [] };
}

/** The columns that an analysis uses, by position from 0. */
export interface ChosenColumns {
  columns: number[];
  /** Whether the roles chose `columns`. */
  byDefault: boolean;
  minus: number[];
  excluded: number[];
  filters: { column: number; conditions: Conditions }[];
  /** The order that `levels` gives a column. */
  levels: Map<number, string[]>;
  labels: number[];
  /** Several columns name a subject, or a cluster, together. */
  subject: number[];
  cluster: number[];
  /** None where each occasion has a column of its own. */
  occasions: number[];
  /** The factors that the names of those columns cross, with a code for each of `columns`. */
  headerFactors?: Labels[];
  factors: number[];
  covariates: number[];
  against: number[];
  color: number[];
  /** The columns that together give each row its time. */
  times: number[];
  /** Unused labels that may be a part of the design all the same. They are read for the checks. */
  spare: number[];
}

export type DesignPart = keyof DesignNeeds;
const PARTS: DesignPart[] = ['labels', 'subject', 'occasions', 'factors', 'cluster', 'covariates', 'against'];

export function keyOf(needs: DesignNeeds, part: DesignPart): string {
  return needs[part]?.key ?? part;
}

/** Each column that has a part in the design. */
export function partsOf(choice: ChosenColumns): [DesignPart, number][] {
  return PARTS.flatMap((part) => choice[part].map((j): [DesignPart, number] => [part, j]));
}

/** The columns whose levels sort the rows into groups, units or occasions. */
export function labellingColumns({ labels, subject, occasions, factors, cluster }: ChosenColumns): number[] {
  return [...new Set([...labels, ...subject, ...occasions, ...factors, ...cluster])];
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
    ...choice.color,
    ...choice.times,
    ...pinned.map(({ column }) => column),
  ]);
}

/** Whether a transform turns each pair of neighbouring rows into one. */
export function isDifferenced({ transform }: DataKeys): boolean {
  return transform === 'difference' || transform === 'log-return';
}

/** The rows that the keys choose. */
export interface SelectedRows {
  rows: Rows;
  /** Rows at the table's ends that have text and no number in the used columns. */
  trimmed: number[];
  omitted: number[];
  sortedBy?: string;
  understood: NonNullable<Reading['understood']>;
}

/** The rows that have every value and label that a test needs, and their numbers. */
export interface CompleteRows {
  rows: Rows;
  sample: Sample;
  against?: Sample;
  /** For stacked columns, the column of each value. */
  stacked?: Labels;
  dropped: Rows;
  /** The rows from which the numbers were derived: one more than a difference leaves. */
  inputs: Rows;
}

/** A sample as its test sees it, with the row of the table behind each of its rows. */
export interface Arranged {
  sample: Sample;
  columns: string[];
  rows: Rows;
  labels?: Labels;
  design?: Design;
  /** The subject of each row, where rows were gathered or spread by subject. */
  subjects?: Clusters;
  factors?: Labels[];
  /** The rows that it lacks for a missing value, where they are not the incomplete ones. */
  dropped?: Rows;
  /** What holds for this arrangement alone. */
  findings: DataFinding[];
  /** Where it has a row for each subject: the same data with a row for each visit. */
  byVisit?(): Arranged;
}
