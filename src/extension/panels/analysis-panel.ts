import type * as vscode from 'vscode';
import { catalog } from '../../analysis/catalog';
import type { AnalysisKeys, Outcome, Overview, StudyDesign } from '../../analysis/types';
import { InputError } from '../../common/input-error';
import { Cancelled } from '../../common/monitor';
import { quoted } from '../../common/words';
import type { PanelMessage, PanelState, SuggestedQuestion } from '../../protocol';
import { keptOfDesign, keptOfFile, keysNamed, saidAfter, SELECTION_KEYS, withKept } from '../../protocol/lasting-keys';
import { withLinesMoved } from '../../protocol/moved-lines';
import { Follower } from '../data/follower';
import { NoLastingName } from '../data/lasting-name';
import { digestOfLines } from '../data/line-hashes';
import { askWhereFileIs } from '../data/renames';
import { isBinary, sourceOf } from '../data/source';
import { reveal, type Selection } from '../data/text-editor';
import { baseNameOf } from '../data/uris';
import { copyOutcome } from '../exports/copy';
import { offerCopyOfData, saveAnalysis, saveFigure, saveReport, saveRows } from '../exports/save';
import type { HistoryEntry } from '../history/format';
import { Recorder } from '../history/recorder';
import type { History } from '../history/store';
import { suggestTitle } from '../names';
import { alreadyShown } from '../notify';
import type { SourceSpec } from '../worker/messages';
import { answerTest, listQuestions, logIfBug, type RunSubject } from './answers';
import { Channel, type PanelContent, type PanelRun } from './channel';

/** Excel holds its lock for a moment after the last write, and letting go of it is no change that a watcher sees. */
const lockPatienceMs = 1500;

/** A question that does not come from the panel's form. */
export interface PanelRequest {
  analysis: AnalysisKeys;
  selection?: Selection;
  /**
   * Present where it comes from a menu, and so takes over what the user has said of the file. An earlier selection
   * lasts only if the menu was opened from the panel.
   */
  from?: 'panel' | 'file';
}

