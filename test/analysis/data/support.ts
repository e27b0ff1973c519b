import { Session, textSource } from '../../../src/analysis';
import { times } from '../../../src/engine/numeric/vector';
import { notesOf } from '../../table/support';

/** Irregular numbers between −1 and 1, the same on every run. */
export const noise = (row: number, column = 0) => Number(Math.sin((row + 1) ** 2 * (column + 1.3) + column).toFixed(3));

/** A CSV file whose columns are functions of the row. */
export function csv(rows: number, columns: Record<string, (row: number) => unknown>): string {
  const lines = times(rows, (row) => Object.values(columns).map((cell) => cell(row) ?? ''));
  return `${[Object.keys(columns), ...lines].join('\n')}\n`;
}

export const measured =
  (column: number, level = 10) =>
  (row: number) =>
    Number((level + noise(row, column)).toFixed(3));
export const cycle =
  (...values: unknown[]) =>
  (row: number) =>
    values[row % values.length];
export const blocks =
  (size: number, ...values: unknown[]) =>
  (row: number) =>
    values[Math.floor(row / size) % values.length];

export const outcomeOf = (text: string, keys: object, options = {}) =>
  new Session().run({ pValue: 'asymptotic', ...keys }, textSource('data.csv', text), { threads: 1, ...options });

/** The cells of the saved rows, the header first. */
export async function savedRows(text: string, keys: object): Promise<string[][]> {
  const bytes = await new Session().rowsUsed({ ...keys }, textSource('data.csv', text), { threads: 1 });
  return new TextDecoder()
    .decode(bytes)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
}

export const resultOf = async (text: string, keys: object) => (await outcomeOf(text, keys)).result;

export const noteOf = (read, code: string) => notesOf(read).find((note) => note.code === code);
