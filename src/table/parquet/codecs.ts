import type { Compressors } from 'hyparquet';
import type { Library } from './fields';

type Codec = NonNullable<Compressors['ZSTD']>;
type NodeCodec = (bytes: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;

function bounded(codec: NodeCodec): Codec {
  return (bytes, size) => codec(bytes, { maxOutputLength: size });
}

/** Node has its own, several times faster, from 22.15 on. */
function zstdOf({ zlib, decompressZstd }: Library): Codec {
  const { zstdDecompressSync } = zlib as { zstdDecompressSync?: NodeCodec };
  if (zstdDecompressSync) return bounded(zstdDecompressSync);
  // The library compares its output array with a number, which would turn every byte into text.
  return (bytes, size) => decompressZstd(bytes, Object.assign(new Uint8Array(size), { valueOf: () => NaN }));
}

/** None of these unpacks to more than the size that a page declares. */
export function codecsOf(library: Library): Compressors {
  return {
    SNAPPY: library.snappyUncompressor(),
    GZIP: bounded(library.zlib.gunzipSync),
    BROTLI: bounded(library.zlib.brotliDecompressSync),
    ZSTD: zstdOf(library),
    LZ4: library.decompressLz4,
    LZ4_RAW: library.decompressLz4Raw,
  };
}
