import type * as vscode from 'vscode';
import type { Outcome } from '../../analysis/types';
import type { HistoryEntry } from './format';
import { headerOf } from './header';
import type { History } from './store';

/** A result enters the history once it has stood this long, so the keystrokes on the way to it do not. */
const settleMs = 2000;

/** A follow-up may hold the study's own rows. A larger one would crowd other results out of the history. */
const MOST_FOLLOW_UP_CHARACTERS = 2 ** 15;

/** Decides which of a panel's results are worth keeping. */
export class Recorder {
  private pending?: HistoryEntry;
  private timer?: NodeJS.Timeout;

  constructor(private readonly history: History) {}

  offer(uri: vscode.Uri, outcome: Outcome, data: HistoryEntry['data']): void {
    const { analysis, result, story, sources } = outcome;
    const followUp =
      JSON.stringify(outcome.followUp ?? null).length <= MOST_FOLLOW_UP_CHARACTERS ? outcome.followUp : undefined;
    const time = new Date().toISOString();
    this.pending = {
      uri: uri.toString(),
      time,
      analysis,
      result,
      story,
      sources,
      followUp,
      data,
      header: headerOf(outcome),
    };
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), settleMs);
  }

  /** Keeps the result on offer now. */
  async flush(): Promise<void> {
    const entry = this.pending;
    this.pending = undefined;
    clearTimeout(this.timer);
    if (entry) await this.history.add(entry);
  }
}
