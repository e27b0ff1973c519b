import { InputError } from '../../common/input-error';
import { plural } from '../../common/words';
import type { Range } from '../format';
import type { Layout } from '../layout/types';

/** More lines than this point to a wrong delimiter, and not to slips. */
const MOST_LEFT_OUT = 20;

/** The lines that do not fit, and those that are already left out. */
interface Misfits {
  lines: number[];
  omit?: readonly (number | Range)[];
}

/** The error for a line whose cells cannot be matched to the columns. */
export function unevenRow({ headers, splitter }: Layout, cells: number, line: number, misfits?: Misfits): InputError {
  const { lines = [], omit = [] } = misfits ?? {};
  const remedy =
    cells > headers.length
      ? 'A cell that holds the delimiter needs quotes.'
      : `Write a missing value as ${splitter.byte < 0 ? 'NA' : 'an empty cell or NA'}.`;
  const label = lines.length === 1 ? `Leave out line ${line}` : `Leave out the ${lines.length} lines that do not fit`;
  const delimiter = splitter.delimiter.length > 1 ? splitter.delimiter : `"${splitter.delimiter}"`;
  return new InputError(
    `Line ${line} has ${plural(cells, 'cell')}, but the table has ${plural(headers.length, 'column')}. ${remedy}`,
    {
      key: 'file',
      line,
      ...(misfits && lines.length <= MOST_LEFT_OUT && { fixes: [{ label, set: { omit: [...omit, ...lines] } }] }),
      keyAdvice: `Set omit to leave the line out. If the cells are not parted by ${delimiter}, set format.delimiter.`,
    },
  );
}
