import type * as vscode from 'vscode';
import type { AnalysisKeys, Outcome } from '../../analysis/types';
import { Cancelled } from '../../common/monitor';
import type { Selection } from '../data/selection';
import { sourceOf } from '../data/source';
import { explain } from '../notify';
import type { SourceSpec } from '../worker/messages';
import type { PanelRun } from './channel';

export interface AnalysisRequest {
  uri: vscode.Uri;
  analysis: AnalysisKeys;
  selection?: Selection;
  /** Gets the analysis with the selection turned into keys. */
  onSelected(analysis: AnalysisKeys): void;
  onOutcome(outcome: Outcome): void;
}

/** One run, as the panel sees it: the verdict, a provisional outcome, the outcome, and the comparison; or a problem. */
export async function analyze(run: PanelRun, request: AnalysisRequest): Promise<Outcome> {
  const { uri, selection } = request;
  let { analysis } = request;
  let source: SourceSpec | undefined;
  const show = (outcome: Outcome): void => {
    request.onOutcome(outcome);
    run.send({ type: 'outcome', outcome });
  };
  try {
    source = await sourceOf(uri);
    if (selection) {
      analysis = { ...(await run.job('selection', { source, analysis, ...selection })), ...analysis };
      request.onSelected(analysis);
    }
    const outcome = await run.job('analyze', { source, analysis }, (early) =>
      early.figures.length > 0 ? show(early) : run.send({ type: 'verdict', outcome: early }),
    );
    show(outcome);
    run
      .job('compare', { source, analysis })
      .then((comparison) => run.send({ type: 'comparison', comparison }), logIfBug);
    return outcome;
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    // The form needs the file's columns most of all when the run has failed.
    const overview = source && (await run.job('overview', { source, analysis }).catch(logIfBug));
    run.send({ type: 'problem', problem: explain(error), overview });
    throw error;
  }
}

function logIfBug(error: unknown): undefined {
  if (!(error instanceof Cancelled)) explain(error);
  return undefined;
}
