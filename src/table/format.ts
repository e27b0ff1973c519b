import { InputError } from '../common/input-error';
import type { Fix, Json } from '../common/note';
import { quoted } from '../common/words';

export type Range = [first: number, last: number];
export type Decimal = '.' | ',';

/** How a file is written. What is left out is detected. */
export interface Format {
  encoding?: string;
  delimiter?: string;
  decimal?: string;
  header?: boolean;
  /** More codes for a missing value. */
  missing?: string[];
  /** The lines that hold the table, for a block inside another document. */
  block?: Range;
  /** Each line holds a variable, and each column an observation. */
  transpose?: boolean;
  /** False leaves blank labels blank, and reads subtotals and later tables as rows. */
  tidy?: boolean;
}

/** A fix that changes some settings of `format` and keeps the others. */
export function formatFix(label: string, format: Format, change: Format): Fix {
  return { label, set: { format: { ...format, ...change } as Json } };
}

export function decimalFixes(format: Format): Fix[] {
  return [
    formatFix('The point is the decimal mark', format, { decimal: '.' }),
    formatFix('The comma is the decimal mark', format, { decimal: ',' }),
  ];
}

const delimiterNames = new Map(
  Object.entries({
    comma: ',',
    semicolon: ';',
    pipe: '|',
    colon: ':',
    tab: 'tab',
    '\t': 'tab',
    '\\t': 'tab',
    space: 'space',
    ' ': 'space',
    spaces: 'space',
    whitespace: 'space',
    aligned: 'aligned',
    none: 'none',
  }),
);

/**
 * A delimiter is one character, or `tab`, `space` (any run of blanks), `aligned` (two blanks or more)
 * or `none` (one column).
 */
export function delimiterOf(setting: string): string {
  const named = delimiterNames.get(setting.toLowerCase());
  if (named) return named;
  if (setting.length === 1 && setting < '\x7f' && !/[\da-z"\r\n.+-]/i.test(setting)) return setting;
  throw new InputError(
    `format.delimiter cannot be ${quoted(setting)}. Give comma, semicolon, tab, pipe, space, aligned, none ` +
      'or one punctuation mark.',
    { key: 'format' },
  );
}

export function isBlanks(delimiter: string): boolean {
  return delimiter === 'space' || delimiter === 'aligned';
}

export function decimalOf(setting: string): Decimal {
  if (/^(\.|point|dot|period)$/i.test(setting)) return '.';
  if (/^(,|comma)$/i.test(setting)) return ',';
  throw new InputError(`format.decimal cannot be ${quoted(setting)}. Give "." or ",".`, { key: 'format' });
}
