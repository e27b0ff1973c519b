import type { ReadingFinding } from '../findings';
import { BARE, TEXT, type Cell } from '../cells/cell';
import type { Layout } from '../layout/types';

/** A line's cells, with the line's number. */
interface Line {
  line: number;
  cells: Cell[];
}

const filledIn = (cells: Cell[]): Cell[] => cells.filter(({ text }) => text !== '');

/** Different words over the columns of numbers, where a row of "n.d." would repeat one. */
function namesColumns(cells: Cell[], { textual }: Layout): boolean {
  const filled = filledIn(cells);
  const words = cells.filter(({ form, text }, j) => form === TEXT && !textual[j] && /^[^<>#]*\p{L}/u.test(text));
  return (
    filled.length > 1 &&
    words.some((word) => word !== filled[0]) &&
    new Set(filled.map(({ text }) => text)).size > Math.max(1, filled.length / 2) &&
    new Set(words.map(({ text }) => text)).size >= Math.min(2, words.length)
  );
}

/** Numbers that name columns: after the header's own first cell, or counting up from a blank corner. */
function numbersColumns([corner, ...cells]: Cell[], { headers }: Layout): boolean {
  const values = filledIn(cells).map(({ value }) => value);
  if (values.length < 2 || !values.every(Number.isFinite)) return false;
  if (corner.text !== '') return corner.form === TEXT && corner.text === headers[0];
  return values.every((value, i) => Number.isInteger(value) && value === values[0] + i);
}

/**
 * Whether a line with numbers belongs to another table, given that an empty line and then the lines of `text`
 * come between it and the last row. A title alone is not enough, as it may head one more section of this table.
 */
export function startsAnotherTable(text: Line[], cells: Cell[], layout: Layout): boolean {
  if (numbersColumns(cells, layout) || text.some((line) => namesColumns(line.cells, layout))) return true;
  const misfit = cells.length < layout.filledWidth || filledIn(cells.slice(layout.headers.length)).length > 0;
  return text.length > 0 && misfit && layout.header !== undefined;
}

/** The lines from the top of a second table to the end of the file. */
export class LaterTables {
  private lines = 0;
  private hasNumbers = false;
  /** Where the second table ends, as far as is known. */
  private last: number;
  private ended = false;

  constructor(private readonly first: number) {
    this.last = first;
  }

  take({ line, cells }: Line): void {
    this.lines++;
    this.ended ||= this.hasNumbers && line > this.last + 1 && !cells.some(({ form }) => form >= BARE);
    if (this.ended) return;
    this.last = line;
    this.hasNumbers ||= cells.some(({ form }) => form >= BARE);
  }

  /** A warning if the tables that were skipped could be the ones that were meant. */
  note({ format }: Layout, rows: number): ReadingFinding {
    return { code: 'second-table', lines: [this.first, this.last], format, harmless: this.lines <= rows / 2 };
  }
}
