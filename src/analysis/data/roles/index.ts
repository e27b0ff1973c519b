import { lazy } from '../../../engine/numeric/memo';
import type { Table } from '../../../table/table';
import { profileOf, type CastColumn, type Roles } from './profile';
import { castColumns } from './roles';
import { nameOf, rowNamesOf, structureOf } from './structure';

export type { CastColumn, Roles };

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
