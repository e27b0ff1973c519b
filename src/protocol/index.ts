import type { AnalysisKeys, Catalog, Comparison, Outcome, Overview, PowerCurve, StudyDesign } from '../analysis/types';
import type { Problem } from '../common/input-error';
import type { LineMoves } from './moved-lines';

export type CopyFormat = 'sentence' | 'markdown' | 'latex' | 'json' | 'command';

/** A question that suits the file, and the analysis that answers it. */
export interface SuggestedQuestion {
  question: string;
  detail: string;
  analysis: AnalysisKeys;
}

/**
 * What the panel keeps with `setState`, so that the host can restore it after a reload. The page stores its pinned
 * results beside these fields and reads them back itself, so the host must allow fields that it does not know.
 * An `analysis` with no `test` asks what can be asked of the file. `said` is explained in lasting-keys.ts.
 * With `storedAt`, the panel shows the history's result of that time.
 */
export type PanelState =
  | { view: 'analysis'; uri: string; fileName: string; analysis: AnalysisKeys; said?: AnalysisKeys; storedAt?: string }
  | { view: 'planner'; design: StudyDesign };

/**
 * The host sends only what belongs to its newest run. `edit` is the number of the last `run` or `plan`
 * that it received (0 before any), so the panel can tell an answer that its own typing has outdated.
 */
export type HostMessage =
  | { type: 'init'; catalog: Catalog; state: PanelState }
  /** With `analysis`, the host began this run itself (a command), and the form takes those keys. */
  | { type: 'started'; edit: number; analysis?: AnalysisKeys; said?: AnalysisKeys }
  /** The document was edited, so the keys that name its lines must follow them. The run in hand already does. */
  | { type: 'moved'; edit: number; moves: LineMoves }
  | { type: 'progress'; edit: number; stage: string; fraction?: number }
  /** The answer to an analysis that has no `test`. */
  | { type: 'suggestions'; edit: number; suggestions: SuggestedQuestion[]; overview?: Overview }
  /** The outcome without its plots, which are slow to make and to send. */
  | { type: 'verdict'; edit: number; outcome: Outcome }
  /** `storedAt`, an ISO time, marks a result from the history: it has no figures and no overview. */
  | { type: 'outcome'; edit: number; outcome: Outcome; storedAt?: string }
  | { type: 'comparison'; edit: number; comparison: Comparison }
  | { type: 'curve'; edit: number; curve: PowerCurve }
  | { type: 'problem'; edit: number; problem: Problem; overview?: Overview }
  | { type: 'cancelled'; edit: number }
  /** The data changed, and running again would not be quick. */
  | { type: 'stale' }
  /** The answer to `reveal` in a file that has no text to open: the rows around `line`. */
  | { type: 'excerpt'; line: number; rows: Overview['preview'] }
  /** The file has a new name or place. */
  | { type: 'renamed'; uri: string; fileName: string };

export type PanelMessage =
  | { type: 'ready' }
  /** The analysis has no `file`: a panel stays with its own document. */
  | { type: 'run'; edit: number; analysis: AnalysisKeys; said?: AnalysisKeys }
  | { type: 'plan'; edit: number; design: StudyDesign }
  | { type: 'cancel' }
  | { type: 'reveal'; line: number; character?: number; length?: number }
  | { type: 'copy'; format: CopyFormat }
  | { type: 'save'; what: 'analysis' | 'report' | 'rows' }
  /** As SVG; or, with `png`, those bytes in base 64. Only the page has a canvas to draw them on. */
  | { type: 'saveFigure'; id: string; png?: string }
  | { type: 'saveSample'; design: StudyDesign; n: number }
  /** Asks the user where the file has gone. */
  | { type: 'findFile' }
  | { type: 'followUp' };
