import { readSync, type Stats } from 'node:fs';
import { open, stat, type FileHandle } from 'node:fs/promises';
import { basename } from 'node:path';
import { InputError } from '../common/input-error';
import { limits } from '../common/limits';
import { count, quoted } from '../common/words';
import type { Decimal } from './format';

/** What is known of text that the reader wrote itself, and so is not detected. */
export interface Writing {
  delimiter: string;
  decimal?: Decimal;
  /** For each column, whether all its numbers were stored as text. */
  declared?: ({ isText: boolean } | undefined)[];
}

/** Gives the bytes at a place in a file. */
export type ReadBytes = (start: number, length: number) => Uint8Array;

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
  /** Keeps the file open while `work` reads from any place in it. */
  open?<T>(work: (read: ReadBytes) => T): Promise<T>;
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
    open: async (work) => work((start, length) => bytes.subarray(start, start + length)),
  };
}

export async function wholeBytes(source: ByteSource): Promise<Buffer> {
  const bytes = await withRandomAccess(source, (read) => read(0, source.size));
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A source that can only be read in order is read whole first. */
export async function withRandomAccess<T>(source: ByteSource, work: (read: ReadBytes) => T): Promise<T> {
  if (source.open) return source.open(work);
  return withRandomAccess(bytesSource(source.name, await gathered(source.name, source.chunks())), work);
}

export function textSource(name: string, text: string, version?: string): ByteSource {
  return { ...bytesSource(name, Buffer.from(text), version), decoded: true };
}

export async function fileSource(path: string): Promise<ByteSource> {
  const name = basename(path);
  const stats = await stat(path).catch((error: unknown) => refuseUnreadable(path, error));
  // A pipe can be read only once.
  if (stats.isFIFO()) return bytesSource(name, await gathered(path, fileChunks(path)));
  if (!stats.isFile()) {
    const what = stats.isDirectory() ? 'a folder' : 'a device';
    throw new InputError(`${quoted(path)} is ${what}, not a data file.`, { key: 'file' });
  }
  const version = [path, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join(' ');
  return {
    name,
    size: stats.size,
    version,
    chunks: () => fileChunks(path, stats),
    open: (work) => withFile(path, stats, work),
  };
}

function changedFile(path: string): InputError {
  return new InputError(`The file ${quoted(path)} changed while it was read. Run the test again.`, { key: 'file' });
}

/** A file is read more than once, so it must not change in between, unless only by growing. */
async function refuseChanged(file: FileHandle, path: string, before: Stats): Promise<void> {
  const now = await file.stat();
  if (now.size < before.size || (now.size === before.size && now.mtimeMs !== before.mtimeMs)) throw changedFile(path);
}

async function* fileChunks(path: string, before?: Stats): AsyncGenerator<Uint8Array> {
  const refuse = (error: unknown): never => refuseUnreadable(path, error);
  const file = await open(path).catch(refuse);
  try {
    if (before) await refuseChanged(file, path, before);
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

async function withFile<T>(path: string, before: Stats, work: (read: ReadBytes) => T): Promise<T> {
  const file = await open(path).catch((error: unknown) => refuseUnreadable(path, error));
  const readInto = (bytes: Uint8Array, position: number): number => {
    try {
      return readSync(file.fd, bytes, 0, Math.min(bytes.length, 2 ** 30), position);
    } catch (error) {
      refuseUnreadable(path, error);
    }
  };
  try {
    await refuseChanged(file, path, before);
    return work((start, length) => {
      const bytes = Buffer.allocUnsafeSlow(length);
      for (let at = 0; at < length;) {
        const bytesRead = readInto(bytes.subarray(at), start + at);
        if (bytesRead === 0) throw changedFile(path);
        at += bytesRead;
      }
      return bytes;
    });
  } finally {
    await file.close();
  }
}

async function gathered(name: string, chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const copies: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    refuseOversized(name, (size += chunk.length));
    copies.push(Buffer.from(chunk));
  }
  return Buffer.concat(copies);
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
