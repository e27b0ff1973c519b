import type {
  AnalysisKeys,
  Catalog,
  Comparison,
  Figure,
  Outcome,
  Overview,
  PowerCurve,
} from '../../src/analysis/types';
import type { Problem } from '../../src/common/input-error';
import type { Fix } from '../../src/common/note';
import type { HostMessage, PanelMessage, PanelState, SuggestedQuestion } from '../../src/protocol';
import type { UndoStacks } from './undo';

export type Status =
  | { is: 'running'; stage?: string; fraction?: number }
  | { is: 'done' | 'cancelled' | 'stale' }
  | { is: 'failed'; problem: Problem };

/** A result as it stood when it was pinned. It is stored with the panel's state, so a later release must read it. */
export interface Pin {
  analysis: AnalysisKeys;
  statistic: number;
  question: string;
  verdict: string;
  p: string;
  effect: string;
  facts: string;
  warning?: string;
  figure?: Figure;
}

export type Excerpt = Extract<HostMessage, { type: 'excerpt' }>;

/** All that the panel knows. */
export interface PanelModel {
  catalog: Catalog;
  /** What a reload restores: the last keys that were sent. */
  panel: PanelState;
  /** What the controls hold, including half-typed values and keys that do not apply to the method. */
  draft: AnalysisKeys;
  /** What the user has said of the file, which holds for their next question. */
  said: AnalysisKeys;
  /** Why the draft was not sent. */
  unfinished?: Problem;
  steps: UndoStacks;
  pins: Pin[];
  /** The number of the newest request. Answers to older ones are ignored. */
  edit: number;
  request?: PanelMessage;
  status: Status;
  /** The newest run has answered. Until then the last answer stays on show, so that the page does not jump. */
  answered: boolean;
  outcome?: Outcome;
  /** The last outcome that came with its plots. They stay on show until newer ones arrive. */
  whole?: Outcome;
  storedAt?: string;
  overview?: Overview;
  comparison?: Comparison;
  /** `comparison` belongs to the newest run. */
  compared: boolean;
  curve?: PowerCurve;
  suggestions?: SuggestedQuestion[];
  excerpt?: Excerpt;
}

export type Action =
  | Exclude<HostMessage, { type: 'init' }>
  | (Extract<HostMessage, { type: 'init' }> & { pins?: Pin[] })
  /** Keys to set, where `null` removes one. `typedIn` is the text box in which they were typed. */
  | { type: 'edit'; set: AnalysisKeys; typedIn?: unknown }
  | { type: 'fix'; fix: Fix }
  /** A new question, of the file as it is now read. */
  | { type: 'ask'; analysis: AnalysisKeys }
  /** Exactly these keys. */
  | { type: 'restore'; analysis: AnalysisKeys }
  | { type: 'omit'; line: number }
  | { type: 'undo' }
  | { type: 'redo' }
  | { type: 'pin' }
  | { type: 'unpin'; pin: Pin }
  | { type: 'closeExcerpt' }
  | { type: 'rerun' };

export interface ViewProps {
  model: PanelModel;
  dispatch(action: Action): void;
}

/** The answer on show is the answer to what the form holds. */
export function isCurrent({ answered, unfinished, status }: PanelModel): boolean {
  return answered && !unfinished && status.is !== 'failed';
}

/** The outcome to show, faded if need be. That of another test would only confuse once the run has stopped short. */
export function shownOutcome({ outcome, draft, status }: PanelModel): Outcome | undefined {
  if (draft.test === undefined) return undefined;
  const stopped = status.is === 'failed' && (!!status.problem.question || outcome?.analysis.test !== draft.test);
  return stopped ? undefined : outcome;
}
