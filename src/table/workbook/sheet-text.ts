import { limits } from '../../common/limits';
import { stopIfCancelled, type Monitor } from '../../common/monitor';
import { count } from '../../common/words';
import type { ReadingFinding } from '../findings';
import { spell } from '../cells/number';
import type { Format } from '../format';
import { looksCommented } from '../layout/head';
import { addressOf } from '../origin';
import { fileError, pastLimit, refuseOverpacked } from '../refusals';
import { CHUNK_BYTES, type ByteSource, type Writing } from '../source';
import { MergedCells } from './merged-cells';
import type { Merge, SheetCell } from './sheet-reader';
import { TextNumbers } from './text-numbers';

/** Until the sheet has been seen whole, this precedes each text that may have to be rewritten as a number. */
const TEXT_NUMBER = '\x01';

/** Some filled rows, as lines of UTF-8, which keeps them off the heap. */
interface Batch {
  rows: number[];
  widths: number[];
  lines: Buffer;
}

/** A cell's text on one line, without tabs. The rules for text would make such blanks plain anyway. */
function oneLine(text: string): string {
  // eslint-disable-next-line no-control-regex -- tabs, line breaks and TEXT_NUMBER
  return text.replace(/[\0-\x1f\s]+/g, ' ').trim();
}

/** Writes a sheet out as text with tabs, each row on the line of its number, so that the rules for text apply. */
export class SheetText {
  /** The filled columns run from `firstColumn` to just before `endColumn`. */
  firstColumn = Infinity;
  private endColumn = 0;
  private readonly textNumbers = new TextNumbers();
  private readonly lastNumbers: number[] = [];
  private readonly batches: Batch[] = [];
  private pending = { rows: [] as number[], widths: [] as number[], lines: [] as string[], length: 0 };
  private row = 0;
  private line = '';
  /** How many cells `line` has. */
  private width = 0;
  private filledRows = 0;
  private characters = 0;

  constructor(private readonly source: ByteSource) {}

  get isEmpty(): boolean {
    return this.endColumn === 0;
  }

  add(cell: SheetCell): void {
    const { row, column, kind } = cell;
    if (row !== this.row) this.endRow();
    this.row = row;
    if (column < this.firstColumn) this.firstColumn = column;
    if (column >= this.endColumn) this.endColumn = column + 1;
    const isStored = kind === 'number' || kind === 'percent';
    if (isStored) {
      this.textNumbers.seeStored(cell);
      this.lastNumbers[row] = column;
    }
    this.line += '\t'.repeat(column - Math.max(0, this.width - 1)) + (isStored ? cell.text : this.fieldOf(cell));
    this.width = column + 1;
  }

  finish(merges: readonly Merge[], format: Format, monitor: Monitor): { text: ByteSource; notes: ReadingFinding[] } {
    this.endRow();
    this.endBatch();
    const notes = this.textNumbers.settle(format);
    const merged = new MergedCells(format.tidy === false ? [] : merges, this.lastNumbers);
    const chunks: Buffer[] = [];
    let [size, lastRow] = [0, 0];
    for (let batch = this.batches.shift(); batch; batch = this.batches.shift()) {
      stopIfCancelled(monitor);
      const { rows, widths } = batch;
      const lines = batch.lines.toString().split('\n');
      const written = rows.map((row, i) => {
        const text = this.emptyLines(row - lastRow - 1) + this.fullLine(row, lines[i], widths[i], merged);
        this.refuseLarge((size += text.length));
        lastRow = row;
        return text;
      });
      chunks.push(Buffer.from(written.join('')));
    }
    if (merged.firstFilled) notes.push(mergeNote(merged.firstFilled, format));
    const declared = this.textNumbers.declared(this.firstColumn, this.endColumn);
    return { text: writtenSource(this.source, chunks, declared), notes };
  }

  private fieldOf(cell: SheetCell): string {
    const text = oneLine(cell.text);
    this.refuseLarge((this.characters += text.length));
    const spelling = spell(text);
    // In quotes, a cell that starts with # or // cannot pass for a comment.
    const needsQuotes = text.includes('"') || (cell.kind === 'text' && looksCommented(text));
    if (!spelling) return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
    this.lastNumbers[cell.row] = cell.column;
    this.textNumbers.seeText(cell, spelling);
    const { point, comma, percent } = spelling;
    return percent || (comma !== point && !Number.isNaN(comma)) ? TEXT_NUMBER + text : text;
  }

  private endRow(): void {
    const { line, width, pending, source } = this;
    if (width === 0) return;
    const { most, of } = limits.sheetCells;
    if (++this.filledRows * this.endColumn > most) {
      const reach = `has a sheet that reaches ${addressOf(this.row, this.endColumn)}`;
      throw fileError(source.name, `${reach}, past the limit of ${count(most)} ${of}. Save the table as CSV.`);
    }
    pending.rows.push(this.row);
    pending.widths.push(width);
    pending.lines.push(line);
    this.line = '';
    this.width = 0;
    if ((pending.length += line.length + 1) > CHUNK_BYTES / 4) this.endBatch();
  }

  private endBatch(): void {
    const { rows, widths, lines } = this.pending;
    this.batches.push({ rows, widths, lines: Buffer.from(lines.join('\n')) });
    this.pending = { rows: [], widths: [], lines: [], length: 0 };
  }

  /** A few cells can repeat one long text, so a small workbook may hold more than its parts unpack to. */
  private refuseLarge(characters: number): void {
    if (characters > limits.unpackedBytes.most) throw pastLimit(this.source.name, 'unpackedBytes');
    refuseOverpacked(this.source, characters);
  }

  /** The first is a row of empty cells, as a spreadsheet would save it. */
  private emptyLines(count: number): string {
    return count === 0 ? '' : '\t'.repeat(this.endColumn - this.firstColumn - 1) + '\n'.repeat(count);
  }

  private fullLine(row: number, line: string, width: number, merged: MergedCells): string {
    const padded = line + '\t'.repeat(this.endColumn - width);
    if (!merged.touches(row) && !line.includes(TEXT_NUMBER)) return `${padded.slice(this.firstColumn)}\n`;
    const cells = padded
      .split('\t')
      .map((text, column) => (text.startsWith(TEXT_NUMBER) ? this.textNumbers.rewritten(text.slice(1), column) : text));
    merged.fill(row, cells);
    return `${cells.slice(this.firstColumn).join('\t')}\n`;
  }
}

function mergeNote({ column, top, bottom }: Merge, format: Format): ReadingFinding {
  const range = `${addressOf(top, column + 1)}:${addressOf(bottom, column + 1)}`;
  return { code: 'merged-cells', range, format };
}

function writtenSource({ name, version }: ByteSource, chunks: Buffer[], declared: Writing['declared']): ByteSource {
  return {
    name,
    version,
    size: chunks.reduce((sum, { length }) => sum + length, 0),
    decoded: true,
    written: { delimiter: 'tab', decimal: '.', declared },
    async *chunks() {
      yield* chunks;
    },
  };
}
