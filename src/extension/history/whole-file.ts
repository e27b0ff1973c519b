import { randomUUID } from 'node:crypto';
import { open, rename, rm } from 'node:fs/promises';

export const DRAFT_SUFFIX = '.draft';

/**
 * Writes a file so that a reader, or a crash, finds all of it or none. The editor's own file system will not do:
 * its rename deletes the target first.
 */
export async function writeWhole(path: string, text: string): Promise<void> {
  const draft = `${path}.${randomUUID()}${DRAFT_SUFFIX}`;
  try {
    const file = await open(draft, 'wx');
    try {
      await file.writeFile(text);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
}

/** Catches the absence of a file, and no other failure. */
export function ifAbsent(error: NodeJS.ErrnoException): undefined {
  if (error.code === 'ENOENT') return undefined;
  throw error;
}
