import type { ColumnMetaData, FileMetaData } from 'hyparquet';
import { limits } from '../../common/limits';
import type { ReadingFinding } from '../findings';
import { damagedFile, fileError, pastLimit, refuseAsDamaged } from '../refusals';
import { withRandomAccess, type ByteSource, type ReadBytes } from '../source';
import { leftOutNotes } from '../typed/values';
import { fieldsOf, type ParquetField, type Library } from './fields';

export const PARQUET = 'a Parquet file';

export interface RowGroup {
  rows: number;
  /** Where each field's pages lie. */
  chunks: ColumnMetaData[];
}

/** What the end of a Parquet file says of the rest. */
export interface ParquetFile {
  source: ByteSource;
  library: Library;
  fields: ParquetField[];
  groups: RowGroup[];
  rows: number;
  notes: ReadingFinding[];
}

const ENCRYPTED = 'is an encrypted Parquet file. Save a copy without encryption.';

function readMetadata({ name, size }: ByteSource, read: ReadBytes, library: Library): FileMetaData {
  const end = Buffer.from(read(Math.max(0, size - 8), Math.min(8, size)));
  const magic = end.toString('latin1', 4);
  if (magic === 'PARE') throw fileError(name, ENCRYPTED);
  const length = magic === 'PAR1' ? end.readUInt32LE() + 8 : Infinity;
  if (length > size) throw damagedFile(name, PARQUET);
  if (length > limits.parquetFooterBytes.most) throw pastLimit(name, 'parquetFooterBytes');
  return library.parquetMetadata(read(size - length, length));
}

function groupsOf(name: string, { row_groups: groups }: FileMetaData, fields: ParquetField[]): RowGroup[] {
  return groups.map(({ num_rows: rows, columns }) => {
    if (columns.some((column) => column.crypto_metadata)) throw fileError(name, ENCRYPTED);
    if (columns.some((column) => column.file_path)) {
      throw fileError(name, 'only lists the parts of a Parquet data set. Use one of the parts.');
    }
    const flat = columns.flatMap(({ meta_data: chunk }) => (chunk?.path_in_schema.length === 1 ? [chunk] : []));
    // Names may repeat, so each field takes the next chunk of its name.
    let at = 0;
    const chunks = fields.map(({ element }) => {
      while (flat[at].path_in_schema[0] !== element.name) at++;
      return flat[at++];
    });
    if (!(rows >= 0)) throw damagedFile(name, PARQUET);
    return { rows: Number(rows), chunks };
  });
}

export async function readFooter(source: ByteSource): Promise<ParquetFile> {
  const { name } = source;
  const library = await import('../libraries/parquet');
  try {
    const metadata = await withRandomAccess(source, (read) => readMetadata(source, read, library));
    const { fields, nested, binary } = fieldsOf(metadata, library);
    if (fields.length === 0)
      throw fileError(name, 'has no column of numbers, dates or text. Nested columns are not read.');
    const groups = groupsOf(name, metadata, fields);
    const rows = groups.reduce((sum, group) => sum + group.rows, 0);
    if (rows > limits.typedRows.most) throw pastLimit(name, 'typedRows');
    return { source, library, fields, groups, rows, notes: leftOutNotes(nested, binary) };
  } catch (error) {
    refuseAsDamaged(error, name, PARQUET);
  }
}
