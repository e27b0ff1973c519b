import type * as vscode from 'vscode';
import type { AnalysisKeys, Outcome, Overview } from '../../analysis/types';
import { Cancelled } from '../../common/monitor';
import type { SuggestedQuestion } from '../../protocol';
import type { Selection } from '../data/selection';
import { sourceOf } from '../data/source';
import { explain } from '../notify';
import type { DataJob } from '../worker/messages';
import type { PanelRun } from './channel';

/** What one run of a panel works on, and who hears of it. */
export interface RunSubject {
  uri: vscode.Uri;
  analysis: AnalysisKeys;
  selection?: Selection;
  /** Gets the analysis with the selection turned into keys. */
  onSelected(analysis: AnalysisKeys): void;
  /** Gets each answer just before the page does. A failed run has no outcome. */
  onAnswer(answer: { outcome?: Outcome; overview?: Overview }): void;
}

/** Runs a test. The page gets the verdict, a provisional outcome, the outcome, and the comparison; or a problem. */
export function analyze(run: PanelRun, subject: RunSubject): Promise<Outcome> {
  const show = (outcome: Outcome): void => {
    subject.onAnswer({ outcome, overview: outcome.overview });
    run.send({ type: 'outcome', outcome });
  };
  return withData(run, subject, async (data) => {
    const outcome = await run.job('analyze', data, (early) =>
      early.figures.length > 0 ? show(early) : run.send({ type: 'verdict', outcome: early }),
    );
    show(outcome);
    run.job('compare', data).then((comparison) => run.send({ type: 'comparison', comparison }), logIfBug);
    return outcome;
  });
}

/** Finds the questions that suit the data. Each keeps to the rows that were selected. */
export function suggest(run: PanelRun, subject: RunSubject): Promise<SuggestedQuestion[]> {
  return withData(run, subject, async (data) => {
    const selected = Object.entries(data.analysis).filter(([key]) => key === 'rows' || key === 'lines');
    const suggestions = (await run.job('suggest', data)).map((suggestion) => ({
      ...suggestion,
      analysis: { ...Object.fromEntries(selected), ...suggestion.analysis },
    }));
    const overview = await run.job('overview', data);
    subject.onAnswer({ overview });
    run.send({ type: 'suggestions', suggestions, overview });
    return suggestions;
  });
}

async function withData<T>(run: PanelRun, subject: RunSubject, answer: (data: DataJob) => Promise<T>): Promise<T> {
  const { uri, analysis, selection } = subject;
  let data: DataJob | undefined;
  try {
    data = { source: await sourceOf(uri), analysis };
    if (selection) {
      data.analysis = { ...(await run.job('selection', { ...data, ...selection })), ...analysis };
      subject.onSelected(data.analysis);
    }
    return await answer(data);
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    // The form needs the file's columns most of all when the run has failed.
    const overview = data && (await run.job('overview', data).catch(logIfBug));
    if (run.isNewest()) subject.onAnswer({ overview });
    run.send({ type: 'problem', problem: explain(error), overview });
    throw error;
  }
}

export function logIfBug(error: unknown): undefined {
  if (!(error instanceof Cancelled)) explain(error);
  return undefined;
}
