import type { HeaderDoubt, ReadingFinding } from '../findings';
import type { Range } from '../format';
import { textOf } from '../text/records';
import type { Start } from './header';
import { distinctNames } from './names';
import type { Shape } from './shape';
import type { Layout } from './types';

interface Doubts {
  start: Start['doubt'];
  /** The delimiter may be a mark inside numbers. */
  delimiter: boolean;
  /** The header is one short, but the first column is not surely row names. */
  bareRowNames: boolean;
  /** The lines of a shorter table above the one that is read. */
  tableAbove?: Range;
}

/** A finding for each choice that the file left open. */
export function guessNotes(layout: Omit<Layout, 'notes'>, doubts: Doubts): ReadingFinding[] {
  const { format, encoding, header, bodyLine, splitter } = layout;
  const { start, tableAbove } = doubts;
  const notes: ReadingFinding[] = [];
  const doubtHeader = (doubt: HeaderDoubt): number =>
    notes.push({
      code: 'guessed-header',
      doubt,
      line: header?.line ?? bodyLine,
      format,
      harmless: doubt === 'numbers-surely-names',
    });

  if (format.encoding === undefined && !encoding.startsWith('utf')) notes.push({ code: 'guessed-encoding', encoding });
  if (doubts.delimiter) notes.push({ code: 'guessed-delimiter', isAligned: splitter.delimiter === 'aligned', format });
  if (start && start !== 'numbers-above') doubtHeader(start);
  if (tableAbove) notes.push({ code: 'table-above', lines: tableAbove, format });
  else if (start === 'numbers-above' && format.header === undefined) doubtHeader(start);
  if (doubts.bareRowNames && format.header === undefined) doubtHeader('row-names');
  return notes;
}

/** A finding for each way in which the table that is read differs from the cells as they stand. */
export function tidyingNotes(layout: Omit<Layout, 'notes'>, { rows, numeric }: Shape): ReadingFinding[] {
  const { format, headers, mainHeaders, merged, splitter } = layout;
  const notes: ReadingFinding[] = [];
  if (splitter.wrapping === 'quotes') notes.push({ code: 'quoted-lines' });
  const formula = rows
    .flatMap(({ record }) => numeric.slice(0, 20).map((j) => record.fields[j].raw.trim()))
    .find((raw) => /^"?="/.test(raw));
  if (formula) notes.push({ code: 'formula-cells', example: textOf(formula) });
  const joined = mainHeaders && headers.findLast((name, j) => name !== mainHeaders[j]);
  if (joined) notes.push({ code: 'joined-header', example: joined });
  if (merged.length > 0) {
    const names = distinctNames(headers);
    notes.push({ code: 'merged-labels', columns: merged.map((j) => names[j]), format });
  }
  return notes;
}
