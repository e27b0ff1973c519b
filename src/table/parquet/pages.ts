import type { CompressionCodec, Compressors, DataReader, DecodedArray, Encoding, PageHeader } from 'hyparquet';
import type { Values } from '../typed/types';
import type { ParquetField, Library } from './fields';

/** A page as it lies in the file. */
export interface PackedPage {
  header: PageHeader;
  bytes: Uint8Array;
  codec: CompressionCodec;
}

export function readerOf({ buffer, byteOffset, length }: Uint8Array): DataReader {
  return { view: new DataView(buffer, byteOffset, length), offset: 0 };
}

/**
 * Decodes the pages of one column. The library would put nulls and dictionary indices in arrays on the heap, which
 * is slow, and which a damaged page can grow without bound. So those are kept in typed arrays here.
 */
export class PageDecoder {
  dictionary?: Values;

  constructor(
    private readonly field: ParquetField,
    private readonly library: Library,
    private readonly codecs: Compressors,
  ) {}

  /** The values of a page of data, one for each row. Other pages give none. */
  decode(page: PackedPage): Values {
    const { header, bytes } = page;
    const { dictionary_page_header: dictionary, data_page_header: first, data_page_header_v2: second } = header;
    const size = header.uncompressed_page_size;
    const isOptional = this.field.element.repetition_type !== 'REQUIRED';
    if (dictionary) this.dictionary = this.values(this.unpack(page, bytes, size), dictionary.num_values, 'PLAIN');
    if (first) {
      const body = this.unpack(page, bytes, size);
      const start = isOptional ? 4 + readerOf(body).view.getUint32(0, true) : 0;
      return this.rows(isOptional ? body.subarray(4, start) : undefined, body.subarray(start), first);
    }
    if (!second) return [];
    const start = second.repetition_levels_byte_length + second.definition_levels_byte_length;
    const levels = isOptional ? bytes.subarray(second.repetition_levels_byte_length, start) : undefined;
    const rest = bytes.subarray(start);
    return this.rows(levels, second.is_compressed ? this.unpack(page, rest, size - start) : rest, second);
  }

  private unpack({ codec }: PackedPage, bytes: Uint8Array, size: number): Uint8Array {
    return size === 0 ? new Uint8Array(0) : this.library.decompressPage(bytes, size, codec, this.codecs);
  }

  private rows(
    levels: Uint8Array | undefined,
    body: Uint8Array,
    page: { num_values: number; encoding: Encoding },
  ): Values {
    const { num_values: rows, encoding } = page;
    if (!levels) return this.values(body, rows, encoding);
    const present = this.runs(levels, 1, new Uint8Array(rows));
    if (!present.includes(0)) return this.values(body, rows, encoding);
    let count = 0;
    for (let i = 0; i < rows; i++) count += present[i];
    const values = this.values(body, count, encoding);
    const all = this.nulls(rows);
    for (let i = 0, at = 0; i < rows; i++) if (present[i]) all[i] = values[at++];
    return all;
  }

  private values(body: Uint8Array, count: number, encoding: Encoding): Values {
    const { field, dictionary = [] } = this;
    if (count === 0) return this.nulls(0);
    if (encoding === 'RLE') return field.convert(this.runs(body.subarray(4), 1, new Uint8Array(count)));
    if (!encoding.endsWith('DICTIONARY')) return field.convert(this.stored(body, count, encoding));
    const indices = this.runs(body.subarray(1), body[0], new Uint32Array(count));
    const values = this.nulls(count);
    for (let i = 0; i < count; i++) {
      if (indices[i] >= dictionary.length) throw new RangeError('An index lies past the end of the dictionary.');
      values[i] = dictionary[indices[i]];
    }
    return values;
  }

  /** Values in any other encoding, which the library reads as a page that has no nulls. */
  private stored(body: Uint8Array, count: number, encoding: Encoding): DecodedArray {
    const page = { num_values: count, encoding };
    const { element } = this.field;
    const column = { type: element.type, element, schemaPath: [] };
    type Parameter = Parameters<Library['readDataPage']>;
    return this.library.readDataPage(body, page as Parameter[1], column as unknown as Parameter[2]).dataPage;
  }

  private runs<T extends Uint8Array | Uint32Array>(bytes: Uint8Array, bits: number, output: T): T {
    if (bits > 0) this.library.readRleBitPackedHybrid(readerOf(bytes), bits, output, bytes.length);
    return output;
  }

  private nulls(count: number): Values {
    return this.field.isNumber ? new Float64Array(count).fill(NaN) : Array<string>(count).fill('');
  }
}
