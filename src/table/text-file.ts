import type { Layout } from './layout/types';
import { glance, readTable } from './read';
import type { ByteSource } from './source';
import { PREVIEW_CHARACTERS, type PreviewRow } from './table';
import type { TableFile } from './table-file';
import { textOf } from './text/records';
import { TextWindow } from './text/window';

function rowsBetween(source: ByteSource, layout: Layout, first: number, last: number): Promise<PreviewRow[]> {
  return TextWindow.over(source, layout.format, async (window) => {
    const rows: PreviewRow[] = [];
    await window.seek(Math.max(first, layout.bodyLine));
    while (window.line <= last && (await window.slide())) {
      const { line, fields } = layout.splitter.read(window);
      const cells = layout.headers.map((_, j) => textOf(fields[j]?.raw ?? '').slice(0, PREVIEW_CHARACTERS));
      if (cells.some((text) => text !== '')) rows.push({ line, cells });
    }
    return rows;
  });
}

/** A table that is text, or has been written out as text. */
export function textFile(source: ByteSource, layout: Layout): TableFile {
  return {
    layout,
    size: source.size,
    glance: (monitor) => glance(source, layout, monitor),
    read: (earlier, wanted, monitor) => readTable(source, earlier, wanted, monitor),
    rowsAround: (line, reach) => rowsBetween(source, layout, line - reach, line + reach),
    explained: (error) => error,
  };
}
