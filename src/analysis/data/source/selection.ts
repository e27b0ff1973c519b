import { InputError } from '../../../common/input-error';
import { unmonitored } from '../../../common/monitor';
import type { Format, Range } from '../../../table/format';
import { readLayout } from '../../../table/layout/layout';
import { glance, NOTHING, readTable, type FileTable } from '../../../table/read';
import type { ByteSource } from '../../../table/source';
import type { WrittenCell } from '../../../table/text/records';
import { TextWindow } from '../../../table/text/window';
import { unevenTest } from '../rows/faults';
import type { DataKeys, TextSpan } from '../types';

/** The cells that a span on one line touches. Padding and delimiters touch none; a cursor is always in one. */
function touched(fields: WrittenCell[], { start, end }: TextSpan, isBox: boolean): number[] {
  const [from, to] = [start.character, end.character];
  const ends = fields.map((field) => field.start + field.raw.length);
  if (from === to) {
    const j = ends.findIndex((cellEnd) => from <= cellEnd);
    // A box leaves an empty span at the end of each line that is too short to reach it.
    return isBox && from >= ends[ends.length - 1] ? [] : [j < 0 ? fields.length - 1 : j];
  }
  return [...fields.keys()].filter((j) => {
    const { raw, start: offset } = fields[j];
    return raw.trim() !== '' && from < offset + raw.trimEnd().length && to > offset + raw.search(/\S/);
  });
}

/** The positions of the columns under spans that each lie on one line, in order of their lines. */
function selectedCells(
  source: ByteSource,
  { layout, columns, lines }: FileTable,
  spans: TextSpan[],
): Promise<number[]> {
  const isBox = spans.some(({ start, end }) => start.character !== end.character);
  return TextWindow.over(source, layout.format, async (window) => {
    const found = new Set<number>();
    let [line, row] = [0, 0];
    let fields: WrittenCell[] = [];
    for (const span of spans) {
      if (span.start.line !== line) {
        line = span.start.line;
        while (row < lines.length && lines[row] < line) row++;
        if (lines[row] === line) await window.seek(line);
        const isRow = lines[row] === line && window.ready;
        fields = isRow ? layout.splitter.read(window).fields : line === layout.header?.line ? layout.header.fields : [];
      }
      if (fields.length > 0) for (const j of touched(fields, span, isBox)) found.add(j);
    }
    return [...columns.keys()].filter((j) => found.has(j));
  });
}

function forward({ start, end }: TextSpan): TextSpan {
  const reversed = end.line < start.line || (end.line === start.line && end.character < start.character);
  return reversed ? { start: end, end: start } : { start, end };
}

/** The selected lines, merged. A span that ends at the start of a line does not select that line. */
function lineRanges(spans: TextSpan[]): Range[] {
  const ranges: Range[] = [];
  for (const { start, end } of spans) {
    const last = end.line - Number(end.character === 0 && end.line > start.line);
    const previous = ranges.at(-1);
    if (previous && start.line <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else ranges.push([start.line, last]);
  }
  return ranges;
}

/** The first row that starts on or after a line. */
function rowFrom({ lines }: FileTable, line: number): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (lines[middle] < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The names of the numeric columns under a box or cursors; none for whole lines. */
async function columnKeys(source: ByteSource, table: FileTable, spans: TextSpan[]): Promise<DataKeys> {
  if (spans.some(({ start, end }) => start.line !== end.line)) return {};
  const touched = (await selectedCells(source, table, spans)).map((j) => table.columns[j]);
  if (touched.length === table.columns.length) return {};
  const numeric = ['number', 'id']
    .map((kind) => touched.filter((column) => column.kind === kind))
    .find((list) => list.length > 0);
  return numeric ? { columns: numeric.map(({ name }) => name) } : {};
}

/** Undefined for bad input, which the run that follows will report. */
async function tableOf(source: ByteSource, format: Format): Promise<FileTable | undefined> {
  try {
    return await readTable(source, await glance(source, await readLayout(source, format)), NOTHING, unmonitored);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The keys for the table's rows on the selected lines; undefined if these hold other text, or another table. */
function rowKeys(table: FileTable, ranges: Range[], block: FileTable | undefined): DataKeys | undefined {
  const runs = ranges
    .map(([first, last]) => [rowFrom(table, first), rowFrom(table, last + 1)])
    .filter(([from, to]) => to > from);
  if (runs.length === 0) return undefined;
  const [from, to] = [runs[0][0], runs[runs.length - 1][1]];
  const isUneven = unevenTest(table);
  const uneven = [...table.uneven.keys()].filter((row) => row >= from && row < to && isUneven(row));
  const header = block?.notes.some(({ code }) => code === 'guessed-header') ? undefined : block?.layout.header?.line;
  const startsTable =
    header !== undefined &&
    table.lines[rowFrom(table, header)] === header &&
    block?.layout.header?.text !== table.layout.header?.text;
  if (uneven.length > (to - from) / 2 || startsTable) return undefined;
  const selected = runs.reduce((sum, run) => sum + run[1] - run[0], 0);
  return selected === table.rows ? {} : selected === to - from ? { rows: [from + 1, to] } : { lines: ranges };
}

/**
 * An editor's selection as keys. In a data file it picks rows and columns of the table; elsewhere the selected
 * lines are the table. A lone cursor, or a word selected on one line, means the whole file.
 */
export async function selectionKeys(
  source: ByteSource,
  selection: TextSpan[],
  isDataFile: boolean,
  format: Format = {},
): Promise<DataKeys> {
  const spans = selection.map(forward).sort((a, b) => a.start.line - b.start.line);
  if (spans.length === 0 || (spans.length === 1 && spans[0].start.line === spans[0].end.line)) return {};
  const ranges = lineRanges(spans);
  const lines: Range = [ranges[0][0], ranges[ranges.length - 1][1]];
  const blockFormat = { ...format, block: lines };
  const block = await tableOf(source, blockFormat);

  const table = isDataFile ? await tableOf(source, format) : undefined;
  if (table) {
    // Where the lines have no numbers of their own, a header among them is no sign of another table.
    const rows = rowKeys(table, ranges, block?.rows ? block : undefined);
    if (rows || !block?.rows) return { ...rows, ...(await columnKeys(source, table, spans)) };
  }
  const columns = block && (await columnKeys(source, block, spans));
  return { format: blockFormat, ...(ranges.length > 1 && { lines: ranges }), ...columns };
}
