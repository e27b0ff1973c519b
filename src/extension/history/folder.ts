import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { quoted } from '../../common/words';
import {
  entryKey,
  historyLimits,
  parseEntry,
  parseVersion1,
  questionOf,
  serializeEntry,
  type HistoryEntry,
} from './format';
import { DRAFT_SUFFIX, ifAbsent, writeWhole } from './whole-file';

export interface Contents {
  /** Newest first. */
  entries: HistoryEntry[];
  /** The files that cannot be read. They are left as they are. */
  faults: { path: string; message: string }[];
}

interface EntryFile {
  name: string;
  entry: HistoryEntry;
  key: string;
  bytes: number;
}

const ABANDONED_DRAFT_MS = 3_600_000;

/**
 * The history on disk. Each entry is a file that is written once and never changed, so windows need no lock:
 * none ever writes back what it has read, and a file is removed only when asked or when a newer one replaces it.
 */
export class HistoryFolder {
  private readonly path: string;
  private readonly version1: string;
  private known = new Map<string, EntryFile>();

  constructor(storage: string) {
    this.path = join(storage, 'history');
    this.version1 = join(storage, 'history.json');
  }

  async read(): Promise<Contents> {
    const { files, faults } = await this.scan();
    return { entries: worthKeeping(files).map(({ entry }) => entry), faults };
  }

  async add(entry: HistoryEntry): Promise<void> {
    const isWritten = await this.write(entry);
    const { files } = await this.scan();
    const question = questionOf(entry);
    const isReplaced = ({ entry: other }: EntryFile): boolean =>
      isWritten && other.uri === entry.uri && other.time < entry.time && questionOf(other) === question;
    const kept = new Set(worthKeeping(files.filter((file) => !isReplaced(file))));
    await this.remove(files.filter((file) => !kept.has(file)));
    await this.removeAbandonedDrafts();
  }

  async forget(entries: HistoryEntry[]): Promise<void> {
    const keys = new Set(entries.map(entryKey));
    await this.remove((await this.scan()).files.filter(({ key }) => keys.has(key)));
  }

  async clear(): Promise<void> {
    const { files, faults } = await this.scan();
    if (!faults.some(({ path }) => path === this.version1)) await rm(this.version1, { force: true });
    await this.remove(files);
  }

  /** Gives entries the new URI of their data file, where `moved` has one. */
  async move(moved: (uri: string) => string | undefined): Promise<void> {
    for (const file of (await this.scan()).files) {
      const uri = moved(file.entry.uri) ?? file.entry.uri;
      if (uri !== file.entry.uri && (await this.write({ ...file.entry, uri }))) await this.remove([file]);
    }
  }

  private async write(entry: HistoryEntry): Promise<boolean> {
    const text = serializeEntry(entry);
    if (text === undefined) return false;
    const question = createHash('sha256').update(entryKey(entry)).digest('hex').slice(0, 16);
    await mkdir(this.path, { recursive: true });
    await writeWhole(join(this.path, `${Date.parse(entry.time)}-${question}.json`), text);
    return true;
  }

  /** The oldest go first, so that an interruption never brings a replaced entry back. */
  private async remove(files: EntryFile[]): Promise<void> {
    for (const { name } of files.toReversed()) await rm(join(this.path, name), { force: true });
  }

  /** Every readable entry, newest first. */
  private async scan(): Promise<{ files: EntryFile[]; faults: Contents['faults'] }> {
    const faults: Contents['faults'] = [];
    const noteFault = (path: string) => (error: Error) => {
      faults.push({ path, message: `${quoted(path)} is left out of the history: ${error.message}.` });
      return undefined;
    };
    await this.importVersion1().catch(noteFault(this.version1));
    const names = ((await this.names().catch(noteFault(this.path))) ?? []).filter((name) => name.endsWith('.json'));
    const found = await Promise.all(
      names.map(async (name) => this.known.get(name) ?? this.readFile(name).catch(noteFault(join(this.path, name)))),
    );
    const files = found.filter((file) => file !== undefined);
    this.known = new Map(files.map((file) => [file.name, file]));
    return { files: files.sort((one, other) => Date.parse(other.entry.time) - Date.parse(one.entry.time)), faults };
  }

  private async names(): Promise<string[]> {
    return (await readdir(this.path).catch(ifAbsent)) ?? [];
  }

  private async readFile(name: string): Promise<EntryFile | undefined> {
    // Another window may have removed it since the listing.
    const bytes = await readFile(join(this.path, name)).catch(ifAbsent);
    const entry = bytes && parseEntry(bytes.toString());
    return entry && { name, entry, key: entryKey(entry), bytes: bytes.length };
  }

  /** Copies the entries once. The old file stays, for a window that still runs the first release. */
  private async importVersion1(): Promise<void> {
    const found = await stat(this.version1).catch(ifAbsent);
    if (!found) return;
    const receipt = join(this.path, `imported-${found.size}-${Math.round(found.mtimeMs)}`);
    if (await stat(receipt).catch(ifAbsent)) return;
    const entries = parseVersion1(await readFile(this.version1, 'utf8'));
    await mkdir(this.path, { recursive: true });
    for (const entry of entries) await this.write(entry);
    await writeWhole(receipt, '');
  }

  private async removeAbandonedDrafts(): Promise<void> {
    for (const name of (await this.names()).filter((each) => each.endsWith(DRAFT_SUFFIX))) {
      const draft = await stat(join(this.path, name)).catch(ifAbsent);
      if (draft && Date.now() - draft.mtimeMs > ABANDONED_DRAFT_MS) await rm(join(this.path, name), { force: true });
    }
  }
}

/** The newest answer to each question, within the limits. */
function worthKeeping(files: EntryFile[]): EntryFile[] {
  const keys = new Set<string>();
  let bytes = 0;
  return files.filter((file) => {
    if (keys.has(file.key)) return false;
    keys.add(file.key);
    bytes += file.bytes;
    return keys.size <= historyLimits.entries && bytes <= historyLimits.bytes;
  });
}
