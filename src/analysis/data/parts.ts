import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { count, quoted } from '../../common/words';
import type { Wanted } from '../../table/table';
import { keepRows, labelTest } from './cells';
import { refuseEmpty } from './columns';
import { columnsNamedByKeys, findColumn } from './columns/named';
import { contextOf, labellingColumns, numberColumns, type ChosenColumns, type Inputs } from './context';
import { inOrder, labelsOfRows } from './design/labels';
import { completeTable, omitRows, rowsInRange } from './rows';
import { filterRows } from './rows/where';
import { wantedBy } from './source/wanted';
import type { Parts } from './types';

/** The column of `split` as the only labels, beside the filters. The other columns matter only within each part. */
function splittingChoice(inputs: Inputs): ChosenColumns {
  const { table, keys } = inputs;
  refuseEmpty(table);
  const named = columnsNamedByKeys(inputs);
  const j = findColumn(table, keys.split ?? '', 'split');
  if ([...numberColumns(named), ...labellingColumns(named), ...named.times].includes(j)) {
    const column = table.columns[j].name;
    const message = `Column ${quoted(column)} splits the rows into parts, so it cannot also be used within them.`;
    throw new InputError(message, { key: 'split', column, fixes: [{ label: 'Do not split', set: { split: null } }] });
  }
  return { ...named, labels: [j] };
}

/** The cells that `partsIn` needs. */
export function wantedBySplit(inputs: Inputs): Wanted {
  return wantedBy(splittingChoice(inputs), inputs.table, false);
}

/** The levels of the column that `split` names, among the rows that the other keys choose. */
export function partsIn(inputs: Inputs): Parts {
  const context = contextOf(inputs, splittingChoice(inputs));
  completeTable(context);
  const { table, choice } = context;
  const [j] = choice.labels;
  const { rows: inRange } = omitRows(context, rowsInRange(context));
  const { rows } = filterRows(context, inRange);
  const hasLabel = labelTest(table, j);
  const { most, of } = limits.parts;
  const tooMany = `has too many different values to split the rows by: the limit is ${count(most)} ${of}.`;
  const labels = labelsOfRows(table, keepRows(rows, hasLabel), j, 'split', tooMany);
  const { column, names, codes } = labels;
  const fault =
    names.length === 0
      ? 'has no value in the rows used, so it cannot split them.'
      : names.length > most
        ? tooMany
        : names.length === codes.length && 'has a different value in every row, so each part would be one row.';
  if (fault) throw new InputError(`Column ${quoted(column)} ${fault}`, { key: 'split', column });
  return {
    column,
    labels: inOrder(context, labels, j, 'factors').names,
    unlabelledLines: Array.from(
      keepRows(rows, (row) => !hasLabel(row)),
      (row) => table.lines[row],
    ),
  };
}
