import { fileError } from '../refusals';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

const OUTPUT_BYTES = 2 ** 18;
/** The decoder moves its whole window for each block. Only zstd's `--long` and `--ultra` make a larger one. */
const LARGEST_WINDOW = 2 ** 24;

/** Unpacks every member of a gzip stream, and checks its checksum. The chunks must not be reused. */
export async function* gunzipped(packed: Chunks): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  // An error in either stream reaches the loop that reads the last.
  yield* pipeline(packed, createGunzip({ chunkSize: OUTPUT_BYTES }), () => undefined);
}

/** One chunk may unpack to gigabytes, so `count` sees each block as it is made, and can throw. */
export async function* unzstd(
  name: string,
  packed: Chunks,
  count: (bytes: number) => void,
): AsyncGenerator<Uint8Array, void> {
  const { Decompress } = await import('../libraries/zstd');
  const blocks: Uint8Array[] = [];
  const decoder = new Decompress((block) => {
    // The library has no option that limits the window, which it keeps in its private state.
    const { s: frame } = decoder as unknown as { s?: { w?: Uint8Array } };
    if ((frame?.w?.length ?? 0) > LARGEST_WINDOW) {
      throw fileError(name, "was packed with zstd's --long or --ultra option, which is not read. Unpack it first.");
    }
    count(block.length);
    blocks.push(block);
  });
  for await (const chunk of packed) {
    decoder.push(chunk);
    yield* blocks.splice(0);
  }
  decoder.push(new Uint8Array(0), true);
  yield* blocks;
}
