import { InputError } from '../../common/input-error';
import { didYouMean } from '../../common/nearest';
import type { Note } from '../../common/note';
import { listed, plural, quoted } from '../../common/words';
import { labelsOfCells } from '../../table/rows/kinds';
import type { Table } from '../../table/table';
import { textOf } from '../../table/text/records';
import type { Choice } from './choice';
import { folded } from './column-refs';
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

/** The rows that pass one condition of `where`. Values that just miss it are noted. */
export function filterRows(table: Table, rows: Rows, filter: Choice['filters'][number], notes: Note[]): Rows {
  const column = table.columns[filter.column];
  const { name, cells, kind } = column;
  const codes = table.codes.get(filter.column) as Int32Array;
  const matchers = filter.values.map((value) => {
    const text = textOf(String(value));
    const number = typeof value === 'number' ? value : kind === 'text' ? NaN : column.reader.numberIn(text);
    const truth = /^(true|false)$/i.test(text);
    const matches = cells.map(
      (cell) => cell.text === text || cell.value === number || (truth && folded(cell.text) === folded(text)),
    );
    return { text, matches };
  });
  const passes = Uint8Array.from(cells, (_, code) => Number(matchers.some(({ matches }) => matches[code])));
  const present = new Uint8Array(cells.length);
  const kept = keepRows(rows, (row) => codes[row] >= 0 && (present[codes[row]] = 1) === passes[codes[row]]);

  const labels = labelsOfCells(column);
  const there = (test: (code: number) => boolean): string[] => [
    ...new Set(labels.flatMap((label, code) => (label !== undefined && present[code] && test(code) ? [label] : []))),
  ];
  const absent = matchers
    .filter(({ matches }) => !matches.some((match, code) => match && present[code]))
    .map(({ text }) => text);
  if (absent.length > 0 || kept.length === 0) {
    const values = there(() => true);
    const scope = rows.length < table.rows ? 'of the rows in use' : 'row';
    const text =
      `${scope === 'row' ? 'No' : 'None'} ${scope} has ${listed(absent.map(quoted), 'or', 8) || 'a value that where lists'} in column ${quoted(name)}.` +
      `${didYouMean(absent[0] ?? '', values.slice(0, 1000))} ` +
      (values.length > 0 ? `Its values are ${listed(values.map(quoted), 'and', 20)}.` : 'It has no values.');
    if (kept.length === 0) throw new InputError(text, { key: 'where', column: name });
    notes.push({ kind: 'warning', code: 'unmatched-value', text });
  }
  const sought = new Set(matchers.map(({ text }) => folded(text)));
  const near = there((code) => !passes[code] && sought.has(folded(cells[code].text)));
  if (near.length > 0) {
    const text = `Rows with ${listed(near.map(quoted), 'or', 8)} in column ${quoted(name)} were left out: where tells upper from lower case.`;
    notes.push({ kind: 'warning', code: 'similar-labels', text });
  }
  return kept;
}
