import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';
import { delimiterOf, isBlanks, type Format } from '../format';
import type { ByteSource } from '../source';
import { decode } from '../text/encoding';
import { Splitter, textOf, type Field } from '../text/records';
import { refuseOtherText } from '../text/signatures';
import { TextWindow } from '../text/window';
import { detectDelimiter } from './delimiter';
import { layoutNotes } from './doubts';
import { HeadRecord, isRule, looksCommented } from './head';
import { findStart } from './header';
import { alignHeader, hiddenHeader } from './names';
import { shapeOf } from './shape';
import type { Layout } from './types';

export type { Layout };

const HEAD_LINES = 2000;
const HEAD_BYTES = 2 ** 19;

/** The first records; a long run of comments or blank lines does not use up their number. */
function readHead<T>(window: TextWindow, read: () => T, textIn: (item: T) => string): T[] {
  const { at, line } = window;
  const items: T[] = [];
  let [lines, bytes] = [0, 0];
  while (
    window.ready &&
    lines < HEAD_LINES &&
    (bytes < HEAD_BYTES || items.length < 4) &&
    items.length < 50 * HEAD_LINES
  ) {
    const start = window.at;
    items.push(read());
    const text = textIn(items[items.length - 1]);
    if (text === '' || /^#[ #]/.test(text)) continue;
    // A line that starts with a number is most likely data already.
    lines += /^[\s"]*[-+]?\d/.test(text) ? 16 : 1;
    bytes += window.at - start;
  }
  Object.assign(window, { at, line });
  return items;
}

function readLine(window: TextWindow): string {
  const end = window.lineEnd(window.at);
  const text = decode(window.bytes, window.at, end);
  window.pass(end);
  return text;
}

/** Why a line above the data is skipped. */
function reasonAbove({ record, filledWidth }: HeadRecord, underHeader: boolean): string {
  if (filledWidth === 0) return 'empty';
  if (looksCommented(record.text)) return 'comment';
  if (isRule(record.text)) return 'rule';
  return underHeader ? 'units or other text under the header' : 'above the table';
}

function layoutIn(window: TextWindow, name: string, format: Format): Layout {
  if (!format.block) refuseOtherText(name, window.bytes.subarray(window.at, window.end));
  const lines = readHead(window, () => readLine(window), String);
  if (lines.every((line) => line.trim() === '')) {
    const [key, where] = format.block ? ['format', 'The lines of format.block are'] : ['file', `${quoted(name)} is`];
    throw new InputError(`${where} empty: there are no data rows.`, { key });
  }
  const declared = /^"?sep=(.)"?[\s,;]*$/i.exec(lines[0])?.[1];
  const setting = format.delimiter ?? declared;
  const { delimiter, doubtful } =
    setting === undefined ? detectDelimiter(lines, format) : { delimiter: delimiterOf(setting), doubtful: false };
  const splitter = new Splitter(delimiter);
  const above = declared === undefined ? [] : [{ line: window.line, reason: 'names the delimiter' }];
  if (declared !== undefined) readLine(window);
  const head = readHead(
    window,
    () => new HeadRecord(splitter.read(window), format.missing),
    ({ record }) => record.text,
  );

  const shape = shapeOf(head);
  const start = findStart(head, shape, isBlanks(delimiter), format.header);
  let header = start.header === undefined ? undefined : head[start.header];
  const previous = head.slice(0, start.body).findLast((row) => row.filledWidth > 0 && !isRule(row.record.text));
  const hidden = previous && format.header !== false && hiddenHeader(previous.record, splitter, shape.width);
  if (hidden && (!header || (format.header && start.header === start.body - 1 && header.count('number') > 0)))
    header = hidden;
  const fields: Field[] = header ? alignHeader(header, shape, format) : [];
  const headerLine = header?.record.line ?? Infinity;
  for (const row of head.slice(0, start.body)) {
    const { line } = row.record;
    if (line !== headerLine) above.push({ line, reason: reasonAbove(row, line > headerLine) });
  }

  const width = Math.max(shape.width, fields.length);
  const headers = Array.from({ length: width }, (_, j) => textOf(fields[j]?.raw ?? ''));
  const last = head.at(-1)?.record;
  const layout = {
    format,
    encoding: window.encoding,
    splitter,
    header: header && { ...header.record, fields },
    headers,
    textual: headers.map((_, j) => shape.textual[j] ?? false),
    numericColumns: shape.numeric.length,
    filledWidth: Math.max(shape.filledWidth, headers.findLastIndex((text) => text !== '') + 1),
    bodyLine: head.at(start.body)?.record.line ?? (last ? last.line + 1 : window.line),
    above,
  };
  // Between commas, unquoted thousands would also give each row one cell too many.
  const unsure = shape.rowNames !== 'surely' || (delimiter === ',' && !/^\s*"/.test(shape.rows[0].record.text));
  const bareRowNames = header !== undefined && fields.length > header.width && unsure;
  return { ...layout, notes: layoutNotes(layout, { start: start.doubt, delimiter: doubtful, bareRowNames }) };
}

export function readLayout(source: ByteSource, format: Format): Promise<Layout> {
  return TextWindow.over(source, format, (window) => layoutIn(window, source.name, format));
}
