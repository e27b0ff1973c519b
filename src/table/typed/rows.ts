import { BARE, FORMS, MISSING, STRAY, type Cell, type CellReader } from '../cells/cell';
import type { TableBuilder } from '../rows/builder';
import type { ValuePage, Values } from './types';

/** A batch of this many cells stays in the processor's cache. */
const BATCH_CELLS = 2 ** 13;

/** A value as the text of a cell. */
export function valueText(value: number | string): string {
  return Number.isNaN(value) ? '' : String(value);
}

function cellOf(value: number | string, reader: CellReader): Cell {
  const text = valueText(value);
  if (typeof value === 'string' || reader.readsLabels || !Number.isFinite(value)) return reader.read(text);
  // A stored number has no decimal mark to mistake.
  const isMissing = reader.missingValues.includes(value);
  return { raw: text, text, value: isMissing ? NaN : value, form: isMissing ? MISSING : BARE, code: -1 };
}

/**
 * Gives the rows of a typed file to a `TableBuilder`. A row's line is its number, from 1. Plain rows go in
 * batches, which are filled column by column. A row goes alone if the builder must keep the text of one of its cells.
 */
export class TypedRows {
  /** The batch, row by row: every value, those that are kept, and the codes of labels. */
  readonly values: Float64Array;
  readonly kept: Float64Array;
  readonly codes: Int32Array;
  /** For each column, the forms of its cells in the batch. */
  private readonly forms: Uint8Array[];
  /** The labels and missing codes of each column, as reading a cell takes far longer than finding it. */
  private readonly known: Map<number | string, Cell>[];
  private readonly longestBatch: number;
  /** It starts again after each row that goes alone, so that little is filled in vain. */
  private batchRows = 1;

  constructor(private readonly builder: TableBuilder) {
    const { width, plan } = builder;
    const rows = (this.longestBatch = Math.max(16, Math.floor(BATCH_CELLS / Math.max(1, width))));
    this.values = new Float64Array(rows * width);
    this.kept = new Float64Array(rows * plan.wanted.numbers.length);
    this.codes = new Int32Array(rows * width);
    this.forms = plan.readers.map(() => new Uint8Array(rows));
    this.known = plan.readers.map(() => new Map<number | string, Cell>());
  }

  /** Adds `rows` rows from the pages. `firstRow` counts from 0. */
  add(pages: readonly ValuePage[], firstRow: number, rows: number): void {
    for (let done = 0; done < rows;) {
      const most = Math.min(this.batchRows, rows - done);
      const added = this.builder.previewed ? this.addBatch(pages, done, most, firstRow + done + 1) : 0;
      done += added;
      this.batchRows = added === most ? Math.min(2 * this.batchRows, this.longestBatch) : 1;
      if (added === most) continue;
      const line = firstRow + done + 1;
      const cells = pages.map(({ values, at }, j) => this.cellFor(j, values[at + done]));
      this.builder.add(cells, line, (j) => ({ text: cells[j].text, line, character: 0 }), false);
      done++;
    }
  }

  /** Adds up to `most` plain rows, and says how many. */
  private addBatch(pages: readonly ValuePage[], offset: number, most: number, line: number): number {
    const { builder } = this;
    let rows = most;
    const allBare = pages.map(({ values, at }, j) => {
      const isBare = values instanceof Float64Array && this.fillNumbers(j, values, at + offset, rows);
      if (!isBare) rows = this.fillCells(j, values, at + offset, rows);
      return isBare;
    });
    for (const [j, isBare] of allBare.entries()) {
      if (isBare) builder.counts[j * FORMS + BARE] += rows;
      else for (let i = 0; i < rows; i++) builder.counts[j * FORMS + this.forms[j][i]]++;
    }
    if (rows > 0) builder.addBatch(this, rows, line);
    return rows;
  }

  /** The hot loop. False if the column may hold anything but finite numbers. */
  private fillNumbers(j: number, page: Float64Array, start: number, rows: number): boolean {
    const { values, kept } = this;
    const { width, slots, collecting, counts, plan } = this.builder;
    if (collecting[j] || counts[j * FORMS + BARE] === 0 || plan.readers[j].missingValues.length > 0) return false;
    const [slot, keptWidth] = [slots[j], plan.wanted.numbers.length];
    // It stays 0 unless a value is NaN or infinite.
    let check = 0;
    for (let i = 0; i < rows; i++) {
      const value = page[start + i];
      check += value * 0;
      values[i * width + j] = value;
      if (slot >= 0) kept[i * keptWidth + slot] = value;
    }
    return check === 0;
  }

  /** Fills a column as far as its cells are plain, and says how far that is. */
  private fillCells(j: number, page: Values, start: number, rows: number): number {
    const { width, slots, collecting, counts, plan } = this.builder;
    const [slot, keptWidth, distinct] = [slots[j], plan.wanted.numbers.length, collecting[j]];
    const takesAnyNumber = !distinct && counts[j * FORMS + BARE] > 0 && plan.readers[j].missingValues.length === 0;
    for (let i = 0; i < rows; i++) {
      let value = page[start + i];
      if (takesAnyNumber && typeof value === 'number' && Number.isFinite(value)) this.forms[j][i] = BARE;
      else {
        const cell = this.cellFor(j, value);
        const isNew = counts[j * FORMS + cell.form] === 0 || (cell.code < 0 && distinct?.wouldChange(cell));
        if (isNew || (cell.value === STRAY && slot >= 0)) return i;
        value = cell.value;
        this.forms[j][i] = cell.form;
        this.codes[i * width + j] = cell.code;
      }
      this.values[i * width + j] = value;
      if (slot >= 0) this.kept[i * keptWidth + slot] = value;
    }
    return rows;
  }

  private cellFor(j: number, value: number | string): Cell {
    const known = this.known[j].get(value);
    if (known) return known;
    const distinct = this.builder.collecting[j];
    const cell = distinct?.find(valueText(value)) ?? cellOf(value, this.builder.plan.readers[j]);
    if (distinct ? cell.code >= 0 : cell.form === MISSING) this.known[j].set(value, cell);
    return cell;
  }
}
