import { InputError } from '../../common/input-error';
import { didYouMean } from '../../common/nearest';
import type { Note } from '../../common/note';
import { listed, quoted } from '../../common/words';
import type { Cell } from '../../table/cells/cell';
import { labelsOfCells } from '../../table/rows/kinds';
import type { Column, Table } from '../../table/table';
import { textOf } from '../../table/text/records';
import type { Choice } from './choice';
import { folded } from './column-refs';
import { keepRows, type Rows } from './rows';

type Filter = Choice['filters'][number];

/** Text must be equal; numbers may be spelt in any way, and true and false in any case. */
function matcher({ kind, reader }: Column, value: Filter['values'][number]): (cell: Cell) => boolean {
  const text = textOf(String(value));
  if (/^(true|false)$/i.test(text)) return (cell) => cell.text.toLowerCase() === text.toLowerCase();
  const number = typeof value === 'number' ? value : kind === 'text' ? NaN : reader.numberIn(text);
  return (cell) => cell.text === text || cell.value === number;
}

function unmatchedText(absent: string[], name: string, values: string[], allRows: boolean): string {
  const sought = listed(absent.map(quoted), 'or', 8) || 'a value that where lists';
  const suggestion = absent.length > 0 ? didYouMean(absent[0], values.slice(0, 1000)) : '';
  const there = values.length > 0 ? `Its values are ${listed(values.map(quoted), 'and', 20)}.` : 'It has no values.';
  return `${allRows ? 'No row' : 'None of the rows in use'} has ${sought} in column ${quoted(name)}.${suggestion} ${there}`;
}

/** The rows that pass one condition of `where`. Values that just miss it are noted. */
export function filterRows(table: Table, rows: Rows, filter: Filter, notes: Note[]): Rows {
  const column = table.columns[filter.column];
  const { name, cells } = column;
  const codes = table.codes.get(filter.column) as Int32Array;
  const matchers = filter.values.map((value) => matcher(column, value));
  const passes = cells.map((cell) => matchers.some((matches) => matches(cell)));
  const seen = new Uint8Array(cells.length);
  const kept = keepRows(rows, (row) => {
    if (codes[row] < 0) return false;
    seen[codes[row]] = 1;
    return passes[codes[row]];
  });

  const labels = labelsOfCells(column);
  const labelsOf = (some: Cell[]): string[] => [...new Set(some.flatMap(({ code }) => labels[code] ?? []))];
  const present = cells.filter(({ code }) => seen[code]);
  const absent = filter.values.filter((_, i) => !present.some(matchers[i])).map(String);
  if (absent.length > 0 || kept.length === 0) {
    const text = unmatchedText(absent, name, labelsOf(present), rows.length === table.rows);
    if (kept.length === 0) throw new InputError(text, { key: 'where', column: name });
    notes.push({ kind: 'warning', code: 'unmatched-value', text });
  }
  const sought = new Set(filter.values.map((value) => folded(String(value))));
  const near = labelsOf(present.filter(({ code, text }) => !passes[code] && sought.has(folded(text))));
  if (near.length > 0) {
    const shown = listed(near.map(quoted), 'or', 8);
    const text = `Rows with ${shown} in column ${quoted(name)} were left out: where tells upper from lower case.`;
    notes.push({ kind: 'warning', code: 'similar-labels', text });
  }
  return kept;
}
