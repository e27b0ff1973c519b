import type * as vscode from 'vscode';
import type { AnalysisKeys, Outcome, Overview, StudyDesign } from '../../analysis/types';
import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';
import type { PanelMessage, PanelState, SuggestedQuestion } from '../../protocol';
import { Follower } from '../data/follower';
import { NoLastingName } from '../data/lasting-name';
import { reveal } from '../data/reveal';
import type { Selection } from '../data/selection';
import { isBinary, sourceOf } from '../data/source';
import { nameOf } from '../data/uris';
import { descriptorOf } from '../descriptors';
import { copyOutcome } from '../exports/copy';
import { offerCopyOfData, saveAnalysis, saveFigure, saveReport, saveRows } from '../exports/save';
import type { Entry } from '../history/format';
import { Recorder } from '../history/recorder';
import type { History } from '../history/store';
import { suggestTitle } from '../names';
import { alreadyShown } from '../notify';
import { analyze, logIfBug, suggest, type RunSubject } from './analyze';
import { Channel, type PanelContent, type PanelRun } from './channel';

/** Excel holds its lock for a moment after the last write, and letting go of it is no change that a watcher sees. */
const lockPatienceMs = 1500;

/** The panel of one document: it runs whatever its form or a command asks, and follows the data. */
export class AnalysisPanel implements PanelContent {
  analysis: AnalysisKeys = {};
  private shown: { outcome?: Outcome; overview?: Overview } = {};
  private retry?: NodeJS.Timeout;
  private readonly channel: Channel;
  private readonly follower: Follower;
  private readonly recorder: Recorder;

  constructor(
    readonly view: vscode.WebviewPanel,
    public uri: vscode.Uri,
    history: History,
    private readonly openPlanner: (design: StudyDesign) => void,
  ) {
    this.channel = new Channel(view, this);
    this.recorder = new Recorder(history);
    this.follower = new Follower(uri, (quick) => this.dataChanged(quick));
    view.onDidChangeViewState(() => this.follower.check());
    view.onDidDispose(() => {
      clearTimeout(this.retry);
      this.follower.dispose();
      void this.recorder.flush();
    });
  }

  state(): PanelState {
    return { view: 'analysis', uri: this.uri.toString(), fileName: nameOf(this.uri), analysis: this.analysis };
  }

  /** Runs a test that did not come from the form, which takes its keys. */
  async start(analysis: AnalysisKeys, selection?: Selection): Promise<Outcome> {
    void this.recorder.flush();
    const outcome = await this.run(analyze, analysis, { fillsForm: true, selection });
    await this.recorder.flush();
    return outcome;
  }

  suggest(analysis: AnalysisKeys, selection?: Selection): Promise<SuggestedQuestion[]> {
    return this.run(suggest, analysis, { fillsForm: true, selection });
  }

  showStored({ analysis, result, story, sources, time }: Entry): void {
    const run = this.begin(analysis, true);
    this.follower.pause();
    const outcome = { analysis, result, story, sources, figures: [], plotted: {}, provisional: false };
    this.shown = { outcome };
    run.send({ type: 'outcome', outcome, storedAt: time });
  }

  moveTo(uri: vscode.Uri): void {
    void this.recorder.flush();
    this.uri = uri;
    this.showTitle();
    this.channel.tell({ type: 'renamed', uri: uri.toString(), fileName: nameOf(uri) });
    this.follower.moveTo(uri);
  }

  async receive(message: PanelMessage): Promise<unknown> {
    if (message.type === 'run') return this.runFromForm(message.analysis).catch(alreadyShown);
    if (message.type === 'reveal') return this.reveal(message);
    const { outcome } = this.shown;
    try {
      return outcome && (await this.export(message, outcome));
    } catch (error) {
      if (!(error instanceof NoLastingName)) throw error;
      return void offerCopyOfData(error.message, this.uri, (copy) => this.moveTo(copy));
    }
  }

  private async export(message: PanelMessage, outcome: Outcome): Promise<void> {
    const { uri } = this;
    if (message.type === 'copy') return copyOutcome(message.format, outcome, uri);
    if (message.type === 'saveFigure') return saveFigure(outcome, message, uri);
    if (message.type === 'followUp' && outcome.followUp) return this.openPlanner(outcome.followUp);
    if (message.type !== 'save') return;
    if (message.what === 'rows' && !(await this.follower.isUpToDate()))
      throw new InputError(`${quoted(nameOf(uri))} may have changed since this result. Run the test again first.`);
    return { report: saveReport, analysis: saveAnalysis, rows: saveRows }[message.what](outcome, uri);
  }

  /** Shows a line in the editor; or in the panel, where the file has no text that holds it. */
  private async reveal(place: Extract<PanelMessage, { type: 'reveal' }>): Promise<void> {
    const { uri, analysis } = this;
    const { line } = place;
    if (!isBinary(uri) && !this.shown.overview?.origin) return reveal(uri, place, this.view.viewColumn);
    const rows = await this.channel.sideJob('excerpt', { source: await sourceOf(uri), analysis, line }).catch(logIfBug);
    if (analysis === this.analysis) this.channel.tell({ type: 'excerpt', line, rows: rows ?? [] });
  }

  private dataChanged(quick: boolean): void {
    if (!quick || !this.view.visible) return this.channel.send({ type: 'stale' });
    const { analysis } = this;
    this.runFromForm(analysis).catch((error: unknown) => {
      if (error instanceof InputError && isBinary(this.uri) && analysis === this.analysis)
        this.retry = setTimeout(() => void this.runFromForm(analysis).catch(alreadyShown), lockPatienceMs);
    });
  }

  private runFromForm(analysis: AnalysisKeys): Promise<unknown> {
    return this.run<unknown>(analysis.test === undefined ? suggest : analyze, analysis, { fillsForm: false });
  }

  private run<T>(
    answer: (run: PanelRun, subject: RunSubject) => Promise<T>,
    analysis: AnalysisKeys,
    { fillsForm, selection }: { fillsForm: boolean; selection?: Selection },
  ): Promise<T> {
    const run = this.begin(analysis, fillsForm);
    return this.follower.track((answered) =>
      answer(run, {
        uri: this.uri,
        analysis,
        selection,
        onSelected: (selected) => this.adopt(run, selected, true),
        onAnswer: ({ outcome, overview }) => {
          answered();
          this.shown = { outcome, overview };
          if (outcome && !outcome.provisional) this.recorder.offer(this.uri, { ...outcome, analysis: this.analysis });
        },
      }),
    );
  }

  private begin(analysis: AnalysisKeys, fillsForm: boolean): PanelRun {
    clearTimeout(this.retry);
    const run = this.channel.begin();
    this.adopt(run, analysis, fillsForm);
    return run;
  }

  private adopt(run: PanelRun, analysis: AnalysisKeys, fillsForm: boolean): void {
    this.analysis = analysis;
    this.showTitle();
    run.send({ type: 'started', analysis: fillsForm ? analysis : undefined });
  }

  private showTitle(): void {
    const { test } = this.analysis;
    const title = test === undefined ? suggestTitle : (descriptorOf(test)?.title ?? 'Rankwise');
    this.view.title = `${title} · ${nameOf(this.uri)}`;
  }
}
