import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';
import { decimalOf, isBlanks, type Format } from '../format';
import type { ByteSource } from '../source';
import { textOf, type WrittenCell } from '../text/records';
import { refuseOtherText } from '../text/signatures';
import { TextWindow } from '../text/window';
import { readHead, readLine } from './first-lines';
import { firstTableIn } from './first-table';
import { joinHeaderRows } from './header-rows';
import { mergedColumns } from './merged';
import { chooseSplitting, type Splitting } from './splitting';
import { isUnit } from '../cells/words';
import { guessNotes, tidyingNotes } from './notes';
import { durationColumns, HeadRecord, isRule, looksCommented } from './head';
import { findStart } from './header';
import { alignHeader, hiddenNames } from './names';
import { tableShapeOf } from './shape';
import type { Layout } from './types';

export type { Layout };

/** Why a line above the data is skipped. */
function reasonAbove({ record, isEmpty }: HeadRecord, underHeader: boolean): string {
  if (isEmpty) return 'empty';
  if (looksCommented(record.text)) return 'comment';
  if (isRule(record.text)) return 'rule';
  return underHeader ? 'units or other text under the header' : 'above the table';
}

/** Looks at the first lines, and leaves the window on the first that may belong to the table. */
export function splittingIn(window: TextWindow, source: ByteSource, format: Format): Splitting {
  const { name, written } = source;
  if (!format.block && !written) refuseOtherText(name, window.bytes.subarray(window.at, window.end));
  const lines = readHead(window, () => readLine(window), String);
  if (lines.every((line) => line.trim() === '')) {
    const [key, where] = format.block ? ['format', 'The lines of format.block are'] : ['file', `${quoted(name)} is`];
    throw new InputError(`${where} empty: there are no data rows.`, { key });
  }
  const splitting = chooseSplitting(lines, format, name, written?.delimiter);
  if (splitting.declared) readLine(window);
  return splitting;
}

function layoutIn(window: TextWindow, source: ByteSource, format: Format): Layout {
  const { splitter, doubtful, declared } = splittingIn(window, source, format);
  const { delimiter } = splitter;
  const above = declared ? [{ line: window.line - 1, reason: 'names the delimiter' }] : [];
  const records = readHead(
    window,
    () => new HeadRecord(splitter.read(window), format.missing),
    ({ record }) => record.text,
  );
  const durations = durationColumns(records);
  const lines =
    durations.length > 0 ? records.map(({ record }) => new HeadRecord(record, format.missing, durations)) : records;

  const overall = tableShapeOf(lines);
  // A second table with more numbers would otherwise give the file its shape.
  const first = format.tidy === false ? undefined : firstTableIn(lines);
  const outweighed = first?.width === overall.width ? undefined : first;
  const head = outweighed?.isMain ? lines.slice(0, outweighed.end) : lines;
  const shape = head === lines ? overall : tableShapeOf(head);
  const start = findStart(head, shape, isBlanks(delimiter), format.header);
  let header = start.header === undefined ? undefined : head[start.header];
  const filledAbove = head.slice(0, start.body).filter((row) => !row.isEmpty && !isRule(row.record.text));
  const hidden = format.header === false ? undefined : hiddenNames(filledAbove, splitter, shape.width);
  const isForced = format.header && start.header === start.body - 1 && (header?.count('number') ?? 0) > 0;
  const isUnits = header?.texts.every(isUnit) && looksCommented(hidden?.record.text ?? '');
  if (hidden && (!header || isForced || isUnits)) header = hidden;
  const joined = header === hidden ? undefined : joinHeaderRows(head, start, shape);
  const body = joined?.body ?? start.body;
  const fields: WrittenCell[] = header ? alignHeader(header, shape, format) : [];
  const headerLine = header?.record.line ?? Infinity;
  for (const row of head.slice(0, body)) {
    const { line } = row.record;
    if (line === headerLine) continue;
    above.push({
      line,
      reason: joined?.rows.includes(row) ? 'part of the header' : reasonAbove(row, line > headerLine),
    });
  }
  const merged = format.tidy === false || !header ? [] : mergedColumns(head.slice(body), shape);
  const holdsText = (j: number): boolean => head.slice(body).find((row) => row.texts[j])?.kinds[j] === 'text';

  const width = Math.max(shape.width, fields.length);
  const mainHeaders = Array.from({ length: width }, (_, j) => textOf(fields[j]?.raw ?? ''));
  const headers = joined?.names ?? mainHeaders;
  const last = head.at(-1)?.record;
  const layout = {
    format,
    encoding: window.encoding,
    splitter,
    decimal: source.written?.decimal ?? (format.decimal === undefined ? undefined : decimalOf(format.decimal)),
    header: header && { ...header.record, fields },
    headers,
    ...(joined && { mainHeaders }),
    merged,
    textual: headers.map((_, j) => shape.textual[j] === true || (merged.includes(j) && holdsText(j))),
    durations,
    declared: source.written?.declared ?? [],
    numericColumns: shape.numeric.length,
    filledWidth: Math.max(shape.filledWidth, headers.findLastIndex((text) => text !== '') + 1),
    bodyLine: head.at(body)?.record.line ?? (last ? last.line + 1 : window.line),
    above,
  };
  // Between commas, unquoted thousands would also give each row one cell too many.
  const unsure = shape.rowNames !== 'surely' || (delimiter === ',' && !/^\s*"/.test(shape.rows[0].record.text));
  const bareRowNames = header !== undefined && fields.length > header.width && unsure;
  const tableAbove = outweighed && outweighed.block[1] < layout.bodyLine ? outweighed.block : undefined;
  const doubts = { start: start.doubt, delimiter: doubtful, bareRowNames, tableAbove };
  return { ...layout, notes: [...guessNotes(layout, doubts), ...tidyingNotes(layout, shape)] };
}

export function readLayout(source: ByteSource, format: Format): Promise<Layout> {
  return TextWindow.over(source, format, (window) => layoutIn(window, source, format));
}
