import type * as vscode from 'vscode';
import { Cancelled } from '../../common/monitor';
import { versionOf } from './source';
import { watchData } from './watch';

/** A run is quick if it gives its first answer within this time. */
const quickMs = 1500;

/** Tells when a document is no longer what the last run read, and whether running again would be quick. */
export class Follower implements vscode.Disposable {
  private last?: { version: Promise<string>; wasQuick: Promise<boolean> };
  private readonly watcher: vscode.Disposable;

  constructor(
    private readonly uri: vscode.Uri,
    private readonly onChange: (quick: boolean) => void,
  ) {
    this.watcher = watchData(uri, () => void this.check());
  }

  /** Starts a run, which calls `answered` when it has something to show. */
  track<T>(run: (answered: () => void) => Promise<T>): Promise<T> {
    const began = performance.now();
    let quick: boolean | undefined;
    const answered = (): boolean => (quick ??= performance.now() - began < quickMs);
    const version = versionOf(this.uri);
    const running = version.then(() => run(answered));
    const wasQuick = running.then(answered, (error) => (error instanceof Cancelled ? !!quick : answered()));
    this.last = { version, wasQuick };
    return running;
  }

  /** Waits for the run in hand, so that a save or a keystroke never cancels what the user asked for. */
  async check(): Promise<void> {
    const { last } = this;
    if (!last) return;
    const quick = await last.wasQuick;
    const changed = (await last.version) !== (await versionOf(this.uri));
    if (changed && last === this.last) this.onChange(quick);
  }

  /** Says nothing until the next run. */
  pause(): void {
    this.last = undefined;
  }

  dispose(): void {
    this.pause();
    this.watcher.dispose();
  }
}
