import type { Stats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../common/input-error';
import { limits } from '../common/limits';
import { count, quoted } from '../common/words';
import type { Decimal } from './format';

/** What is known of text that the reader wrote itself, and so is not detected. */
export interface Writing {
  delimiter: string;
  decimal?: Decimal;
}

/** The bytes of a data file, wherever they are kept. */
export interface ByteSource {
  name: string;
  size: number;
  /** The same version means the same bytes. */
  version: string;
  /** The bytes are UTF-8 whatever `format.encoding` says, as they come from decoded text. */
  decoded?: boolean;
  /** Present on text that was written out from a workbook or a transposed table. */
  written?: Writing;
  /** Can be called again. A chunk is valid only until the next is asked for. */
  chunks(): AsyncIterable<Uint8Array>;
}

export const CHUNK_BYTES = 2 ** 20;
let unversioned = 0;

export function refuseOversized(name: string, size: number): void {
  const { most, of } = limits.fileBytes;
  if (size <= most) return;
  throw new InputError(`${quoted(name)} is past the limit of ${count(most)} ${of}.`, { key: 'file' });
}

export function bytesSource(name: string, bytes: Uint8Array, version = `bytes ${++unversioned}`): ByteSource {
  return {
    name,
    size: bytes.length,
    version,
    async *chunks() {
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    },
  };
}

export function textSource(name: string, text: string, version?: string): ByteSource {
  return { ...bytesSource(name, Buffer.from(text), version), decoded: true };
}

export async function fileSource(path: string): Promise<ByteSource> {
  const name = basename(path);
  const stats = await stat(path).catch((error: unknown) => refuseUnreadable(path, error));
  if (stats.isFIFO()) return bytesSource(name, await drain(path));
  if (!stats.isFile()) {
    const what = stats.isDirectory() ? 'a folder' : 'a device';
    throw new InputError(`${quoted(path)} is ${what}, not a data file.`, { key: 'file' });
  }
  const version = [path, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join(' ');
  return { name, size: stats.size, version, chunks: () => fileChunks(path, stats) };
}

/** A file is read more than once, so it must not change in between, unless only by growing. */
async function* fileChunks(path: string, before?: Stats): AsyncGenerator<Uint8Array> {
  const refuse = (error: unknown): never => refuseUnreadable(path, error);
  const file = await open(path).catch(refuse);
  try {
    const now = await file.stat();
    if (before && (now.size < before.size || (now.size === before.size && now.mtimeMs !== before.mtimeMs))) {
      throw new InputError(`The file ${quoted(path)} changed while it was read. Run the test again.`, { key: 'file' });
    }
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (;;) {
      const { bytesRead } = await file.read(buffer, 0, CHUNK_BYTES, null).catch(refuse);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** A pipe can be read only once. */
async function drain(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of fileChunks(path)) {
    refuseOversized(path, (size += chunk.length));
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}

function refuseUnreadable(path: string, error: unknown): never {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const missing = 'does not exist';
  const denied = 'cannot be read: permission is denied';
  const causes: Record<string, string> = {
    ENOENT: missing,
    ENOTDIR: missing,
    EACCES: denied,
    EPERM: denied,
    EBUSY: 'is locked by another program',
  };
  throw new InputError(`The file ${quoted(path)} ${causes[code] ?? `cannot be read (${message})`}.`, { key: 'file' });
}
