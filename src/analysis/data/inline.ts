import { inlineTable, type InlineRows } from '../../table/inline';
import { NOTHING } from '../../table/read';
import { chooseColumns, guessWanted, holds, wantedBy } from './choice';
import { datasetOf } from './dataset';
import type { DataKeys, DataNeeds, Dataset } from './types';

/** The dataset for rows given in an analysis. */
export function inlineDataset(rows: InlineRows, keys: DataKeys, needs: DataNeeds): Dataset {
  const missing = keys.format?.missing;
  const first = inlineTable(rows.slice(0, 100), NOTHING, missing);
  let table = inlineTable(rows, guessWanted(first, keys, needs), missing);
  const choice = chooseColumns(table, keys, needs);
  if (!holds(table, wantedBy(choice))) table = inlineTable(rows, wantedBy(choice), missing);
  return datasetOf(table, choice, keys, needs);
}
