import type { AnalysisKeys, Outcome, Overview } from '../../analysis/types';
import { Cancelled } from '../../common/monitor';
import type { SuggestedQuestion } from '../../protocol';
import { explain } from '../notify';
import type { DataJob, SourceSpec } from '../worker/messages';
import type { PanelRun } from './channel';

/** What one run of a panel works on, and who hears of it. */
export interface RunSubject {
  source(): Promise<SourceSpec>;
  /** The keys as they were asked. */
  asked: AnalysisKeys;
  /** The keys to run: with a selection turned into keys, and line numbers that follow the last edit. */
  analysis(source: SourceSpec): Promise<AnalysisKeys>;
  /** Gets each answer just before the page does. A failed run has no outcome. */
  onAnswer(answer: { outcome?: Outcome; overview?: Overview }): void;
}

/** Runs a test. The page gets the verdict, a provisional outcome, the outcome, and the comparison; or a problem. */
export function answerTest(run: PanelRun, subject: RunSubject): Promise<Outcome> {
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

/** Finds the questions that suit the data. */
export function listQuestions(run: PanelRun, subject: RunSubject): Promise<SuggestedQuestion[]> {
  return withData(run, subject, async (data) => {
    const suggestions = await run.job('suggest', data);
    const overview = await run.job('overview', data);
    subject.onAnswer({ overview });
    run.send({ type: 'suggestions', suggestions, overview });
    return suggestions;
  });
}

async function withData<T>(run: PanelRun, subject: RunSubject, answer: (data: DataJob) => Promise<T>): Promise<T> {
  let data: DataJob | undefined;
  try {
    data = { source: await subject.source(), analysis: subject.asked };
    data.analysis = await subject.analysis(data.source);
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
