import { InputError } from '../../common/input-error';
import { didYouMean } from '../../common/nearest';
import type { Note } from '../../common/note';
import { listed, quoted } from '../../common/words';
import type { Cell } from '../../table/cells/cell';
import { isNumberedLikeSections, labelsOfCells } from '../../table/rows/kinds';
import type { Column, Table } from '../../table/table';
import { textOf } from '../../table/text/records';
import { filterByBounds } from './bounds';
import { cutAtComma, folded } from './column-refs';
import { hasBounds, type Value } from './conditions';
import type { Choice } from './named-columns';
import { keepRows, type Rows } from './rows';
import type { DataKeys } from './types';

/** Text must be equal; numbers may be spelt in any way, and true and false in any case. */
function matcher(column: Column, value: Value): (cell: Cell) => boolean {
  const { kind, reader } = column;
  const text = textOf(String(value));
  if (isNumberedLikeSections(column)) return (cell) => cell.text === text;
  if (/^(true|false)$/i.test(text)) return (cell) => cell.text.toLowerCase() === text.toLowerCase();
  const number = typeof value === 'number' ? value : kind === 'text' ? NaN : reader.numberIn(text);
  return (cell) => cell.text === text || cell.value === number;
}

function unmatchedText(absent: string[], name: string, values: string[], allRows: boolean): string {
  const sought = listed(absent.map(quoted), 'or', 8) || 'one of the values asked for';
  const there = values.length > 0 ? `Its values are ${listed(values.map(quoted), 'and', 20)}.` : 'It has no values.';
  const whole = absent.map((value) => cutAtComma(value, values)).find((value) => value !== undefined);
  const suggestion = absent.length > 0 && whole === undefined ? didYouMean(absent[0], values.slice(0, 1000)) : '';
  const json =
    whole === undefined
      ? ''
      : ` Set where as JSON for a value with a comma: --where '${JSON.stringify({ [name]: whole })}'.`;
  return `${allRows ? 'No row' : 'None of the rows in use'} has ${sought} in column ${quoted(name)}.${suggestion} ${there}${json}`;
}

/** The rows that have one of the values or, with `other`, that have another. Values that just miss are noted. */
function filterByValues(table: Table, rows: Rows, j: number, values: Value[], other: boolean, notes: Note[]): Rows {
  const column = table.columns[j];
  const { name, cells } = column;
  const codes = table.codes.get(j) as Int32Array;
  const matchers = values.map((value) => matcher(column, value));
  const labels = labelsOfCells(column);
  const matched = cells.map((cell) => matchers.some((matches) => matches(cell)));
  const passes = matched.map((matches, code) => (other ? !matches && labels[code] !== undefined : matches));
  const seen = new Uint8Array(cells.length);
  const kept = keepRows(rows, (row) => {
    if (codes[row] < 0) return other;
    seen[codes[row]] = 1;
    return passes[codes[row]];
  });

  const labelsOf = (some: Cell[]): string[] => [...new Set(some.flatMap(({ code }) => labels[code] ?? []))];
  const present = cells.filter(({ code }) => seen[code]);
  const absent = values.filter((_, i) => !present.some(matchers[i])).map(String);
  if (other && kept.length === 0) {
    throw new InputError(
      `No row has another value than ${listed(values.map(String).map(quoted), 'or', 8)} in column ${quoted(name)}.`,
      { key: 'where', column: name },
    );
  }
  if (absent.length > 0 || kept.length === 0) {
    const text = unmatchedText(absent, name, labelsOf(present), rows.length === table.rows);
    if (kept.length === 0) throw new InputError(text, { key: 'where', column: name });
    notes.push({ kind: 'warning', code: 'unmatched-value', text });
  }
  const sought = new Set(values.map((value) => folded(String(value))));
  const near = labelsOf(present.filter(({ code, text }) => !matched[code] && sought.has(folded(text))));
  if (near.length > 0) {
    const shown = listed(near.map(quoted), 'or', 8);
    const text = `Rows with ${shown} in column ${quoted(name)} were ${other ? 'kept' : 'left out'}: the filter tells upper from lower case.`;
    notes.push({ kind: 'warning', code: 'similar-labels', text });
  }
  return kept;
}

/** The rows that meet all that `where` asks of one column. A row with no value there meets no condition. */
export function filterRows(
  table: Table,
  rows: Rows,
  { column, conditions }: Choice['filters'][number],
  keys: DataKeys,
  notes: Note[],
): Rows {
  let kept = rows;
  for (const operator of ['=', '!='] as const) {
    const values = [conditions[operator] ?? []].flat();
    if (values.length > 0) kept = filterByValues(table, kept, column, values, operator === '!=', notes);
  }
  return hasBounds(conditions) ? filterByBounds(table, kept, column, conditions, keys) : kept;
}
