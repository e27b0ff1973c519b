import { inlineTable, type InlineRows } from '../../table/inline';
import { NOTHING } from '../../table/read';
import { chooseColumns } from './choice';
import { datasetOf } from './dataset';
import { rolesOf } from './roles';
import { surveyedRows, surveyWanted } from './roles/survey';
import type { DataKeys, DataNeeds, Dataset } from './types';
import { guessWanted, holds, wantedBy } from './wanted';

/** The dataset for rows given in an analysis. */
export function inlineDataset(rows: InlineRows, keys: DataKeys, needs: DataNeeds): Dataset {
  const missing = keys.format?.missing;
  const first = inlineTable(rows.slice(0, 24), NOTHING, missing);
  const survey = inlineTable(rows.slice(0, surveyedRows(first.columns.length * 10)), surveyWanted(first), missing);
  let table = survey;
  if (survey.rows < rows.length) {
    table = inlineTable(rows, { ...guessWanted(survey, rolesOf(survey), keys, needs), alone: false }, missing);
  }
  const roles = rolesOf(survey, table);
  const choice = chooseColumns(table, roles, keys, needs);
  const wanted = wantedBy(choice, table, true);
  if (!holds(table, wanted)) table = inlineTable(rows, wanted, missing);
  return datasetOf(table, roles, choice, keys, needs);
}
