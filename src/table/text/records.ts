import { isBlanks } from '../format';
import { decode } from './encoding';
import { CR, LF, RECORD_BYTES, type TextWindow } from './window';

/** A cell as it is written, with its padding and quotes, and its offset in the record in UTF-16 units. */
export interface WrittenCell {
  raw: string;
  start: number;
}

/** A line, or several where a quoted cell holds line breaks. */
export interface TextRecord {
  line: number;
  /** Its first line. */
  text: string;
  fields: WrittenCell[];
}

const QUOTE = 34;
const INSIDE_QUOTES = '[^"]*(?:""[^"]*)*';

const WRAPPED = new RegExp(`^"(${INSIDE_QUOTES})"[;,\\t ]*$`);

/** The inside of a line that is one quoted cell, as a spreadsheet saves a CSV that it opened as one column. */
export function unwrapped(line: string): string | undefined {
  return WRAPPED.exec(line)?.[1].replaceAll('""', '"');
}

/** The patterns that split records at one delimiter. Each is tried at the start of a cell. */
export class Splitter {
  /** The delimiter's byte; -1 where blanks or nothing separate the cells. */
  readonly byte: number;
  private readonly blanks?: RegExp;
  private readonly quoted: RegExp;
  private readonly unclosed: RegExp;
  private readonly closing: RegExp;
  private readonly plain: RegExp;

  /** `wrapping` is for a file whose lines each stand in quotes, or between bars as those of a Markdown table do. */
  constructor(
    readonly delimiter: string,
    readonly wrapping?: 'quotes' | 'bars',
  ) {
    this.byte = delimiter === 'tab' ? 9 : delimiter.length === 1 ? delimiter.charCodeAt(0) : -1;
    const mark = this.byte < 0 ? '' : `\\x${this.byte.toString(16).padStart(2, '0')}`;
    const pad = delimiter === 'tab' ? ' *' : '[ \\t]*';
    let [ends, plain] = [`${pad}(?=${mark || '$'}|$)`, `[^${mark}]*`];
    if (isBlanks(delimiter)) {
      this.blanks = /[ \t]*/y;
      [ends, plain] = ['(?=[ \\t]|$)', delimiter === 'space' ? '[^ \\t]*' : '[^ \\t]*(?: [^ \\t]+)*'];
    }
    // R's write.table escapes a quote with a backslash.
    this.quoted = new RegExp(`${pad}=?"(?:${INSIDE_QUOTES}|[^"\\\\]*(?:\\\\.[^"\\\\]*)*)"${ends}`, 'y');
    this.unclosed = new RegExp(`${pad}"${INSIDE_QUOTES}$`, 'y');
    this.closing = new RegExp(`"${ends}`, 'y');
    this.plain = new RegExp(plain, 'y');
  }

  /** Splits a line. `more` gives the lines that close an open quote; without them the quote is a plain character. */
  split(line: string, more?: () => string | undefined): WrittenCell[] {
    if (this.wrapping === 'bars') return this.cellsBetweenBars(line);
    const inner = this.wrapping ? unwrapped(line) : undefined;
    if (inner === undefined) return this.cellsOf(line, more);
    // In the file, the opening quote and the double of each inner one come before a cell.
    let added = 1;
    return this.cellsOf(inner).map(({ raw, start }) => {
      const field = { raw, start: start + added };
      added += raw.split('"').length - 1;
      return field;
    });
  }

  /** A bar after a backslash belongs to its cell. */
  private cellsBetweenBars(line: string): WrittenCell[] {
    const fields = this.cellsOf(line.replaceAll('\\|', '  ')).map(({ raw, start }) => ({
      raw: line.slice(start, start + raw.length).replaceAll('\\|', '|'),
      start,
    }));
    const isBlank = (at: number): boolean => fields.length > 1 && fields.at(at)?.raw.trim() === '';
    if (isBlank(0)) fields.shift();
    if (isBlank(-1)) fields.pop();
    return fields;
  }

  private cellsOf(line: string, more?: () => string | undefined): WrittenCell[] {
    const fields: WrittenCell[] = [];
    const hasQuotes = line.includes('"');
    let [text, offset, at] = [line, 0, 0];
    for (;;) {
      if (this.blanks) at = matchEnd(this.blanks, text, at);
      if (this.blanks && at === text.length && fields.length > 0) return fields;
      let end = hasQuotes ? matchEnd(this.quoted, text, at) : -1;
      const rest = end < 0 && hasQuotes && matchEnd(this.unclosed, text, at) >= 0 ? more?.() : undefined;
      if (rest !== undefined) {
        [text, offset, at] = [text.slice(at) + rest, offset + at, 0];
        end = matchEnd(this.quoted, text, at);
      }
      if (end < 0) end = matchEnd(this.plain, text, at);
      fields.push({ raw: text.slice(at, end), start: offset + at });
      if (end === text.length) return fields;
      at = end + 1;
    }
  }

  /** Reads the record at the window's position, and moves past it. */
  read(window: TextWindow): TextRecord {
    const { bytes, line } = window;
    let end = window.lineEnd(window.at);
    const text = decode(bytes, window.at, end);
    let breaks = 0;
    const fields = this.split(text, () => {
      const quote = nextLoneQuote(window, end);
      if (quote < 0) return undefined;
      const further = window.lineEnd(quote);
      if (matchEnd(this.closing, bytes.toString('latin1', quote, further), 0) < 0) return undefined;
      for (let at = end; at < quote; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) breaks++;
      const rest = decode(bytes, end, further);
      end = further;
      return rest;
    });
    window.pass(end);
    window.line += breaks;
    return { line, text, fields };
  }
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function nextLoneQuote(window: TextWindow, from: number): number {
  const { bytes } = window;
  for (let at = from; at < window.end; at++) {
    if (at - window.at > RECORD_BYTES) window.refuseLongRecord(window.line, 'opens a quote that does not close');
    if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
  }
  return -1;
}

/** The text of a cell: no quotes, no padding, and nothing invisible. */
export function textOf(raw: string): string {
  let text = raw.trim();
  if (text.length > 1 && text.startsWith('"') && text.endsWith('"')) {
    text = text
      .slice(1, -1)
      .replace(/["\\]"/g, '"')
      .trim();
  }
  // A formula that gives a text, which keeps a spreadsheet from reformatting the cell.
  if (text.startsWith('="') && text.length > 2 && text.endsWith('"')) text = textOf(text.slice(1));
  if (!/[^ -~]/.test(text)) return text;
  // eslint-disable-next-line no-control-regex -- terminal colours, NUL padding and the DOS end-of-file mark
  const visible = text.replace(/\x1b\[[\d;]*m|[\0\x1a\u200b\u200e\u200f\ufeff]/g, '');
  return visible.replace(/\s+/g, ' ').trim().normalize();
}
