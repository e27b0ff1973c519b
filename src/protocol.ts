import type { AnalysisKeys, Catalog, Comparison, Outcome, Overview, PowerCurve, StudyDesign } from './analysis/types';
import type { Problem } from './common/input-error';

export type CopyFormat = 'sentence' | 'markdown' | 'latex' | 'json' | 'command';

/** What the panel keeps with `setState`, so that the host can restore it after a reload. */
export type PanelState =
  | { view: 'analysis'; uri: string; fileName: string; analysis: AnalysisKeys }
  | { view: 'planner'; design: StudyDesign };

/**
 * The host sends only what belongs to its newest run. `edit` is the number of the last `run` or `plan`
 * that it received (0 before any), so the panel can tell an answer that its own typing has outdated.
 */
export type HostMessage =
  | { type: 'init'; catalog: Catalog; state: PanelState }
  /** With `analysis`, the host began this run itself (a command), and the form takes those keys. */
  | { type: 'started'; edit: number; analysis?: AnalysisKeys }
  | { type: 'progress'; edit: number; stage: string; fraction?: number }
  /** The outcome without its plots, which are slow to make and to send. */
  | { type: 'verdict'; edit: number; outcome: Outcome }
  /** `storedAt`, an ISO time, marks a result from the history: it has no figures and no overview. */
  | { type: 'outcome'; edit: number; outcome: Outcome; storedAt?: string }
  | { type: 'comparison'; edit: number; comparison: Comparison }
  | { type: 'curve'; edit: number; curve: PowerCurve }
  | { type: 'problem'; edit: number; problem: Problem; overview?: Overview }
  | { type: 'cancelled'; edit: number }
  /** The data changed, and running again would not be quick. */
  | { type: 'stale' };

export type PanelMessage =
  | { type: 'ready' }
  /** The analysis has no `file`: a panel stays with its own document. */
  | { type: 'run'; edit: number; analysis: AnalysisKeys }
  | { type: 'plan'; edit: number; design: StudyDesign }
  | { type: 'cancel' }
  | { type: 'reveal'; line: number; character?: number; length?: number }
  | { type: 'copy'; format: CopyFormat }
  | { type: 'save'; what: 'analysis' | 'report' }
  | { type: 'saveFigure'; id: string }
  | { type: 'saveSample'; design: StudyDesign; n: number }
  | { type: 'followUp' };
