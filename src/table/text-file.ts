import type { InputError } from '../common/input-error';
import type { Monitor } from '../common/monitor';
import type { ReadingFinding } from './findings';
import { columnNotes } from './column-notes';
import type { Format } from './format';
import { readLayout } from './layout/layout';
import { distinctNames } from './layout/names';
import type { Layout } from './layout/types';
import { delimiterQuestion } from './one-column';
import type { Origin } from './origin';
import { glance, readTable, type FileTable } from './read';
import { CHUNK_BYTES, type ByteSource } from './source';
import { PREVIEW_CHARACTERS, type PreviewRow } from './table';
import type { TableFile } from './table-file';
import { Splitter, textOf } from './text/records';
import { TextWindow } from './text/window';
import { transposed } from './transpose';
import { transposeOffer, withTransposeOffer, type TransposeOffer } from './transpose-offer';

/** The text of a table, which is the file itself unless it has an `origin`. */
export interface TableText {
  text: ByteSource;
  origin?: Origin;
  /** On how it was taken from the file. */
  notes: ReadingFinding[];
}

const PREVIEW_LINES = 8;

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
function textFile(source: ByteSource, layout: Layout, shown: Layout): TableFile {
  const aliases = layout.mainHeaders && distinctNames(layout.mainHeaders);
  let offer: TransposeOffer | undefined;
  let question: InputError | undefined;

  const isOneText = layout.headers.length === 1 && layout.numericColumns === 0 && !source.written;

  /** Without a number there are no rows, but the lines show the user what to answer. */
  async function firstLines(): Promise<PreviewRow[]> {
    const first = layout.header?.line ?? layout.bodyLine;
    const whole = { ...layout, bodyLine: first, splitter: new Splitter('none') };
    const lines = await rowsBetween(source, whole, first, first + PREVIEW_LINES);
    question = delimiterQuestion(
      lines.map(({ cells }) => cells[0]),
      layout.format,
    );
    return lines.filter(({ line }) => line >= layout.bodyLine);
  }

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
    const preview = table.rows === 0 && isOneText ? await firstLines() : table.preview;
    return { ...table, preview, layout: shown, notes: offer?.signs ? [...notes, offer.finding] : notes };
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
    explained: (error) => question ?? (offer ? withTransposeOffer(error, offer) : error),
  };
}

export async function openText(
  { text, origin, notes }: TableText,
  format: Format,
  monitor: Monitor,
): Promise<TableFile> {
  if (!format.transpose) {
    const layout = await readLayout(text, format);
    return textFile(text, layout, { ...layout, ...(origin && { origin }), notes: [...notes, ...layout.notes] });
  }
  const { text: turned, lines, encoding } = await transposed(text, format, monitor);
  // The block chose lines of the file, and does not apply again to the lines that they became.
  const layout = await readLayout(turned, { ...format, block: undefined });
  return textFile(turned, layout, {
    ...layout,
    format,
    encoding,
    origin: { ...origin, transposedLines: lines },
    notes: [...notes, { code: 'transposed' }, ...layout.notes],
  });
}
