import type { Note } from '../../common/note';
import { formatFix, type Format } from '../format';
import type { Start } from './header';
import type { Layout } from './types';

interface Doubts {
  start: Start['doubt'];
  /** The delimiter may be a mark inside numbers. */
  delimiter: boolean;
  /** The header is one short, but the first column is not surely row names. */
  bareRowNames: boolean;
  /** The lines of a shorter table above the one that is read. */
  tableAbove?: [number, number];
}

/** A note for each choice that the file left open, with the setting that settles it. */
export function layoutNotes(layout: Omit<Layout, 'notes'>, doubts: Doubts): Note[] {
  const { format, encoding, header, bodyLine } = layout;
  const notes: Note[] = [];
  const warn = (code: string, text: string, label?: string, change: Format = {}): number =>
    notes.push({ kind: 'warning', code, text, ...(label && { fixes: [formatFix(label, format, change)] }) });

  if (format.encoding === undefined && !encoding.startsWith('utf')) {
    const text = `The file is not Unicode and was read as ${encoding}. If names look garbled, set format.encoding.`;
    notes.push({ kind: 'info', code: 'guessed-encoding', text });
  }
  if (doubts.delimiter && layout.splitter.delimiter === 'aligned') {
    const text =
      'A single space between digits was read as grouping thousands. If it parts cells, set format.delimiter.';
    warn('guessed-delimiter', text, 'Part cells at every space', { delimiter: 'space' });
  } else if (doubts.delimiter) {
    const text = 'Each line was read as several cells, but could be one number. To settle it, set format.delimiter.';
    warn('guessed-delimiter', text, 'Read as one column', { delimiter: 'none' });
  }
  if (doubts.start === 'numbers-as-names') {
    const text = `Line ${header?.line} holds numbers, but was read as the header. If it is data, set format.header to false.`;
    warn('guessed-header', text, 'Read it as data', { header: false });
  }
  if (doubts.start === 'numbers-surely-names') {
    const text = `The numbers on line ${header?.line} were read as the names of the columns.`;
    const fixes = [formatFix('Read them as data', format, { header: false })];
    notes.push({ kind: 'info', code: 'guessed-header', text, fixes });
  }
  if (doubts.start === 'numbers-as-data') {
    const text = `Line ${bodyLine} was read as data, but could be the header. If it is, set format.header to true.`;
    warn('guessed-header', text, 'Read it as the header', { header: true });
  }
  if (doubts.tableAbove) {
    const text = `Another table, on lines ${doubts.tableAbove.join(' to ')}, was skipped for the longer one below it. Set format.block to read other lines.`;
    warn('second-table', text, 'Read the first table', { block: doubts.tableAbove });
  } else if (doubts.start === 'numbers-above' && format.header === undefined) {
    const text = `The numbers above line ${header?.line ?? bodyLine} were skipped. To use other lines, set format.block.`;
    warn('guessed-header', text);
  }
  if (doubts.bareRowNames && format.header === undefined) {
    const text = 'The header is one name short, so the first cell of each row was read as its name.';
    warn('guessed-header', text, 'Read without a header', { header: false });
  }
  return notes;
}
