import { lazy } from '../../../engine/numeric/memo';
import type { Table } from '../../../table/table';
import type { Structure } from '../types';
import { profileOf } from './profile';
import { castColumns, type CastColumn } from './roles';
import { nameOf, rowNamesOf, structureOf } from './structure';

export type { CastColumn };

/** The columns of a table, each in its role. */
export interface Roles {
  cast: CastColumn[];
  /** The rows that the roles were judged on, with the cells of every column. */
  survey: Table;
  /** The rows were given as a list, with no headers to go by. */
  inline: boolean;
  structure(): Structure;
  /** The name of a row, if rows have names and the survey saw it. */
  nameRow(row: number): { label?: string };
}

/** `table` may have more rows than the survey, and then tells which columns have few values in the whole file. */
export function rolesOf(survey: Table, table = survey): Roles {
  const columns = table.rows > survey.rows && !table.wanted.alone ? table.columns : survey.columns;
  const cast = castColumns(
    columns.map((column, j) => profileOf(survey, column, j)),
    survey,
  );
  const naming = lazy(() => rowNamesOf(cast));
  const nameRow = (row: number): { label?: string } => {
    const column = naming();
    const name = column?.levels().names[column.levels().codes[row]];
    if (!column || name === undefined) return {};
    return { label: column.numeric && column.role === 'id' ? `${nameOf(column)} ${name}` : name };
  };
  return { cast, survey, inline: !survey.layout, structure: lazy(() => structureOf(cast)), nameRow };
}
