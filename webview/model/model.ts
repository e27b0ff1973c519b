import type { AnalysisKeys, Catalog, Comparison, Outcome, Overview, PowerCurve } from '../../src/analysis/types';
import type { Problem } from '../../src/common/input-error';
import type { Fix } from '../../src/common/note';
import type { HostMessage, PanelMessage, PanelState } from '../../src/protocol';

export type Status =
  | { is: 'running'; stage?: string; fraction?: number }
  | { is: 'done' | 'cancelled' | 'stale' }
  | { is: 'failed'; problem: Problem };

/** All that the panel knows. */
export interface Model {
  catalog: Catalog;
  /** What a reload restores: the last keys that were fit to send. */
  panel: PanelState;
  /** What the form holds, with what is half typed and what does not apply just now. */
  draft: AnalysisKeys;
  /** Why the draft was not sent. */
  unfinished?: Problem;
  /** The last one-click change, and the draft from before it. */
  undo?: { label: string; draft: AnalysisKeys };
  /** The number of the newest request. Answers to older ones are ignored. */
  edit: number;
  request?: PanelMessage;
  status: Status;
  /** The newest run has answered. Until then the last answer stays, so that the page holds still. */
  answered: boolean;
  outcome?: Outcome;
  /** The last outcome that came whole. Its plots stay on show until those of a newer verdict follow. */
  whole?: Outcome;
  storedAt?: string;
  overview?: Overview;
  comparison?: Comparison;
  /** `comparison` belongs to the newest run. */
  compared: boolean;
  curve?: PowerCurve;
}

export type Action =
  | HostMessage
  /** Keys to set, where `null` removes one. */
  | { type: 'edit'; set: AnalysisKeys }
  | { type: 'fix'; fix: Fix }
  | { type: 'undo' }
  | { type: 'rerun' };

export interface ViewProps {
  model: Model;
  dispatch(action: Action): void;
}

/** The answer on show is the answer to what the form holds. */
export function isCurrent({ answered, unfinished, status }: Model): boolean {
  return answered && !unfinished && status.is !== 'failed';
}
