import * as vscode from 'vscode';
import { readWithin } from '../data/source';
import { folderOf, statOf } from '../data/uris';
import { explain, warn } from '../notify';
import { historyLimits, keyOf, parseHistory, serializeHistory, type Entry } from './format';

export interface Contents {
  entries: Entry[];
  /** Why the file cannot be used. While it stands, nothing is written. */
  fault?: string;
}

/** The past results of a workspace, in one file. */
export class History implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private latest?: Promise<Contents>;
  private warned = false;

  constructor(private readonly file: vscode.Uri) {}

  contents(): Promise<Contents> {
    return (this.latest ??= this.read());
  }

  add(entry: Entry): Promise<void> {
    return this.update((entries) => [entry, ...without(entries, [entry])]);
  }

  forget(forgotten: Entry[]): Promise<void> {
    return this.update((entries) => without(entries, forgotten));
  }

  dispose(): void {
    this.changed.dispose();
  }

  /** Updates take turns, and each reads the file afresh: another window may have written it. */
  private async update(change: (entries: Entry[]) => Entry[]): Promise<void> {
    this.latest = Promise.resolve(this.latest).then(async () => {
      const { entries, fault } = await this.read();
      if (fault) return { entries, fault };
      return this.write(change(entries)).catch((error: unknown) => ({ entries, fault: explain(error).message }));
    });
    const { fault } = await this.latest;
    this.changed.fire();
    if (fault && !this.warned) void this.offerFile(fault);
  }

  private async read(): Promise<Contents> {
    try {
      if (!(await statOf(this.file))) return { entries: [] };
      const bytes = await readWithin(this.file, { most: 2 * historyLimits.bytes, of: 'bytes in the history' });
      return { entries: parseHistory(Buffer.from(bytes).toString()) };
    } catch (error) {
      return { entries: [], fault: explain(error).message };
    }
  }

  /** Writes beside the file and then renames, so that a crash never leaves half a history. */
  private async write(entries: Entry[]): Promise<Contents> {
    const { fs } = vscode.workspace;
    const text = serializeHistory(entries);
    const draft = this.file.with({ path: `${this.file.path}.${process.pid}.tmp` });
    await fs.createDirectory(folderOf(this.file));
    await fs.writeFile(draft, Buffer.from(text));
    await fs.rename(draft, this.file, { overwrite: true });
    return { entries: parseHistory(text) };
  }

  private async offerFile(fault: string): Promise<void> {
    this.warned = true;
    const advice = 'It is left as it is, and new results are not kept until it is mended, moved or deleted.';
    if (await warn(`${fault} ${advice}`, 'Open the File'))
      await vscode.commands.executeCommand('vscode.open', this.file);
  }
}

function without(entries: Entry[], unwanted: Entry[]): Entry[] {
  const keys = new Set(unwanted.map(keyOf));
  return entries.filter((entry) => !keys.has(keyOf(entry)));
}
