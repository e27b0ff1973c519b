import type { InputError } from '../common/input-error';
import type { Monitor } from '../common/monitor';
import type { Format } from './format';
import type { Layout } from './layout/types';
import type { FileTable } from './read';
import type { PreviewRow, Wanted } from './table';

/** The keys of an analysis that say where in a file its table lies, and how it is written. */
export interface FileKeys {
  format?: Format;
  /** A workbook's sheet, by name or by position from 1. */
  sheet?: string | number;
}

/** The table in a file of any kind, opened as far as its layout. */
export interface TableFile {
  layout: Layout;
  /** About how many bytes a whole reading goes through. */
  size: number;
  /** The first rows, from which to guess the columns that are worth keeping. */
  glance(monitor: Monitor): Promise<FileTable>;
  /** All rows. `earlier` is the glance or a former reading. */
  read(earlier: FileTable, wanted: Wanted, monitor: Monitor): Promise<FileTable>;
  /** The filled lines from `reach` before a line to `reach` after it, as text. */
  rowsAround(line: number, reach: number, monitor: Monitor): Promise<PreviewRow[]>;
  /** An error about this table, with any remedy that its layout suggests. */
  explained(error: InputError): InputError;
}
