import type * as vscode from 'vscode';
import type { Outcome, StudyDesign } from '../../analysis/types';
import type { HistoryEntry } from './format';
import { headerOf } from './header';
import type { History } from './store';

/** A result enters the history once it has stood this long, so the keystrokes on the way to it do not. */
const settleMs = 2000;

/** A follow-up may resample the study's own rows. The history holds no rows, so it plans from the estimates alone. */
function withoutRows({ estimated, ...design }: StudyDesign): StudyDesign {
  if (!estimated) return design;
  return { ...design, estimated: { ...estimated, population: { ...estimated.population, pilot: undefined } } };
}

/** Decides which of a panel's results are worth keeping. */
export class Recorder {
  private pending?: HistoryEntry;
  private timer?: NodeJS.Timeout;

  constructor(private readonly history: History) {}

  offer(uri: vscode.Uri, outcome: Outcome, data: HistoryEntry['data']): void {
    const { analysis, result, story, sources } = outcome;
    const followUp = outcome.followUp && withoutRows(outcome.followUp);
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
