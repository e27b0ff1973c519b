import * as vscode from 'vscode';
import { warn } from '../notify';
import { HistoryFolder, type Contents } from './folder';
import type { HistoryEntry } from './format';

/** The past results of a workspace, as one window sees them. */
export class History implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly folder: HistoryFolder;
  private updating: Promise<void> = Promise.resolve();
  private warned = false;
  // Another window may have added results meanwhile.
  private readonly onFocus = vscode.window.onDidChangeWindowState(({ focused }) => focused && this.changed.fire());

  constructor(storage: string) {
    this.folder = new HistoryFolder(storage);
  }

  async contents(): Promise<Contents> {
    await this.updating;
    return this.folder.read();
  }

  add(entry: HistoryEntry): Promise<void> {
    return this.update(() => this.folder.add(entry));
  }

  forget(entries: HistoryEntry[]): Promise<void> {
    return this.update(() => this.folder.forget(entries));
  }

  clear(): Promise<void> {
    return this.update(() => this.folder.clear());
  }

  move(moved: (uri: string) => string | undefined): Promise<void> {
    return this.update(() => this.folder.move(moved));
  }

  dispose(): void {
    this.onFocus.dispose();
    this.changed.dispose();
  }

  /** A window's own updates take turns, so that a rename finds the entry that was added just before it. */
  private update(change: () => Promise<void>): Promise<void> {
    this.updating = this.updating
      .then(change)
      .catch((error: Error) => this.warnOnce(`The history could not be written: ${error.message}.`))
      .then(() => this.changed.fire());
    return this.updating;
  }

  private warnOnce(text: string): void {
    if (!this.warned) void warn(text);
    this.warned = true;
  }
}
