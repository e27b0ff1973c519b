import { BARE, COMMA, COMMA_OR_THOUSANDS, FORMS, MISSING, POINT, POINT_OR_THOUSANDS, STRAY, TEXT } from '../cells/cell';
import { namesStatistic, namesTotal } from '../cells/words';
import type { Layout } from '../layout/layout';
import { decode } from '../text/encoding';
import { CR, LF, RECORD_BYTES, type TextWindow } from '../text/window';
import type { TableBuilder } from './builder';

const [TAB, SPACE, QUOTE, HASH, PLUS, MINUS, DOT, SLASH, ZERO] = [9, 32, 34, 35, 43, 45, 46, 47, 48];
/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

/**
 * The fast path: reads plain rows straight from the bytes. It stops at the first line that needs any
 * decision, and leaves that line to the general path.
 */
export class FastRows {
  private readonly delimiter: number;
  private readonly blanks: boolean;
  private readonly marks: Uint8Array;
  private readonly textual: Uint8Array;
  private readonly hasMissingValues: boolean;

  constructor(
    private readonly builder: TableBuilder,
    { splitter, textual }: Layout,
  ) {
    const { readers } = builder.plan;
    this.blanks = splitter.delimiter === 'space';
    this.delimiter = this.blanks ? SPACE : splitter.byte;
    // A decimal comma between commas lies in quotes, and is left to `otherCell`.
    this.marks = Uint8Array.from(readers, ({ decimal }) =>
      decimal === splitter.delimiter ? 255 : decimal.charCodeAt(0),
    );
    this.textual = Uint8Array.from(textual, Number);
    this.hasMissingValues = readers.some(({ missingValues }) => missingValues.length > 0);
  }

  static suits({ splitter, header }: Layout): boolean {
    return splitter.delimiter !== 'aligned' && header?.text !== '';
  }

  read(window: TextWindow): void {
    const { bytes, stop, lastLine } = window;
    let { at, line } = window;
    while (at < stop && line <= lastLine) {
      const end = this.row(bytes, at);
      if (end < 0 || end - at > RECORD_BYTES) break;
      this.builder.commit(line++, false);
      at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    }
    window.at = at;
    window.line = line;
  }

  /** Puts the row at `start` in the builder's hand. Returns the end of its line, or -1 if it is not plain. */
  private row(bytes: Buffer, start: number): number {
    const { delimiter, blanks, textual } = this;
    const { width, forms, counts, collecting } = this.builder;
    let at = start;
    let measured = false;
    for (let j = 0; j < width; j++) {
      if (blanks) while (bytes[at] === SPACE || bytes[at] === TAB) at++;
      let end = collecting[j] === undefined && textual[j] === 0 ? this.plainNumber(bytes, at, j) : -1;
      if (end < 0) end = this.otherCell(bytes, at, j);
      // The first cell of each form is kept as an example.
      if (end < 0 || counts[j * FORMS + forms[j]] === 0) return -1;
      if (forms[j] >= BARE && textual[j] === 0) measured = true;
      if (j === width - 1) at = end;
      else if (bytes[end] === delimiter || (blanks && bytes[end] === TAB)) at = end + 1;
      else return -1;
    }
    if (blanks) while (bytes[at] === SPACE || bytes[at] === TAB) at++;
    return measured && (bytes[at] === LF || bytes[at] === CR) ? at : -1;
  }

  /** Reads a cell such as -1.5e3, which may be padded or quoted. Returns its end, or -1 if it is anything else. */
  private plainNumber(bytes: Buffer, start: number, j: number): number {
    let at = start;
    let byte = bytes[at];
    while (byte === SPACE) byte = bytes[++at];
    const quoted = byte === QUOTE;
    if (quoted) byte = bytes[++at];
    const negative = byte === MINUS;
    if (negative || byte === PLUS) byte = bytes[++at];

    const first = at;
    let digits = 0;
    for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
    const whole = at - first;
    let power = 0;
    let form = BARE;
    if (byte === this.marks[j]) {
      const point = byte === DOT;
      const fraction = ++at;
      for (byte = bytes[at]; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
      power = fraction - at;
      if (power === 0) return -1;
      const thousands = power === -3 && whole >= 1 && whole <= 3 && bytes[first] !== ZERO;
      form = thousands ? (point ? POINT_OR_THOUSANDS : COMMA_OR_THOUSANDS) : point ? POINT : COMMA;
    } else if (whole === 0) return -1;

    if ((byte | 32) === 101) {
      if (form === POINT_OR_THOUSANDS) form = POINT;
      else if (form === COMMA_OR_THOUSANDS) form = COMMA;
      byte = bytes[++at];
      const sign = byte === MINUS ? -1 : 1;
      if (byte === MINUS || byte === PLUS) byte = bytes[++at];
      const from = at;
      let exponent = 0;
      for (; byte >= ZERO && byte <= ZERO + 9; byte = bytes[++at]) exponent = exponent * 10 + (byte - ZERO);
      if (at === from || at - from > 4) return -1;
      power += sign * exponent;
    }

    // Where both operands are exact, one division or product rounds correctly (Clinger, 1990).
    let value: number;
    if (digits < 2 ** 53 && power >= -22 && power <= 22)
      value = power < 0 ? digits / POWERS[-power] : digits * POWERS[power];
    else value = Number(bytes.toString('latin1', first, at).replace(',', '.'));
    if (value === Infinity || at - start > 300) return -1;
    if (negative) value = -value;

    if (quoted) {
      if (byte !== QUOTE) return -1;
      byte = bytes[++at];
    }
    if (!this.blanks) while (byte === SPACE) byte = bytes[++at];
    if (byte !== this.delimiter && byte !== LF && byte !== CR && !(this.blanks && byte === TAB)) return -1;
    const missing = this.hasMissingValues && this.builder.plan.readers[j].missingValues.includes(value);
    this.builder.values[j] = missing ? NaN : value;
    this.builder.forms[j] = missing ? MISSING : form;
    return at;
  }

  /** Reads any other cell through its text. Returns its end, or -1 if it needs a decision. */
  private otherCell(bytes: Buffer, start: number, j: number): number {
    const { builder, delimiter, blanks } = this;
    let end = start;
    while (bytes[end] === SPACE || (bytes[end] === TAB && delimiter !== TAB)) end++;
    if (j === 0 && (bytes[end] === HASH || bytes[end] === SLASH)) return -1;
    const quoted = bytes[end] === QUOTE;
    if (quoted) {
      do end++;
      while (bytes[end] !== QUOTE && bytes[end] !== LF && bytes[end] !== CR);
      if (bytes[end++] !== QUOTE) return -1;
      if (!blanks) while (bytes[end] === SPACE) end++;
    } else {
      for (let byte = bytes[end]; byte !== delimiter && byte !== LF && byte !== CR && !(blanks && byte === TAB);)
        byte = bytes[++end];
      if (blanks && end === start) return -1;
    }
    const cell =
      builder.collecting[j]?.find(bytes, start, end) ?? builder.plan.readers[j].read(decode(bytes, start, end));
    if (cell.value === STRAY && builder.slots[j] >= 0) return -1;
    if (cell.form === TEXT) {
      if (this.textual[j] === 0) return -1;
      if (cell.code < 0 && (namesTotal(cell.text) || namesStatistic(cell.text))) return -1;
    }
    builder.cells[j] = cell;
    builder.values[j] = cell.value;
    builder.forms[j] = cell.form;
    return end;
  }
}
