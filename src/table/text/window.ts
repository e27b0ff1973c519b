import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { count } from '../../common/words';
import type { Format } from '../format';
import { refuseOversized, type ByteSource } from '../source';
import { utf8Chunks, type Utf8Chunk } from './transcode';

export const LF = 10;
export const CR = 13;
export const RECORD_BYTES = limits.lineBytes.most;
const WINDOW_BYTES = 8 * RECORD_BYTES;
/** A file shorter than this gets no more room than it needs. */
const SMALL_BYTES = 2 ** 16;

/**
 * A stretch of a file as UTF-8, which slides along it. A record that starts before `stop` lies wholly
 * in `bytes` or is past the limit, and a line feed follows `end`, so no reader has to handle a cut.
 */
export class TextWindow {
  bytes: Buffer = Buffer.alloc(0);
  at = 0;
  stop = 0;
  end = 0;
  /** The line that `at` lies on. */
  line = 1;
  encoding = 'utf-8';
  /** The share of the source that has entered the window. */
  progress = 0;
  private passed = 0;
  private finished = false;
  private readonly chunks: AsyncGenerator<Utf8Chunk>;
  readonly lastLine: number;

  private constructor(source: ByteSource, format: Format) {
    this.chunks = utf8Chunks(source, format.encoding);
    this.lastLine = format.block?.[1] ?? Infinity;
  }

  /** Opens a window at `format.block` or the top of the file for as long as `work` runs. */
  static async over<T>(source: ByteSource, format: Format, work: (window: TextWindow) => T | Promise<T>): Promise<T> {
    refuseOversized(source.name, source.size);
    const window = new TextWindow(source, format);
    try {
      await window.slide();
      if (window.bytes.toString('utf8', 0, Math.min(3, window.end)) === '\ufeff') window.at = 3;
      await window.seek(format.block?.[0] ?? 1);
      return await work(window);
    } finally {
      await window.chunks.return(undefined);
    }
  }

  /** Whether a record can be read without sliding. */
  get ready(): boolean {
    return this.at < this.stop && this.line <= this.lastLine;
  }

  /** The bytes of UTF-8 before `at`. */
  get offset(): number {
    return this.passed + this.at;
  }

  /** Makes the window ready. False at the end of the file or the block. */
  async slide(): Promise<boolean> {
    if (this.ready || this.finished || this.line > this.lastLine) return this.ready;
    this.bytes.copyWithin(0, this.at, this.end);
    this.passed += this.at;
    this.end -= this.at;
    this.at = 0;
    while (!this.finished && this.end < WINDOW_BYTES / 2) {
      const next = await this.chunks.next();
      if (next.done) this.finished = true;
      else this.append(next.value);
    }
    this.bytes[this.end] = LF;
    this.stop = this.finished ? this.end : this.end - RECORD_BYTES - 2;
    return this.ready;
  }

  /** Goes on in other memory of the same size, which spares its owner a copy of every byte. */
  moveInto(memory: Uint8Array): void {
    memory.set(this.bytes.subarray(0, this.end + 1));
    this.bytes = Buffer.from(memory.buffer, memory.byteOffset, memory.length);
  }

  async seek(line: number): Promise<void> {
    while (this.line < line && (await this.slide())) {
      while (this.line < line && this.ready) this.pass(this.lineEnd(this.at));
    }
    await this.slide();
  }

  /** The end of the line that holds `from`, in the record that starts at `at`. */
  lineEnd(from: number): number {
    const { bytes } = this;
    let end = from;
    while (bytes[end] !== LF && bytes[end] !== CR) end++;
    if (end - this.at > RECORD_BYTES) this.refuseLongRecord(this.line, 'is too long');
    return end;
  }

  /** Moves past the line break at `end`. */
  pass(end: number): void {
    this.at = end + (this.bytes[end] === CR && this.bytes[end + 1] === LF ? 2 : 1);
    this.line++;
  }

  refuseLongRecord(line: number, fault: string): never {
    const message = `Line ${line} ${fault}: the limit is ${count(RECORD_BYTES)} ${limits.lineBytes.of}.`;
    throw new InputError(message, { key: 'file', line });
  }

  private append({ bytes: chunk, encoding, progress }: Utf8Chunk): void {
    [this.encoding, this.progress] = [encoding, progress];
    const size = this.end + chunk.length + 2;
    if (size > this.bytes.length) {
      const larger = Buffer.allocUnsafe(size < SMALL_BYTES ? size : WINDOW_BYTES);
      this.bytes.copy(larger, 0, 0, this.end);
      this.bytes = larger;
    }
    this.bytes.set(chunk, this.end);
    this.end += chunk.length;
  }
}
