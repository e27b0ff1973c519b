import type { Monitor } from '../common/monitor';
import type { Note } from '../common/note';
import type { Format } from './format';
import { readLayout } from './layout/layout';
import type { Origin } from './origin';
import type { ByteSource } from './source';
import type { TableFile } from './table-file';
import { textFile } from './text-file';
import { transposed } from './transpose';

export type { TableFile };

/** The keys of an analysis that say where in a file its table lies, and how it is written. */
export interface FileKeys {
  format?: Format;
  /** A workbook's sheet, by name or by position from 1. */
  sheet?: string | number;
}

async function openText(source: ByteSource, format: Format, monitor: Monitor, origin?: Origin): Promise<TableFile> {
  if (!format.transpose) {
    const layout = await readLayout(source, format);
    return textFile(source, layout, { ...layout, ...(origin && { origin }) });
  }
  const { text, lines, encoding } = await transposed(source, format, monitor);
  // The block chose lines of the file, and does not apply again to the lines that they became.
  const layout = await readLayout(text, { ...format, block: undefined });
  const said =
    'Each line of the file was read as a variable. In notes and plots, "line 3" means the third cell of each.';
  const notes: Note[] = [{ kind: 'info', code: 'transposed', text: said }, ...layout.notes];
  return textFile(text, layout, { ...layout, format, encoding, origin: { ...origin, transposedLines: lines }, notes });
}

/** Opens the table in a file, whose kind is told by its content. */
export async function openTable(source: ByteSource, { format = {} }: FileKeys, monitor: Monitor): Promise<TableFile> {
  return openText(source, format, monitor);
}
