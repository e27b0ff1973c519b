import { InputError } from '../../../common/input-error';
import { plural } from '../../../common/words';
import type { Range } from '../../../table/format';
import { columnsOfErrors, refuseErrorCells } from '../../../table/workbook/error-cells';
import { hiddenRowNotes } from '../../../table/workbook/hidden';
import { keepRows, type Rows } from '../cells';
import { labellingColumns, numberColumns, type Context, type SelectedRows } from '../context';
import { withCarriedLabels } from './carried';
import { withCodedWords } from './coded';
import { refuseStrays, refuseUneven, refuseUnlistedWords, trimEdges } from './faults';
import { inOrderOfTime } from './order';
import { filterRows, withNaLabels } from './where';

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
export function omitRows(context: Context, rows: Rows): { rows: Rows; omitted: number[] } {
  const { table, findings } = context;
  const { omit = [] } = context.keys;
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
  if (singles.size > 0) findings.push({ code: 'unmatched-line', lines: [...singles] });
  return { rows: kept, omitted };
}

/** The rows that `rows` and `lines` ask for. */
export function rowsInRange({ table, keys }: Context): Rows {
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

/** Applies `rows`, `lines`, `omit`, `where` and `order`. Every cell of the rows that are left can be read. */
export function selectRows(context: Context): SelectedRows {
  const { table, roles, choice, keys, findings } = context;
  const used = numberColumns(choice);
  // A number in a column that only its role left out shows that the line is a row.
  const leftOut =
    choice.byDefault && roles.cast.some(({ role, column }) => column.kind === 'number' && role !== 'measurement');
  const { rows: inRange, trimmed } = trimEdges(table, rowsInRange(context), used, leftOut);
  const { rows: kept, omitted } = omitRows(context, inRange);
  refuseUneven(table, kept, keys.omit);
  const { rows: selected, understood } = filterRows(context, kept);
  const spoilt = choice.byDefault ? columnsOfErrors(table).filter((j) => !choice.excluded.includes(j)) : [];
  refuseErrorCells(table, [selected, trimmed], [...used, ...labellingColumns(choice), ...choice.times, ...spoilt]);
  findings.push(...hiddenRowNotes(table, selected, keys.omit));
  refuseUnlistedWords(context, selected);
  refuseStrays(table, selected, used, keys.format ?? {});
  return { ...inOrderOfTime(context, selected), trimmed, omitted, understood };
}

/** Gives the table the cells that the analysis implies: "NA" as a label, numbers for words, and labels on every row. */
export function completeTable(context: Context): void {
  for (const completed of [withNaLabels, withCodedWords, withCarriedLabels]) context.table = completed(context);
}
