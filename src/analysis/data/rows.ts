import { InputError } from '../../common/input-error';
import type { Note } from '../../common/note';
import { listed, plural } from '../../common/words';
import type { Table } from '../../table/table';
import type { DataKeys, Range } from './types';

/** Rows of a table, from 0, in the order in which a test sees them. */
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

/** Whether each row is the one after the last. */
export function isStretch(rows: Rows): boolean {
  for (let i = 1; i < rows.length; i++) if (rows[i] !== rows[0] + i) return false;
  return true;
}

/** Tells whether a line lies in one of the ranges. Lines must be asked in ascending order. */
function lineTest(ranges: readonly Range[]): (line: number) => boolean {
  const sorted = ranges.toSorted((a, b) => a[0] - b[0]);
  let at = 0;
  return (line) => {
    while (at < sorted.length && sorted[at][1] < line) at++;
    return at < sorted.length && sorted[at][0] <= line;
  };
}

/** Parts from `rows` those that `omit` lists. A listed line that holds no row is noted, as the file may have changed. */
export function omitRows(
  table: Table,
  rows: Rows,
  { omit = [] }: DataKeys,
  notes: Note[],
): { rows: Rows; omitted: number[] } {
  const omitted: number[] = [];
  if (omit.length === 0) return { rows, omitted };
  const isListed = lineTest(
    omit.map((item): Range => (typeof item === 'number' ? [item, item] : [Math.min(...item), Math.max(...item)])),
  );
  const kept = keepRows(rows, (row) => {
    const isOmitted = isListed(table.lines[row]);
    if (isOmitted) omitted.push(row);
    return !isOmitted;
  });
  const all = { label: 'Use all rows', set: { omit: null } };
  if (kept.length === 0)
    throw new InputError('Every row is among those to be left out.', { key: 'omit', fixes: [all] });
  const singles = new Set(omit.filter((item) => typeof item === 'number'));
  for (const line of table.lines) singles.delete(line);
  if (singles.size > 0) {
    const lines = listed([...singles].map(String), 'or', 6);
    notes.push({
      kind: 'warning',
      code: 'unmatched-line',
      text: `No row starts on line ${lines}, so nothing was left out there.`,
    });
  }
  return { rows: kept, omitted };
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
    throw new InputError(`The rows asked for run from ${first} to ${last}, but ${fault}.`, {
      key: 'rows',
      fixes: [...fixes, { label: 'Use all rows', set: { rows: null } }],
    });
  }
  const rows = new Uint32Array(last - first + 1);
  for (let i = 0; i < rows.length; i++) rows[i] = first - 1 + i;
  if (!keys.lines) return rows;

  const isSelected = lineTest(keys.lines);
  const selected = keepRows(rows, (row) => isSelected(table.lines[row]));
  if (selected.length > 0) return selected;
  throw new InputError('No data row lies on the selected lines.', {
    key: 'lines',
    fixes: [{ label: 'Use all rows', set: { lines: null } }],
  });
}
