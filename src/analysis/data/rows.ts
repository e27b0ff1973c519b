import { InputError } from '../../common/input-error';
import { plural } from '../../common/words';
import type { Table } from '../../table/table';
import type { DataKeys } from './types';

/** Rows of a table, from 0 and in order. */
export type Rows = Uint32Array;

/** The rows that pass `keep`; the same array if all do. */
export function keepRows(rows: Rows, keep: (row: number, index: number) => boolean): Rows {
  let kept: Rows | undefined;
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    if (!keep(rows[i], i)) kept ??= rows.slice();
    else if (kept) kept[count++] = rows[i];
    else count++;
  }
  return kept ? kept.subarray(0, count) : rows;
}

/** The rows that `rows` and `lines` ask for. */
export function rowsInRange(table: Table, keys: DataKeys): Rows {
  const [first, last] = keys.rows ?? [1, table.rows];
  if (first < 1 || first > last || last > table.rows) {
    const fixes =
      first >= 1 && first <= Math.min(last, table.rows)
        ? [{ label: 'Stop at the last row', set: { rows: [first, table.rows] } }]
        : [];
    const fault =
      first > last
        ? 'the first comes after the last'
        : `the table has ${plural(table.rows, 'data row')}, counted from 1`;
    throw new InputError(`rows runs from ${first} to ${last}, but ${fault}.`, {
      key: 'rows',
      fixes: [...fixes, { label: 'Use all rows', set: { rows: null } }],
    });
  }
  const rows = new Uint32Array(last - first + 1);
  for (let i = 0; i < rows.length; i++) rows[i] = first - 1 + i;
  if (!keys.lines) return rows;

  const ranges = [...keys.lines].sort((a, b) => a[0] - b[0]);
  let at = 0;
  const selected = keepRows(rows, (row) => {
    while (at < ranges.length && ranges[at][1] < table.lines[row]) at++;
    return at < ranges.length && ranges[at][0] <= table.lines[row];
  });
  if (selected.length > 0) return selected;
  throw new InputError('No data row lies on the selected lines.', {
    key: 'lines',
    fixes: [{ label: 'Use all rows', set: { lines: null } }],
  });
}
