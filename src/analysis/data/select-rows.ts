import type { Note } from '../../common/note';
import type { Table } from '../../table/table';
import { columnsOfErrors, refuseErrorCells } from '../../table/workbook/error-cells';
import { hiddenRowNotes } from '../../table/workbook/hidden';
import { refuseStrays, refuseUneven, trimEdges } from './faults';
import { labellingColumns, numberColumns, type Choice } from './named-columns';
import type { Roles } from './roles';
import { omitRows, rowsInRange, type Rows } from './rows';
import { inOrderOfTime } from './time/order';
import type { DataKeys } from './types';
import { filterRows } from './where';

export interface Selection {
  rows: Rows;
  /** Rows at the table's ends that have text and no number in the used columns. */
  trimmed: number[];
  omitted: number[];
  sortedBy?: string;
}

/** Applies `rows`, `lines`, `omit`, `where` and `order`. Every cell of the rows that are left can be read. */
export function selectRows(table: Table, roles: Roles, choice: Choice, keys: DataKeys, notes: Note[]): Selection {
  const used = numberColumns(choice);
  // A number in a column that only its role left out shows that the line is a row.
  const leftOut =
    choice.byDefault && roles.cast.some(({ role, column }) => column.kind === 'number' && role !== 'measurement');
  const { rows: inRange, trimmed } = trimEdges(table, rowsInRange(table, keys), used, leftOut);
  const { rows: kept, omitted } = omitRows(table, inRange, keys, notes);
  refuseUneven(table, kept);
  const selected = choice.filters.reduce((rows, filter) => filterRows(table, rows, filter, keys, notes), kept);
  const spoilt = choice.byDefault ? columnsOfErrors(table).filter((j) => !choice.excluded.includes(j)) : [];
  refuseErrorCells(table, [selected, trimmed], [...used, ...labellingColumns(choice), ...choice.times, ...spoilt]);
  notes.push(...hiddenRowNotes(table, selected, keys.omit));
  refuseStrays(table, selected, used, keys.format ?? {});
  return { ...inOrderOfTime(table, roles, selected, choice, keys, notes), trimmed, omitted };
}
