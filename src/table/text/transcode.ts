import { CHUNK_BYTES, type ByteSource } from '../source';
import { decoderOf, detectEncoding, HEAD_BYTES } from './encoding';
import { refuseKnownFormats } from './signatures';

export interface Utf8Chunk {
  bytes: Uint8Array;
  /** That of the source. */
  encoding: string;
  /** The share of the source read so far. */
  progress: number;
}

/** The chunks of a source, the first long enough to tell the encoding, and none so long as to fill the heap. */
async function* evenChunks(source: ByteSource): AsyncGenerator<Uint8Array> {
  let head: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of source.chunks()) {
    for (let at = 0; at < chunk.length; at += CHUNK_BYTES) {
      const piece = chunk.subarray(at, at + CHUNK_BYTES);
      if (head) head = Buffer.concat([head, piece]);
      if (head && head.length < HEAD_BYTES) continue;
      yield head ?? piece;
      head = undefined;
    }
  }
  if (head?.length) yield head;
}

/** A source as UTF-8. `setting` is `format.encoding`. */
export async function* utf8Chunks(source: ByteSource, setting: string | undefined): AsyncGenerator<Utf8Chunk> {
  let encoding = 'utf-8';
  let decode: Awaited<ReturnType<typeof decoderOf>> | undefined;
  let read = 0;
  for await (const chunk of evenChunks(source)) {
    if (read === 0) {
      const head = Buffer.from(chunk.subarray(0, HEAD_BYTES));
      refuseKnownFormats(source.name, head);
      if (!source.decoded) encoding = detectEncoding(head, setting);
      if (encoding !== 'utf-8') decode = await decoderOf(encoding);
    }
    read += chunk.length;
    const bytes = decode ? Buffer.from(decode(chunk)) : chunk;
    yield { bytes, encoding, progress: Math.min(1, read / source.size) };
  }
  if (decode) yield { bytes: Buffer.from(decode()), encoding, progress: 1 };
}
