import { serialText } from './number-formats';
import { CellText } from './strings';
import type { Workbook } from './workbook';
import { damagedWorkbook, isTrue, type Attributes, type XmlReader } from './xml';

/** A cell that is not blank. Its row counts from 1, and its column from 0. */
export interface SheetCell {
  row: number;
  column: number;
  /** Dates and truth values are `text`. A formula with no saved result is an `error`. */
  kind: 'number' | 'percent' | 'text' | 'error';
  text: string;
  isFormula: boolean;
}

/** Merged cells, by their first column and their rows. */
export interface Merge {
  column: number;
  top: number;
  bottom: number;
}

/** Stands in a cell whose formula has no saved result. */
export const NO_RESULT = '#FORMULA!';

const [LAST_ROW, COLUMNS] = [2 ** 24, 2 ** 14];
/** Up to this length, a number is written as it was typed. Excel writes 0.07 as 7.0000000000000007E-2. */
const TYPED_LENGTH = 15;

/** The column of an address such as B7, from 0. */
export function columnOfAddress(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = 26 * column + (address.charCodeAt(at) & 31);
  return column - 1;
}

export function rowOfAddress(address: string): number {
  return Number(/\d+/.exec(address)?.[0]);
}

/** Turns the XML of a sheet into its cells, row by row, and notes what is hidden or merged. */
export class SheetReader implements XmlReader {
  readonly hiddenRows = new Set<number>();
  readonly hiddenColumns = new Uint8Array(COLUMNS);
  /** Only those of several rows. */
  readonly merges: Merge[] = [];
  private readonly content = new CellText();
  private inCells = false;
  private row = 0;
  private rowIsNumbered = false;
  private column = -1;
  private cell: Attributes = {};
  private hasFormula = false;
  private hasValue = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly take: (cell: SheetCell) => void,
    readonly pause: (progress: number) => boolean,
  ) {}

  open(name: string, attributes: () => Attributes): void {
    if (!this.inCells) return this.openOutsideCells(name, attributes);
    this.content.open(name);
    if (name === 'c') this.openCell(attributes());
    else if (name === 'v' || name === 'is') this.hasValue = true;
    else if (name === 'f') this.hasFormula = true;
    else if (name === 'row') this.openRow(attributes());
  }

  text(text: string): void {
    this.content.add(text);
  }

  close(name: string): void {
    if (!this.inCells) return;
    this.content.close(name);
    if (name === 'c') this.closeCell(this.content.take());
    else if (name === 'sheetData') this.inCells = false;
  }

  private openOutsideCells(name: string, attributes: () => Attributes): void {
    if (name === 'sheetData') this.inCells = true;
    else if (name === 'col') {
      const { min, max, hidden } = attributes();
      if (isTrue(hidden)) this.hiddenColumns.fill(1, Number(min) - 1, Number(max));
    } else if (name === 'mergeCell') {
      const [first, last = first] = (attributes().ref ?? '').replaceAll('$', '').split(':');
      const [top, bottom] = [rowOfAddress(first), rowOfAddress(last)];
      if (bottom > top && top < this.row) this.merges.push({ column: columnOfAddress(first), top, bottom });
    }
  }

  private openRow({ r, hidden }: Attributes): void {
    this.rowIsNumbered = r !== undefined;
    this.moveTo(r === undefined ? this.row + 1 : Number(r));
    if (isTrue(hidden)) this.hiddenRows.add(this.row);
  }

  private moveTo(row: number): void {
    if (!Number.isInteger(row) || row < Math.max(1, this.row) || row > LAST_ROW) this.refuse();
    if (row > this.row) this.column = -1;
    this.row = row;
  }

  private openCell(attributes: Attributes): void {
    const { r } = attributes;
    if (r !== undefined && !this.rowIsNumbered) this.moveTo(rowOfAddress(r));
    const column = r === undefined ? this.column + 1 : columnOfAddress(r);
    if (column <= this.column || column >= COLUMNS || this.row === 0) this.refuse();
    this.column = column;
    this.cell = attributes;
    this.hasFormula = this.hasValue = false;
  }

  private closeCell(value: string): void {
    const { t: type = 'n' } = this.cell;
    const isString = type === 'str' || type === 'inlineStr';
    if (value === '') {
      // A formula may give an empty text.
      if (this.hasFormula && !(isString && this.hasValue)) this.give('error', NO_RESULT);
    } else if (type === 'n') this.giveNumber(value);
    else if (type === 's') this.give('text', this.workbook.strings[Number(value)] ?? this.refuse());
    else if (type === 'b') this.give('text', isTrue(value) ? 'TRUE' : 'FALSE');
    else if (type === 'd') this.give('text', value.replace(/T00:00:00(\.0+)?Z?$/, '').replace('T', ' '));
    else this.give(type === 'e' ? 'error' : 'text', value);
  }

  private giveNumber(value: string): void {
    const number = Number(value);
    if (!Number.isFinite(number) || value.trim() === '') return this.give('text', value);
    const { styles, epoch } = this.workbook;
    const kind = styles[Number(this.cell.s ?? 0)] ?? 'number';
    const date = kind === 'date' || kind === 'clock' ? serialText(number, kind, epoch) : undefined;
    if (date !== undefined) return this.give('text', date);
    const isTyped = value.length <= TYPED_LENGTH && !value.endsWith('0') && !value.includes('E');
    this.give(kind === 'percent' ? kind : 'number', isTyped ? value : String(number));
  }

  private give(kind: SheetCell['kind'], text: string): void {
    if (kind === 'text' && text.trim() === '') return;
    this.take({ row: this.row, column: this.column, kind, text, isFormula: this.hasFormula });
  }

  private refuse(): never {
    throw damagedWorkbook(this.workbook.archive);
  }
}
