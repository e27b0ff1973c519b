import * as vscode from 'vscode';
import { Cancelled } from '../../common/monitor';
import { isBinary, versionOf } from './source';
import { folderOf, isSameUri } from './uris';

/** A run is quick if it gives its first answer within this time. Text changes as one types; the others only on a save. */
const quickMs = { text: 1500, binary: 15_000 };

/** Tells when a document is no longer what the last run read, and whether running again would be quick. */
export class Follower implements vscode.Disposable {
  private last?: { version: Promise<string>; wasQuick: Promise<boolean> };
  private watcher: vscode.Disposable;

  constructor(
    private uri: vscode.Uri,
    private readonly onChange: (quick: boolean) => void,
  ) {
    this.watcher = this.watch();
  }

  /** Starts a run, which calls `answered` when it has something to show. */
  track<T>(run: (answered: () => void, version: string) => Promise<T>): Promise<T> {
    const deadline = performance.now() + quickMs[isBinary(this.uri) ? 'binary' : 'text'];
    let quick: boolean | undefined;
    const answered = (): boolean => (quick ??= performance.now() < deadline);
    const version = versionOf(this.uri);
    const running = version.then((known) => run(answered, known));
    const wasQuick = running.then(answered, (error) => (error instanceof Cancelled ? !!quick : answered()));
    this.last = { version, wasQuick };
    return running;
  }

  /** Waits for the run in hand, so that a save or a keystroke never cancels what the user asked for. */
  async check(): Promise<void> {
    const { last } = this;
    if (!last) return;
    const quick = await last.wasQuick;
    if (!(await this.isUpToDate()) && last === this.last) this.onChange(quick);
  }

  /** The document is still what the last run read. */
  async isUpToDate(): Promise<boolean> {
    return (await this.last?.version) === (await versionOf(this.uri));
  }

  moveTo(uri: vscode.Uri): void {
    this.watcher.dispose();
    this.uri = uri;
    this.watcher = this.watch();
    void this.check();
  }

  /** Says nothing until the next run. */
  pause(): void {
    this.last = undefined;
  }

  dispose(): void {
    this.pause();
    this.watcher.dispose();
  }

  private watch(): vscode.Disposable {
    return watchData(this.uri, () => void this.check());
  }
}

const quietMs = 300;

/** Calls back once typing or writing has paused, whenever the data may have changed. */
function watchData(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const touched = (changed: vscode.Uri): void => {
    if (!isSameUri(changed, uri)) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, quietMs);
  };
  const subscriptions = [
    vscode.workspace.onDidChangeTextDocument(({ document }) => touched(document.uri)),
    vscode.workspace.onDidCloseTextDocument((document) => touched(document.uri)),
    new vscode.Disposable(() => clearTimeout(timer)),
  ];
  if (vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined) {
    // The whole folder, since a name such as "a[1].csv" is no pattern for itself.
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folderOf(uri), '*'));
    subscriptions.push(
      watcher,
      watcher.onDidChange(touched),
      watcher.onDidCreate(touched),
      watcher.onDidDelete(touched),
    );
  }
  return vscode.Disposable.from(...subscriptions);
}
