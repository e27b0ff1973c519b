import type * as vscode from 'vscode';
import type { AnalysisKeys, Outcome, StudyDesign } from '../../analysis/types';
import type { PanelMessage, PanelState } from '../../protocol';
import { Follower } from '../data/follower';
import { reveal } from '../data/reveal';
import type { Selection } from '../data/selection';
import { nameOf } from '../data/uris';
import { descriptorOf } from '../descriptors';
import { copyOutcome } from '../exports/copy';
import { saveAnalysis, saveFigure, saveReport } from '../exports/save';
import type { Entry } from '../history/format';
import { Recorder } from '../history/recorder';
import type { History } from '../history/store';
import { alreadyShown } from '../notify';
import { analyze } from './analyze';
import { Channel, type PanelContent, type PanelRun } from './channel';

/** The panel of one document: it runs whatever its form or a command asks, and follows the data. */
export class AnalysisPanel implements PanelContent {
  analysis: AnalysisKeys = {};
  private outcome?: Outcome;
  private readonly channel: Channel;
  private readonly follower: Follower;
  private readonly recorder: Recorder;

  constructor(
    readonly view: vscode.WebviewPanel,
    readonly uri: vscode.Uri,
    history: History,
    private readonly openPlanner: (design: StudyDesign) => void,
  ) {
    this.channel = new Channel(view, this);
    this.recorder = new Recorder(history, uri);
    this.follower = new Follower(uri, (quick) => {
      if (quick && view.visible) this.run(this.analysis, false).catch(alreadyShown);
      else this.channel.send({ type: 'stale' });
    });
    view.onDidChangeViewState(() => this.follower.check());
    view.onDidDispose(() => {
      this.follower.dispose();
      void this.recorder.flush();
    });
  }

  state(): PanelState {
    return { view: 'analysis', uri: this.uri.toString(), fileName: nameOf(this.uri), analysis: this.analysis };
  }

  /** Runs an analysis that did not come from the form, which takes its keys. */
  async start(analysis: AnalysisKeys, selection?: Selection): Promise<Outcome> {
    void this.recorder.flush();
    const outcome = await this.run(analysis, true, selection);
    await this.recorder.flush();
    return outcome;
  }

  showStored({ analysis, result, story, sources, time }: Entry): void {
    const run = this.channel.begin();
    this.follower.pause();
    this.adopt(run, analysis, true);
    this.outcome = { analysis, result, story, sources, figures: [], plotted: {}, provisional: false };
    run.send({ type: 'outcome', outcome: this.outcome, storedAt: time });
  }

  async receive(message: PanelMessage): Promise<unknown> {
    const { outcome, uri } = this;
    if (message.type === 'run') return this.run(message.analysis, false).catch(alreadyShown);
    if (message.type === 'reveal') return reveal(uri, message, this.view.viewColumn);
    if (!outcome) return;
    if (message.type === 'copy') return copyOutcome(message.format, outcome, uri);
    if (message.type === 'save') return (message.what === 'report' ? saveReport : saveAnalysis)(outcome, uri);
    if (message.type === 'saveFigure') return saveFigure(outcome, message.id, uri);
    if (message.type === 'followUp' && outcome.followUp) this.openPlanner(outcome.followUp);
  }

  private run(analysis: AnalysisKeys, fillsForm: boolean, selection?: Selection): Promise<Outcome> {
    const run = this.channel.begin();
    this.adopt(run, analysis, fillsForm);
    return this.follower.track((answered) =>
      analyze(run, {
        uri: this.uri,
        analysis,
        selection,
        onSelected: (selected) => this.adopt(run, selected, true),
        onOutcome: (outcome) => {
          answered();
          this.outcome = outcome;
          if (!outcome.provisional) this.recorder.offer({ ...outcome, analysis: this.analysis });
        },
      }),
    );
  }

  private adopt(run: PanelRun, analysis: AnalysisKeys, fillsForm: boolean): void {
    this.analysis = analysis;
    this.view.title = `${descriptorOf(analysis.test)?.title ?? 'Rankwise'} · ${nameOf(this.uri)}`;
    run.send({ type: 'started', analysis: fillsForm ? analysis : undefined });
  }
}
