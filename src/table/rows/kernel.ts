import { FORMS } from '../cells/cell';
import { RECORD_BYTES } from '../text/window';
import { startKernel } from '../../common/webassembly';
import { bytes } from './scan.wasm';

/** How the kernel reads a column: as plain numbers first, only through `readCell`, or with a short cut for dates and codes. */
export const NUMBERS = 0;
export const CELLS = 1;
export const FREE_TEXT = 2;
/** Added to a form by `readCell`: the same bytes in this column will always read the same. */
export const REMEMBER = 256;
/** From `readCell`: the row is not plain. */
export const GIVE_UP = -1;

const BATCH_CELLS = 2 ** 13;
/** The kernel loads whole words, and so looks a little past the text. */
const SLACK_BYTES = 32;
/** The kernel keeps its tables of powers at the start of its memory. */
const CONSTANT_BYTES = 2 ** 12;
// As in scan.as.ts.
const MEMO_BYTES = 40 * 2 ** 12;
const COLUMN_BYTES = 12;

interface Exports {
  position: WebAssembly.Global;
  configure(table: number): void;
  describe(column: number, slot: number, mark: number, textual: boolean, detailed: boolean): void;
  setMode(column: number, mode: number): void;
  readRows(start: number, stop: number, most: number): number;
}

export interface KernelPlan {
  /** `slot` is the column's place among the kept values, or -1. */
  columns: { slot: number; mark: string; textual: boolean; detailed: boolean }[];
  missingValues: number[];
  delimiter: number;
  textBytes: number;
}

/** `start` and `end` count from the start of `text`; `index` is the cell's place in `values` and `codes`. */
type ReadCell = (column: number, start: number, end: number, index: number) => number;

/** An instance of scan.as.ts, with views of its memory. */
export class Kernel {
  /** The most rows that one call reads. */
  readonly batch: number;
  readonly text: Uint8Array;
  /** Of the rows last read: every cell's value, the kept values, and the codes of label cells. */
  readonly values: Float64Array;
  readonly kept: Float64Array;
  readonly codes: Int32Array;
  readonly counts: Uint32Array;
  /** The cells that it remembers. */
  readonly memo: Uint8Array;
  private readonly exports: Exports;

  constructor({ columns, missingValues, delimiter, textBytes }: KernelPlan, readCell: ReadCell) {
    const width = columns.length;
    const keptWidth = columns.filter(({ slot }) => slot >= 0).length;
    const host = {
      readCell: (column: number, start: number, end: number, index: number): number =>
        readCell(column, start - text, end - text, index),
    };
    this.batch = Math.ceil(BATCH_CELLS / width);

    let free = CONSTANT_BYTES;
    const take = (size: number): number => {
      const address = Math.ceil(free / 16) * 16;
      free = address + size;
      return address;
    };
    const [cells, keptCells] = [this.batch * width, this.batch * keptWidth];
    // In the order that `configure` reads them.
    const at = {
      memo: take(MEMO_BYTES),
      missing: take(8 * missingValues.length),
      values: take(8 * cells),
      kept: take(8 * keptCells),
      counts: take(4 * width * FORMS),
      codes: take(4 * cells),
      columns: take(COLUMN_BYTES * width),
    };
    const settings = [width, keptWidth, missingValues.length, delimiter, RECORD_BYTES, ...Object.values(at)];
    const table = take(4 * settings.length);
    const text = take(textBytes + SLACK_BYTES);

    const { exports, buffer } = startKernel<Exports>(bytes, free, { 'scan.as': host });
    this.exports = exports;
    new Int32Array(buffer, table).set(settings);
    new Float64Array(buffer, at.missing).set(missingValues);
    this.exports.configure(table);
    this.text = new Uint8Array(buffer, text, textBytes);
    this.memo = new Uint8Array(buffer, at.memo, MEMO_BYTES);
    this.values = new Float64Array(buffer, at.values, cells);
    this.kept = new Float64Array(buffer, at.kept, keptCells);
    this.codes = new Int32Array(buffer, at.codes, cells);
    this.counts = new Uint32Array(buffer, at.counts, width * FORMS);
    for (const [j, { slot, mark, textual, detailed }] of columns.entries()) {
      this.exports.describe(j, slot, mark.charCodeAt(0), textual, detailed);
    }
  }

  setMode(column: number, mode: number): void {
    this.exports.setMode(column, mode);
  }

  /** Where in `text` the last call stopped. */
  get position(): number {
    return (this.exports.position.value as number) - this.text.byteOffset;
  }

  readRows(start: number, stop: number, most: number): number {
    return this.exports.readRows(this.text.byteOffset + start, this.text.byteOffset + stop, most);
  }
}
