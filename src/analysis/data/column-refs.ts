import { InputError } from '../../common/input-error';
import { didYouMean } from '../../common/nearest';
import { listed, plural, quoted } from '../../common/words';
import type { Table } from '../../table/table';
import { textOf } from '../../table/text/records';
import type { ColumnRef } from './types';

/** Text without the differences that a reader would not notice or mean: case, width and spacing. */
export function folded(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
}

/** The position, from 0, of the column that a key names. */
export function findColumn({ columns, layout }: Table, ref: ColumnRef, key: string): number {
  const text = textOf(String(ref));
  const position = /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= columns.length ? Number(text) - 1 : -1;
  if (typeof ref === 'number' && position >= 0) return position;
  const exact = columns.findIndex(({ name }) => name === ref || name === text);
  if (exact >= 0) return exact;
  // A header behind a comment sign is read without it.
  const bare = (name: string): string => folded(name).replace(/^# ?(?=.)/, '');
  const alike = [...columns.keys()].filter((j) => bare(columns[j].header || columns[j].name) === bare(text));
  if (alike.length === 1) return alike[0];
  if (alike.length === 0 && position >= 0) return position;

  const names = columns.map(({ name }) => name);
  const list = (shown: string[], word: string): string => listed(shown.map(quoted), word, 12);
  if (alike.length > 1) {
    const choices = list(
      alike.map((j) => names[j]),
      'or',
    );
    throw new InputError(`Several columns are named ${quoted(text)}. In ${key}, give ${choices}, or a position.`, {
      key,
    });
  }
  if (typeof ref === 'number') {
    throw new InputError(
      `There is no column ${ref} for ${key}: the table has ${plural(names.length, 'column')}, counted from 1.`,
      { key },
    );
  }
  const guessed = layout?.notes.some(({ code }) => code === 'guessed-encoding');
  const hint = guessed
    ? ' If the names look garbled, set format.encoding.'
    : layout && !layout.header
      ? ' No header was found; if there is one, set format.header to true.'
      : '';
  const suggestion = didYouMean(text, names) || ` The columns are ${list(names, 'and')}.`;
  throw new InputError(`There is no column ${quoted(text)} for ${key}.${suggestion}${hint}`, { key });
}

export function findColumns(table: Table, refs: readonly ColumnRef[], key: string): number[] {
  const found = refs.map((ref) => findColumn(table, ref, key));
  // One baseline may be subtracted from several columns.
  const twice = key === 'minus' ? undefined : found.find((j, at) => found.indexOf(j) < at);
  if (twice === undefined) return found;
  const { name } = table.columns[twice];
  throw new InputError(`Column ${quoted(name)} is given twice in ${key}.`, { key, column: name });
}
