import type { Note } from '../../common/note';
import { decimalNotes } from '../../table/decimal';
import { account, refuseOneMeasurement, sourcesOf } from './account';
import { checkCells, checkLayout } from './checks';
import { arrangingColumn } from './checks/layout';
import { contextOf, numberColumns, type ChosenColumns, type Context, type Inputs } from './context';
import { arrange } from './design';
import { overviewOf } from './overview';
import { selectRows } from './rows';
import { withNaLabels } from './rows/where';
import type { Dataset } from './types';
import { sidesOf, valuesOf } from './values';
import { lostRowNotes } from './values/lost-rows';

function readerNotes({ table, choice }: Context): Note[] {
  const used = numberColumns(choice).map((j) => table.columns[j]);
  return [...table.notes, ...(table.layout ? decimalNotes(used, table.columns, table.layout) : [])];
}

/** Runs the stages on a table that holds the chosen columns: rows, values, design, checks, and the account of all. */
export function datasetOf(inputs: Inputs, choice: ChosenColumns): Dataset {
  const context = contextOf(inputs, choice);
  context.table = withNaLabels(context);
  context.notes.push(...readerNotes(context));
  const selected = selectRows(context);
  const values = valuesOf(context, selected.rows);
  const { reading, notes: omissions } = account(context, { ...selected, ...values });
  const lost = lostRowNotes(context, values);
  const arranged = arrange(context, values);
  refuseOneMeasurement(context, arranged.columns, reading);

  const { table, roles, notes } = context;
  const { sample, columns, rows, labels, design, rowNames } = arranged;
  const { lines } = table;
  const pairs = sidesOf(context, values);
  const arrangedBy = arrangingColumn(context, rows);
  return {
    sample,
    columns,
    sources: sourcesOf(context),
    locate: (index) => ({
      row: rows[index] + 1,
      line: lines[rows[index]],
      ...(rowNames ? { label: rowNames[index] } : roles.nameRow(rows[index])),
    }),
    ...(labels && { labels }),
    ...(design && { design }),
    ...(pairs && { pairs }),
    ...(arrangedBy !== undefined && { arrangedBy }),
    reading,
    overview: overviewOf(table, roles),
    notes: [...checkLayout(context, arranged), ...notes, ...checkCells(context, values), ...lost, ...omissions],
  };
}
