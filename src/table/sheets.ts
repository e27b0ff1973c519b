import { InputError } from '../common/input-error';
import { listed, quoted } from '../common/words';

/** The key `sheet` chooses among the tables of any file that holds several. */

interface Named {
  name: string;
}

/** What a kind of file and its tables are called, such as "workbook" and "sheet". */
export interface SheetWords {
  file: string;
  table: string;
}

const MOST_LISTED = 50;

export function sheetNames(sheets: readonly Named[]): string {
  return listed(
    sheets.map(({ name }) => quoted(name)),
    'and',
    MOST_LISTED,
  );
}

export function sheetQuestion(message: string, sheets: readonly Named[], { table }: SheetWords): InputError {
  const fixes = sheets.slice(0, MOST_LISTED).map(({ name }) => ({ label: name, set: { sheet: name } }));
  return new InputError(message, {
    key: 'sheet',
    question: `Which ${table} holds the data?`,
    fixes,
    keyAdvice: 'Set sheet to one of them.',
  });
}

/** A number is first a position, and a text first a name. */
export function namedSheet<T extends Named>(sheets: readonly T[], key: string | number, words: SheetWords): T {
  const plain = (name: string): string => name.trim().normalize().toLowerCase();
  const text = String(key);
  const byName = sheets.find(({ name }) => name === text) ?? sheets.find(({ name }) => plain(name) === plain(text));
  const byPosition = /^[1-9]\d*$/.test(text) ? sheets.at(Number(text) - 1) : undefined;
  const sheet = typeof key === 'number' ? (byPosition ?? byName) : (byName ?? byPosition);
  if (sheet) return sheet;
  const missing = typeof key === 'number' ? text : quoted(text);
  throw sheetQuestion(
    `The ${words.file} has no ${words.table} ${missing}. It has ${sheetNames(sheets)}.`,
    sheets,
    words,
  );
}
