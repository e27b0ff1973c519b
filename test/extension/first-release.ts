import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Written by the first release. Never edit that file: every later release must open it. */
export const version1Text = readFileSync(join(process.cwd(), 'test/extension/version-1/history.json'), 'utf8');
export const version1Entries = JSON.parse(version1Text).entries;

/** An entry that differs from the others by its number, and is that many seconds newer. */
export function numberedEntry(id: number, bytes = 0) {
  const time = new Date(Date.UTC(2030, 0, 1, 0, 0, id)).toISOString();
  return { ...version1Entries[0], time, analysis: { seed: id, note: 'x'.repeat(bytes) } };
}
