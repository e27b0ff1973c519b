import { InputError } from '../../common/input-error';
import { plural } from '../../common/words';
import type { Layout } from '../layout/types';

/** The error for a row whose cells cannot be matched to the columns. */
export function unevenRow({ headers, splitter }: Layout, line: number, cells: number): InputError {
  const remedy =
    cells > headers.length
      ? 'A cell that holds the delimiter needs quotes.'
      : `Write a missing value as ${splitter.byte < 0 ? 'NA' : 'an empty cell or NA'}.`;
  return new InputError(
    `Line ${line} has ${plural(cells, 'cell')}, but the table has ${plural(headers.length, 'column')}. ${remedy} ` +
      `If the cells are not parted by ${splitter.delimiter.length > 1 ? splitter.delimiter : `"${splitter.delimiter}"`}, set format.delimiter.`,
    { key: 'file', line },
  );
}
