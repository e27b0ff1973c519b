import type * as vscode from 'vscode';
import { Cancelled } from '../../common/monitor';
import { isBinary, versionOf } from './source';
import { watchData } from './watch';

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