/** The panel of one document: it runs whatever its form or a command asks, and follows the data. */
export class AnalysisPanel implements PanelContent {
  private analysis: AnalysisKeys = {};
  private said: AnalysisKeys = {};
  /** The keys that the last selection gave. */
  private selected: AnalysisKeys = {};
  /** The text that the line numbers of these keys, and of the page, refer to. */
  private text?: { version: string; hashes: Int32Array; digest: string };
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
    return {
      view: 'analysis',
      uri: this.uri.toString(),
      fileName: baseNameOf(this.uri),
      analysis: this.analysis,
      said: this.said,
    };
  }

  /** Runs a test that did not come from the form, which takes its keys. */
  async start(question: PanelRequest): Promise<Outcome> {
    void this.recorder.flush();
    const outcome = await this.run(answerTest, this.keysFor(question), {
      fillsForm: true,
      selection: question.selection,
    });
    await this.recorder.flush();
    return outcome;
  }

  async suggest(question: PanelRequest): Promise<SuggestedQuestion[]> {
    const found = await this.run(listQuestions, this.keysFor(question), {
      fillsForm: true,
      selection: question.selection,
    });
    return found.map((suggestion) => ({ ...suggestion, analysis: withKept(suggestion.analysis, this.analysis) }));
  }

  /** Asks again what the panel asked before a reload. */
  restore(analysis: AnalysisKeys, said = saidAfter({}, {}, analysis, catalog)): void {
    this.said = said;
    this.selected = keysNamed(said, ['columns']);
    this.runFromForm(analysis).catch(alreadyShown);
  }

  showStored({ analysis, result, story, sources, followUp, time }: HistoryEntry): void {
    const run = this.begin(this.keysFor({ analysis }), true);
    this.follower.pause();
    const outcome = { analysis, result, story, sources, followUp, figures: [], plotted: {}, provisional: false };
    this.shown = { outcome };
    run.send({ type: 'outcome', outcome, storedAt: time });
  }

  moveTo(uri: vscode.Uri): void {
    void this.recorder.flush();
    this.uri = uri;
    this.showTitle();
    this.channel.tell({ type: 'renamed', uri: uri.toString(), fileName: baseNameOf(uri) });
    this.follower.moveTo(uri);
  }

  async receive(message: PanelMessage): Promise<unknown> {
    if (message.type === 'run') {
      this.said = message.said ?? this.said;
      return this.runFromForm(message.analysis).catch(alreadyShown);
    }
    if (message.type === 'findFile') return this.findFile();
    if (message.type === 'reveal') return this.reveal(message);
    const { outcome } = this.shown;
    try {
      return outcome && (await this.export(message, outcome));
    } catch (error) {
      if (!(error instanceof NoLastingName)) throw error;
      return void offerCopyOfData(error.message, this.uri, (copy) => this.moveTo(copy));
    }
  }

  private async findFile(): Promise<void> {
    const found = await askWhereFileIs(this.uri);
    if (!found) return;
    this.moveTo(found);
    await this.runFromForm(this.analysis).catch(alreadyShown);
  }

  private async export(message: PanelMessage, outcome: Outcome): Promise<void> {
    const { uri } = this;
    if (message.type === 'copy') return copyOutcome(message.format, outcome, uri);
    if (message.type === 'saveFigure') return saveFigure(outcome, message, uri);
    if (message.type === 'followUp') return this.openPlanner(outcome.followUp ?? (await this.followUpOf(outcome)));
    if (message.type !== 'save') return;
    if (message.what === 'rows' && !(await this.follower.isUpToDate()))
      throw new InputError(`${quoted(baseNameOf(uri))} may have changed since this result. Run the test again first.`);
    return { report: saveReport, analysis: saveAnalysis, rows: saveRows }[message.what](outcome, uri);
  }

  /** A result from the history may lack its follow-up. The file gives it again, if it still gives that result. */
  private async followUpOf({ analysis, result }: Outcome): Promise<StudyDesign> {
    const again = await this.channel.sideJob('analyze', { source: await sourceOf(this.uri), analysis });
    if (Math.abs(again.result.statistic - result.statistic) > 1e-6 * Math.abs(result.statistic))
      throw new InputError(`${quoted(baseNameOf(this.uri))} no longer gives this result. Run the test again first.`);
    if (!again.followUp) throw new InputError('The planner cannot simulate a study of this design.');
    return again.followUp;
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
    return this.run<unknown>(analysis.test === undefined ? listQuestions : answerTest, analysis, { fillsForm: false });
  }

  private run<T>(
    answer: (run: PanelRun, subject: RunSubject) => Promise<T>,
    analysis: AnalysisKeys,
    { fillsForm, selection }: { fillsForm: boolean; selection?: Selection },
  ): Promise<T> {
    const run = this.begin(analysis, fillsForm);
    return this.follower.track((answered, version) =>
      answer(run, {
        source: () => sourceOf(this.uri),
        asked: analysis,
        analysis: async (source) => {
          await this.followLines(run, source, version);
          if (selection) await this.select(run, source, selection);
          return this.analysis;
        },
        onAnswer: ({ outcome, overview }) => {
          answered();
          this.shown = { outcome, overview };
          const data = { version, digest: this.text?.digest };
          if (outcome && !outcome.provisional)
            this.recorder.offer(this.uri, { ...outcome, analysis: this.analysis }, data);
        },
      }),
    );
  }

  /** The keys that a question runs with. One that brings all of its own replaces what was said. */
  private keysFor({ analysis, selection, from }: PanelRequest): AnalysisKeys {
    if (!from) {
      // Its line numbers refer to the document as it is now.
      [this.said, this.selected, this.text] = [saidAfter({}, {}, analysis, catalog), {}, undefined];
      return analysis;
    }
    const isOutdated = (name: string): boolean =>
      SELECTION_KEYS.includes(name) && (!!selection || (from === 'file' && name in this.selected));
    this.said = keysNamed(
      this.said,
      Object.keys(this.said).filter((name) => !isOutdated(name)),
    );
    if (from === 'file') this.selected = {};
    return { ...analysis, ...keptOfFile(this.said), ...keptOfDesign(this.said, analysis.test, catalog) };
  }

  /** If the text has changed, makes the keys name the lines to which their rows have moved. */
  private async followLines(run: PanelRun, source: SourceSpec, version: string): Promise<void> {
    if (isBinary(this.uri) || version === this.text?.version) return;
    const { hashes, moves } = await run.job('lines', { source, before: this.text?.hashes });
    if (!run.isNewest()) throw new Cancelled('A newer request took its place.');
    this.text = { version, hashes, digest: digestOfLines(hashes) };
    if (!moves) return;
    [this.analysis, this.said] = [withLinesMoved(this.analysis, moves), withLinesMoved(this.said, moves)];
    this.channel.tellOfEdit(moves);
  }

  private async select(run: PanelRun, source: SourceSpec, selection: Selection): Promise<void> {
    const { block, ...format } = (this.analysis.format ?? {}) as AnalysisKeys;
    const selected = await run.job('selection', { source, analysis: { format }, ...selection });
    if (!run.isNewest()) throw new Cancelled('A newer request took its place.');
    // The selection's `format` is the analysis's own with a new block. Selected rows count from the top of the file.
    const picksRows = 'rows' in selected || 'lines' in selected;
    const layout: AnalysisKeys = selected.format ? { format: selected.format } : block && picksRows ? { format } : {};
    this.selected = selected;
    this.said = { ...this.said, ...selected, ...layout };
    this.adopt(run, { ...selected, ...this.analysis, ...layout }, true);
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
    run.send(fillsForm ? { type: 'started', analysis, said: this.said } : { type: 'started' });
  }

  private showTitle(): void {
    const { test } = this.analysis;
    const title =
      test === undefined ? suggestTitle : (catalog.tests.find(({ id }) => id === test)?.title ?? 'Rankwise');
    this.view.title = `${title} · ${baseNameOf(this.uri)}`;
  }
}
