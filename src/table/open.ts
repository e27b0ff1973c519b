import type { Monitor } from '../common/monitor';
import { stopIfCancelled } from '../common/monitor';
import type { Format } from './format';
import { readLayout } from './layout/layout';
import type { ByteSource } from './source';
import type { TableFile } from './table-file';
import { textFile } from './text-file';

export type { TableFile };

/** The keys of an analysis that say where in a file its table lies, and how it is written. */
export interface FileKeys {
  format?: Format;
  /** A workbook's sheet, by name or by position from 1. */
  sheet?: string | number;
}

/** Opens the table in a file, whose kind is told by its content. */
export async function openTable(source: ByteSource, { format = {} }: FileKeys, monitor: Monitor): Promise<TableFile> {
  stopIfCancelled(monitor);
  return textFile(source, await readLayout(source, format));
}
