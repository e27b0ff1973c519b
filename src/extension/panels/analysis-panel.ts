import type * as vscode from 'vscode';
import { catalog } from '../../analysis/catalog';
import type { AnalysisKeys, Outcome, Overview, StudyDesign } from '../../analysis/types';
import { InputError } from '../../common/input-error';
import type { Json } from '../../common/note';
import { quoted } from '../../common/words';
import type { PanelMessage, PanelState, SuggestedQuestion } from '../../protocol';
import { withKept } from '../../protocol/lasting-keys';
import { namesLines } from '../../protocol/moved-lines';
import { questionAsked } from '../../protocol/questions';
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
import { PanelKeys, type PanelRequest } from './panel-keys';

/** Excel holds its lock for a moment after the last write, and letting go of it is no change that a watcher sees. */
const lockPatienceMs = 1500;

/** The panel of one document: it runs whatever its form or a command asks, and follows the data. */
export class AnalysisPanel implements PanelContent {
  private readonly keys = new PanelKeys();
  /** The version of the data, and of a workbook the sheet, that the line numbers of the keys refer to. */
  private numbered?: { version: string; sheet?: Json; hashes: Int32Array };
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
      analysis: this.keys.analysis,
      said: this.keys.said,
    };
  }

  /** Runs a test that did not come from the form, which takes its keys. */
  async start(request: PanelRequest): Promise<Outcome> {
    void this.recorder.flush();
    this.take(request);
    const outcome = await this.run(answerTest, { fillsForm: true, selection: request.selection });
    await this.recorder.flush();
    return outcome;
  }

  async suggest(request: PanelRequest): Promise<SuggestedQuestion[]> {
    this.take(request);
    const found = await this.run(listQuestions, { fillsForm: true, selection: request.selection });
    return found.map((suggestion) => ({ ...suggestion, analysis: withKept(suggestion.analysis, this.keys.analysis) }));
  }

  /** Runs the keys that the page holds: after an edit of its form, or after a reload. */
  async runKeys(analysis: AnalysisKeys, said?: AnalysisKeys): Promise<void> {
    this.keys.replace(analysis, said);
    await this.runAgain().catch(alreadyShown);
  }

  showStored({ analysis, result, story, sources, followUp, time }: HistoryEntry): void {
    this.take({ analysis });
    const run = this.begin(true);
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
    if (message.type === 'run') return this.runKeys(message.analysis, message.said);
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
    await this.runAgain().catch(alreadyShown);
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
    const { uri } = this;
    const { analysis } = this.keys;
    const { line } = place;
    if (!isBinary(uri) && !this.shown.overview?.origin) return reveal(uri, place, this.view.viewColumn);
    const rows = await this.channel.sideJob('excerpt', { source: await sourceOf(uri), analysis, line }).catch(logIfBug);
    if (analysis === this.keys.analysis) this.channel.tell({ type: 'excerpt', line, rows: rows ?? [] });
  }

  private dataChanged(quick: boolean): void {
    if (!quick || !this.view.visible) return this.channel.send({ type: 'stale' });
    const running = this.runAgain();
    const { current } = this.channel;
    running.catch((error: unknown) => {
      if (error instanceof InputError && isBinary(this.uri) && current?.isNewest())
        this.retry = setTimeout(() => void this.runAgain().catch(alreadyShown), lockPatienceMs);
    });
  }

  private take(request: PanelRequest): void {
    this.keys.ask(request);
    // Keys that were brought whole name the lines of the document as it is now.
    if (!request.from) this.numbered = undefined;
  }

  private runAgain(): Promise<unknown> {
    return this.run<unknown>(this.keys.analysis.test === undefined ? listQuestions : answerTest, { fillsForm: false });
  }

  private run<T>(
    answer: (run: PanelRun, subject: RunSubject) => Promise<T>,
    { fillsForm, selection }: { fillsForm: boolean; selection?: Selection },
  ): Promise<T> {
    const run = this.begin(fillsForm);
    const asked = this.keys.analysis;
    return this.follower.track((answered, version) =>
      answer(run, {
        source: () => sourceOf(this.uri),
        asked,
        analysis: async (source) => {
          await this.followLines(run, source, version);
          if (selection) await this.select(run, source, selection);
          return this.keys.analysis;
        },
        onAnswer: ({ outcome, overview }) => {
          answered();
          this.shown = { outcome, overview };
          if (!outcome || outcome.provisional) return;
          const digest = this.numbered && digestOfLines(this.numbered.hashes);
          this.recorder.offer(this.uri, { ...outcome, analysis: this.keys.analysis }, { version, digest });
        },
      }),
    );
  }

  /** If the data have changed, makes the keys name the lines to which their rows have moved. */
  private async followLines(run: PanelRun, source: SourceSpec, version: string): Promise<void> {
    const { analysis } = this.keys;
    const { sheet } = analysis;
    const before = this.numbered?.sheet === sheet ? this.numbered : undefined;
    if (version === before?.version) return;
    // The rows of a binary file have to be read to be compared, which is worth it only once the keys name some.
    if (isBinary(this.uri) && !namesLines(analysis)) return void (this.numbered = undefined);
    const job = isBinary(this.uri) ? 'followRows' : 'followLines';
    const { hashes, moves } = await run.job(job, { source, analysis, before: before?.hashes });
    this.numbered = { version, sheet, hashes };
    if (!moves) return;
    this.keys.follow(moves);
    this.channel.tellOfEdit(moves);
  }

  private async select(run: PanelRun, source: SourceSpec, selection: Selection): Promise<void> {
    const analysis = { format: this.keys.formatOfFile };
    this.keys.select(await run.job('selection', { source, analysis, ...selection }));
    this.announce(run, true);
  }

  private begin(fillsForm: boolean): PanelRun {
    clearTimeout(this.retry);
    const run = this.channel.begin();
    this.announce(run, fillsForm);
    return run;
  }

  private announce(run: PanelRun, fillsForm: boolean): void {
    const { analysis, said } = this.keys;
    this.showTitle();
    run.send(fillsForm ? { type: 'started', analysis, said } : { type: 'started' });
  }

  private showTitle(): void {
    const { analysis } = this.keys;
    const title = analysis.test === undefined ? suggestTitle : (questionAsked(catalog, analysis)?.title ?? 'Rankwise');
    this.view.title = `${title} · ${baseNameOf(this.uri)}`;
  }
}
