import { limits } from '../../common/limits';
import { stopIfCancelled, type Monitor } from '../../common/monitor';
import { listed, quoted } from '../../common/words';
import type { ReadingFinding } from '../findings';
import { fileError, FREELY_UNPACKED, pastLimit, refuseAsDamaged } from '../refusals';
import { bytesSource, type ByteSource } from '../source';
import type { TableText } from '../text-file';
import { gunzipped, unzstd } from './decompress';
import type { ZipArchive } from './zip';

type Codec = 'gzip' | 'zstd';

/** Small pieces keep the count of packed bytes close to what the decoder has used. */
const PIECE_BYTES = 2 ** 15;
/** Shorter text is kept, as a table is read several times. */
const KEPT_BYTES = 2 ** 24;

/** Unpacks a file, and refuses it as soon as any stretch of it is past the limit on packing. */
async function* unpacked(
  source: ByteSource,
  codec: Codec,
  onPiece?: (end: number) => void,
): AsyncGenerator<Uint8Array> {
  const { name } = source;
  let [read, allowance] = [0, FREELY_UNPACKED];
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for await (const chunk of source.chunks()) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        const piece = Buffer.from(chunk.subarray(at, at + PIECE_BYTES));
        allowance = Math.min(FREELY_UNPACKED, allowance + limits.packingRatio.most * piece.length);
        read += piece.length;
        onPiece?.(read);
        yield piece;
      }
    }
  }
  function count(bytes: number): void {
    if ((allowance -= bytes) < 0) throw pastLimit(name, 'packingRatio');
  }
  try {
    if (codec === 'zstd') return yield* unzstd(name, pieces(), count);
    for await (const chunk of gunzipped(pieces())) {
      count(chunk.length);
      yield chunk;
    }
  } catch (error) {
    refuseAsDamaged(error, name, `a ${codec} file`);
  }
}

/** The first bytes that a gzip or zstd file unpacks to. */
export async function unpackedHead(source: ByteSource, codec: Codec): Promise<Uint8Array> {
  for await (const chunk of unpacked(source, codec)) return chunk;
  return new Uint8Array(0);
}

function following({ size }: ByteSource, monitor: Monitor): (end: number) => void {
  return (end) => {
    stopIfCancelled(monitor);
    monitor.progress('Unpacking the file', end / size);
  };
}

export async function unpackedWhole(source: ByteSource, codec: Codec, monitor: Monitor): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of unpacked(source, codec, following(source, monitor))) {
    if ((size += chunk.length) > limits.unpackedBytes.most) throw pastLimit(source.name, 'unpackedBytes');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The text in a gzip or zstd file. A first pass finds its size, and any fault, before a row is read. */
export async function compressedText(source: ByteSource, codec: Codec, monitor: Monitor): Promise<TableText> {
  const { name, version } = source;
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of unpacked(source, codec, following(source, monitor))) {
    if ((size += chunk.length) > limits.fileBytes.most) throw pastLimit(name, 'fileBytes');
    if (size <= KEPT_BYTES) kept.push(chunk);
  }
  const text =
    size <= KEPT_BYTES
      ? bytesSource(name, Buffer.concat(kept), version)
      : { name, size, version, chunks: () => unpacked(source, codec) };
  return { text, origin: { container: codec }, notes: [] };
}

/** The one table in a zip archive. */
export function zippedText(archive: ZipArchive): TableText {
  const files = archive.paths.filter((path) => !/\/$|(^|\/)(__MACOSX\/|\.[^/])/.test(path));
  const [tables = files] = [/\.[ct]sv$/i, /\.(txt|dat)$/i]
    .map((ending) => files.filter((path) => ending.test(path)))
    .filter((paths) => paths.length > 0);
  if (files.length === 0) throw fileError(archive.source.name, 'is an empty zip archive.');
  if (tables.length > 1) {
    const names = listed(tables.map(quoted), 'and', 6);
    throw fileError(
      archive.source.name,
      `is a zip archive of several files: ${names}. Unpack it, and use one of them.`,
    );
  }
  const notes: ReadingFinding[] = files.length > 1 ? [{ code: 'zip-member', name: tables[0] }] : [];
  return { text: archive.member(tables[0], 'fileBytes'), origin: { container: 'zip' }, notes };
}
