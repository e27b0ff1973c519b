import type { FileTable } from '../../table/read';
import type { ByteSource } from '../../table/source';
import type { Field } from '../../table/text/records';
import { TextWindow } from '../../table/text/window';
import type { TextSpan } from './types';

/** The cells that a span on one line touches. Padding and delimiters touch none; a cursor is always in one. */
function touched(fields: Field[], { start, end }: TextSpan, isBox: boolean): number[] {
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
export function selectedCells(
  source: ByteSource,
  { layout, columns, lines }: FileTable,
  spans: TextSpan[],
): Promise<number[]> {
  const isBox = spans.some(({ start, end }) => start.character !== end.character);
  return TextWindow.over(source, layout.format, async (window) => {
    const found = new Set<number>();
    let [line, row] = [0, 0];
    let fields: Field[] = [];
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
