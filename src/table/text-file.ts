import { InputError } from '../common/input-error';
import { columnNotes } from './column-notes';
import { distinctNames } from './layout/names';
import type { Layout } from './layout/types';
import { glance, readTable, type FileTable } from './read';
import { CHUNK_BYTES, type ByteSource } from './source';
import { PREVIEW_CHARACTERS, type PreviewRow } from './table';
import type { TableFile } from './table-file';
import { textOf } from './text/records';
import { TextWindow } from './text/window';
import { transposeOffer } from './transpose-offer';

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

/** The layout of about the first `rows` rows alone. */
function topOf(layout: Layout, rows: number): Layout {
  const [first, last] = layout.format.block ?? [1, Infinity];
  return { ...layout, format: { ...layout.format, block: [first, Math.min(last, layout.bodyLine + rows)] } };
}

/** A table that is text, or has been written out as text. `shown` is its layout in the terms of the user's file. */
export function textFile(source: ByteSource, layout: Layout, shown = layout): TableFile {
  const aliases = layout.mainHeaders && distinctNames(layout.mainHeaders);
  let offer: ReturnType<typeof transposeOffer>;

  async function described(table: FileTable): Promise<FileTable> {
    aliases?.forEach((alias, j) => (table.columns[j].alias = alias));
    const mayOffer = layout.textual[0] && table.rows > 0;
    const skipped = mayOffer
      ? table.skipped.filter(({ line }) => line >= layout.bodyLine && line < table.lines[0])
      : [];
    const underHeader =
      skipped.length > 0 ? await rowsBetween(source, layout, skipped[0].line, table.lines[0] - 1) : [];
    offer = mayOffer
      ? transposeOffer(
          table,
          shown,
          underHeader.map(({ cells }) => cells),
        )
      : undefined;
    const notes = [...shown.notes, ...table.notes.slice(layout.notes.length), ...columnNotes(table)];
    return { ...table, layout: shown, notes: offer?.signs ? [...notes, offer.note] : notes };
  }

  return {
    layout: shown,
    size: source.size,
    glance: async (monitor) => described(await glance(source, layout, monitor)),
    async read(earlier, wanted, monitor) {
      const part =
        wanted.mostRows === undefined || source.size <= CHUNK_BYTES ? layout : topOf(layout, wanted.mostRows);
      return described(await readTable(source, { ...earlier, layout: part }, wanted, monitor));
    },
    rowsAround: (line, reach) => rowsBetween(source, layout, line - reach, line + reach),
    explained(error) {
      const { message, place } = error;
      // Without signs, the shape explains only a fault of the table as a whole.
      if (!offer || (!offer.signs && place.line !== undefined)) return error;
      const fixes = [...(offer.note.fixes ?? []), ...(place.fixes ?? [])];
      return new InputError(`${message} ${offer.note.text}`, { ...place, fixes });
    },
  };
}
