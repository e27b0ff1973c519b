import type { ReadingFinding } from '../findings';
import { spell, type Spelling } from '../cells/number';
import { decimalOf, type Decimal, type Format } from '../format';
import { addressOf } from '../origin';
import type { Writing } from '../source';
import type { SheetCell } from './sheet-reader';

interface ColumnEvidence {
  /** How many of its texts can only be read with each mark. */
  votes: Record<Decimal, number>;
  /** The first text, such as 1,234, that can be read with both. */
  ambiguous?: { cell: SheetCell; spelling: Spelling };
  /** One of the numbers that are stored as such, and whether any is shown as a percentage. */
  stored?: string;
  hasPercents?: boolean;
}

function votedMark(votes: Record<Decimal, number>): Decimal | undefined {
  return votes['.'] === votes[','] ? undefined : votes[','] > votes['.'] ? ',' : '.';
}

/**
 * Numbers that are stored as text. They may have a decimal comma or a percent sign, where the stored numbers
 * beside them have neither, so they are rewritten to match once the whole sheet has been seen.
 */
export class TextNumbers {
  private readonly columns: ColumnEvidence[] = [];
  private marks: Decimal[] = [];

  seeStored({ column, kind, text }: SheetCell): void {
    const evidence = this.evidenceOf(column);
    if (text !== '0') evidence.stored = text;
    if (kind === 'percent') evidence.hasPercents = true;
  }

  seeText(cell: SheetCell, spelling: Spelling): void {
    const evidence = this.evidenceOf(cell.column);
    const { point, comma } = spelling;
    if (Number.isNaN(comma)) evidence.votes['.']++;
    else if (Number.isNaN(point)) evidence.votes[',']++;
    else if (point !== comma) evidence.ambiguous ??= { cell, spelling };
  }

  /** Gives each column its mark: from the setting, else its own texts, else those of other columns, else a guess. */
  settle(format: Format): ReadingFinding[] {
    const set = format.decimal === undefined ? undefined : decimalOf(format.decimal);
    const voted = new Set(this.columns.flatMap(({ votes }) => votedMark(votes) ?? []));
    const shared = voted.size === 1 ? [...voted][0] : undefined;
    const notes: ReadingFinding[] = [];
    this.marks = this.columns.map(({ votes, ambiguous, stored }) => {
      const known = set ?? votedMark(votes) ?? shared;
      if (known || !ambiguous) return known ?? '.';
      const { cell, spelling } = ambiguous;
      const distance = (value: number): number => Math.abs(Math.log(Math.abs(value / Number(stored))));
      const mark = distance(spelling.comma) < distance(spelling.point) ? ',' : '.';
      if (mark === '.' && !cell.text.includes(',')) return mark;
      const [read, other] = mark === '.' ? [spelling.point, spelling.comma] : [spelling.comma, spelling.point];
      const place = { address: addressOf(cell.row, cell.column + 1) };
      notes.push({ code: 'guessed-decimal', cell: cell.text, place, read, other, format });
      return mark;
    });
    return notes.slice(0, 1);
  }

  /** Where no number of a column is stored as such, its cells are texts, and 01 differs from 1. */
  declared(firstColumn: number, endColumn: number): Writing['declared'] {
    return Array.from(this.columns.slice(firstColumn, endColumn), (evidence?: ColumnEvidence) =>
      evidence && evidence.stored === undefined ? { isText: true } : undefined,
    );
  }

  /** The text, spelt so that it reads right with a decimal point. */
  rewritten(text: string, column: number): string {
    const { point = NaN, comma = NaN, percent = false } = spell(text) ?? {};
    const value = Number.isNaN(point) || (this.marks[column] === ',' && !Number.isNaN(comma)) ? comma : point;
    if (percent && this.columns[column].hasPercents) return String(Number((value / 100).toPrecision(15)));
    return value === point ? text : `${value}${percent ? '%' : ''}`;
  }

  private evidenceOf(column: number): ColumnEvidence {
    return (this.columns[column] ??= { votes: { '.': 0, ',': 0 } });
  }
}
