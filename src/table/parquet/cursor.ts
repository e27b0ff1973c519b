import type { ColumnMetaData, Compressors, PageHeader } from 'hyparquet';
import { limits } from '../../common/limits';
import { damagedFile, fileError, pastLimit, refuseAsDamaged, refuseOverpacked } from '../refusals';
import type { ReadBytes } from '../source';
import type { Stretch, Values } from '../typed/types';
import { codecsOf } from './codecs';
import { PARQUET, type ParquetFile } from './footer';
import { PageDecoder, readerOf } from './pages';

/** Most page headers fit in this. */
const HEADER_BYTES = 1024;

/** An open file, and how much its cursors have unpacked together. */
export interface OpenParquet {
  file: ParquetFile;
  read: ReadBytes;
  codecs: Compressors;
  unpackedBytes: number;
}

export function openCursors(file: ParquetFile, read: ReadBytes): OpenParquet {
  return { file, read, codecs: codecsOf(file.library), unpackedBytes: 0 };
}

function rowsIn({ data_page_header: first, data_page_header_v2: second }: PageHeader): number {
  return (first ?? second)?.num_values ?? 0;
}

/** Goes through one column of one row group, and holds one page at a time. */
export class ColumnCursor {
  /** The page in hand, and the place in it of the next row. */
  values: Values = [];
  at = 0;
  private readonly decoder: PageDecoder;
  private readonly end: number;
  private offset: number;

  constructor(
    private readonly open: OpenParquet,
    private readonly j: number,
    private readonly chunk: ColumnMetaData,
  ) {
    const { fields, library, source } = open.file;
    this.decoder = new PageDecoder(fields[j], library, open.codecs);
    this.offset = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    this.end = source.size;
    if (chunk.codec === 'LZO')
      throw fileError(source.name, 'is packed with LZO, which is not read. Use snappy or zstd.');
  }

  /** Moves on by some rows, and gives the number that can then be taken from the page in hand. */
  advance(rows: number): number {
    this.at += rows;
    try {
      while (this.at >= this.values.length) {
        this.at -= this.values.length;
        this.values = [];
        this.nextPage();
      }
    } catch (error) {
      refuseAsDamaged(error, this.open.file.source.name, PARQUET);
    }
    return this.values.length - this.at;
  }

  /** The values that the pages refer to by index, if the column starts with a list of them. */
  dictionary(): Values {
    try {
      this.nextPage();
    } catch (error) {
      refuseAsDamaged(error, this.open.file.source.name, PARQUET);
    }
    return this.decoder.dictionary ?? [];
  }

  private nextPage(): void {
    const header = this.nextHeader();
    const [start, length, rows] = [this.offset, header.compressed_page_size, rowsIn(header)];
    if (!(length >= 0 && rows >= 0 && start + length <= this.end))
      throw damagedFile(this.open.file.source.name, PARQUET);
    this.offset += length;
    if (rows > 0 && rows <= this.at) {
      this.at -= rows;
      return;
    }
    this.refuseLarge(header);
    this.values = this.decoder.decode({ header, bytes: this.open.read(start, length), codec: this.chunk.codec });
  }

  /** A header does not say how long it is, so a longer stretch is read until it ends inside one. */
  private nextHeader(): PageHeader {
    const { read, file } = this.open;
    for (let length = HEADER_BYTES; ; length *= 16) {
      const bytes = read(this.offset, Math.min(length, this.end - this.offset));
      const reader = readerOf(bytes);
      try {
        const header = file.library.parquetHeader(reader);
        if (reader.offset < bytes.length) {
          this.offset += reader.offset;
          return header;
        }
      } catch {
        // The library reports a header that is cut short with errors of several types.
      }
      if (bytes.length < length || length > 2 ** 20) throw damagedFile(file.source.name, PARQUET);
    }
  }

  private refuseLarge(header: PageHeader): void {
    const { source, fields } = this.open.file;
    const count = header.dictionary_page_header?.num_values ?? rowsIn(header);
    const { isNumber, element } = fields[this.j];
    if (header.uncompressed_page_size > limits.unpackedBytes.most) throw pastLimit(source.name, 'unpackedBytes');
    // These take room on the heap.
    const areObjects = !isNumber || element.type?.endsWith('BYTE_ARRAY');
    if (areObjects && count > limits.parquetPageTexts.most) throw pastLimit(source.name, 'parquetPageTexts');
    refuseOverpacked(source, (this.open.unpackedBytes += Math.max(header.uncompressed_page_size, count)));
  }
}

/**
 * Goes through the rows from `first` (from 0) to just before `end`, one row group at a time. Each stretch lies in
 * one page of every column, where it starts at the cursor's `at`.
 */
export function* stretchesOf(
  open: OpenParquet,
  columns: readonly number[],
  first: number,
  end: number,
): Generator<Stretch> {
  let groupStart = 0;
  for (const group of open.file.groups) {
    const stop = Math.min(end, groupStart + group.rows);
    let row = Math.max(first, groupStart);
    const cursors = row < stop ? columns.map((j) => new ColumnCursor(open, j, group.chunks[j])) : [];
    for (let step = row - groupStart; row < stop; row += step) {
      const passed = step;
      step = cursors.reduce((least, cursor) => Math.min(least, cursor.advance(passed)), stop - row);
      yield { pages: cursors, row, rows: step };
    }
    groupStart += group.rows;
  }
}
