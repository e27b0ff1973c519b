import { decode, decoderOf, knownEncoding } from '../text/encoding';
import { LONGEST_TEXT_BYTES } from '../typed/values';

export function check(isSound: boolean): asserts isSound {
  if (!isSound) throw new RangeError('The file does not follow its format.');
}

export function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** Reads a file from start to end. Nothing past the end is read or set aside, whatever length the file claims. */
export class ByteCursor {
  readonly view: DataView;
  at = 0;

  constructor(
    readonly bytes: Buffer,
    public littleEndian: boolean,
  ) {
    this.view = viewOf(bytes);
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** Moves past some bytes, and says where they start. */
  skip(length: number): number {
    check(length >= 0 && length <= this.left);
    this.at += length;
    return this.at - length;
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }

  /** An unsigned number of up to 8 bytes. */
  unsigned(length: number): number {
    const start = this.skip(length);
    let value = 0;
    for (let i = 0; i < length; i++) value = 256 * value + this.bytes[start + (this.littleEndian ? length - 1 - i : i)];
    return value;
  }

  /** `count` items, each of which takes at least `itemBytes`. */
  list<T>(count: number, itemBytes: number, read: (index: number) => T): T[] {
    check(count >= 0 && count * itemBytes <= this.left);
    return Array.from({ length: count }, (_, index) => read(index));
  }

  /** Moves past `text`, if it comes next. */
  accept(text: string): boolean {
    const found = this.bytes.toString('latin1', this.at, this.at + text.length) === text;
    if (found) this.at += text.length;
    return found;
  }

  expect(text: string): void {
    check(this.accept(text));
  }
}

/** Decodes a field of text, which ends at its first zero byte or before the blanks that pad it. */
export interface FieldDecoder {
  (bytes: Buffer, start?: number, end?: number): string;
  encoding: string;
}

/** Without a known encoding, text is read as UTF-8, and as Windows-1252 where it is none. */
export async function fieldDecoder(name = ''): Promise<FieldDecoder> {
  const encoding = knownEncoding(name) ?? 'utf-8';
  const decodeOther = encoding === 'utf-8' ? undefined : await decoderOf(encoding);
  function decodeField(bytes: Buffer, start = 0, end = bytes.length): string {
    const limit = Math.min(end, start + LONGEST_TEXT_BYTES);
    let [stop, bits] = [start, 0];
    for (let at = start; at < limit && bytes[at] !== 0; at++) {
      bits |= bytes[at];
      if (bytes[at] !== 32) stop = at + 1;
    }
    if (bits < 128) return bytes.toString('latin1', start, stop);
    return decodeOther ? decodeOther(bytes.subarray(start, stop)) + decodeOther() : decode(bytes, start, stop);
  }
  return Object.assign(decodeField, { encoding });
}

/** Rows that all have one length, and lie one after another. */
export interface Records {
  rowBytes: number;
  /** The bytes of the rows from `first` to just before `end`. */
  between(first: number, end: number): Buffer;
}

export function plainRecords(bytes: Buffer, rowBytes: number): Records {
  return { rowBytes, between: (first, end) => bytes.subarray(first * rowBytes, end * rowBytes) };
}

/** Reads the number at one offset of each record. */
export function numberField(
  records: Records,
  offset: number,
  numberAt: (view: DataView, at: number) => number,
): (first: number, end: number) => Float64Array {
  return (first, end) => {
    const view = viewOf(records.between(first, end));
    const values = new Float64Array(end - first);
    for (let i = 0; i < values.length; i++) values[i] = numberAt(view, i * records.rowBytes + offset);
    return values;
  };
}

export function textField(
  records: Records,
  offset: number,
  textAt: (bytes: Buffer, at: number) => string,
): (first: number, end: number) => string[] {
  return (first, end) => {
    const bytes = records.between(first, end);
    return Array.from({ length: end - first }, (_, i) => textAt(bytes, i * records.rowBytes + offset));
  };
}
