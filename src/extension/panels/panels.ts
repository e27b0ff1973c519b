import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import type { AnalysisKeys, Outcome, StudyDesign } from '../../analysis/types';
import { Cancelled } from '../../common/monitor';
import type { SuggestedQuestion } from '../../protocol';
import type { Moved } from '../data/renames';
import { storedUri } from '../data/sample-files';
import type { Selection } from '../data/selection';
import { same } from '../data/uris';
import type { Entry } from '../history/format';
import type { History } from '../history/store';
import { panelType } from '../names';
import { alreadyShown, warn } from '../notify';
import { AnalysisPanel } from './analysis-panel';
import { panelHtml } from './html';
import { PlannerPanel } from './planner-panel';
import { isPanelState } from './validate';

/** What a command asks of a document's panel. */
export interface Invocation {
  uri: vscode.Uri;
  analysis: AnalysisKeys;
  selection?: Selection;
  /** A script is known by its keys: a menu passes none. */
  byScript?: boolean;
}

/** Opens panels, finds those that are open, and brings them back after a reload. */
export class Panels implements vscode.WebviewPanelSerializer {
  /** In the order in which they last had the focus. */
  private readonly open = new Set<AnalysisPanel>();
  private readonly lastCommands = new WeakMap<AnalysisPanel, { test: unknown; ended: Promise<unknown> }>();

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly history: History,
  ) {}

  /** The document of the panel that has the focus. */
  get activeUri(): vscode.Uri | undefined {
    return [...this.open].find(({ view }) => view.active)?.uri;
  }

  /** The key for the sheet that this workbook's panel shows, so that the next question does not ask for it again. */
  chosenSheet(uri: vscode.Uri): AnalysisKeys {
    const sheet = this.existing(uri)?.analysis.sheet;
    return sheet === undefined ? {} : { sheet };
  }

  /** Runs a test in its document's panel. A failure shows there, and also rejects. */
  run({ uri, analysis, selection, byScript }: Invocation): Promise<Outcome> {
    const panel = this.panelFor(uri);
    const last = this.lastCommands.get(panel);
    const start = (): Promise<Outcome> =>
      this.open.has(panel) ? panel.start(analysis, selection) : Promise.reject(new Cancelled('The panel has closed.'));
    // A script may start several tests of one file at once, and expects a result from each.
    const running = byScript && last && last.test !== analysis.test ? last.ended.then(start) : start();
    this.lastCommands.set(panel, { test: analysis.test, ended: running.catch(alreadyShown) });
    return running;
  }

  suggest({ uri, analysis, selection }: Invocation): Promise<SuggestedQuestion[]> {
    const keys = Object.entries(analysis).filter(([key]) => key !== 'test');
    return this.panelFor(uri).suggest(Object.fromEntries(keys), selection);
  }

  showStored(entry: Entry): void {
    this.panelFor(storedUri(entry.uri)).showStored(entry);
  }

  follow(moved: Moved): void {
    for (const panel of this.open) {
      const uri = moved(panel.uri);
      if (uri) panel.moveTo(uri);
    }
  }

  plan(design: StudyDesign): void {
    new PlannerPanel(this.createView(vscode.ViewColumn.Active, false), design);
  }

  async deserializeWebviewPanel(view: vscode.WebviewPanel, state: unknown): Promise<void> {
    if (!isPanelState(state)) {
      view.dispose();
      return void warn('A Rankwise panel could not be restored. Its results are in the Rankwise history.');
    }
    this.prepare(view);
    if (state.view === 'planner') return void new PlannerPanel(view, state.design);
    const { uri, analysis } = state;
    const panel = this.track(view, storedUri(uri));
    (analysis.test === undefined ? panel.suggest(analysis) : panel.start(analysis)).catch(alreadyShown);
  }

  /** The first release had a panel for each test, so a restored window may have several for one document. */
  private existing(uri: vscode.Uri): AnalysisPanel | undefined {
    return [...this.open].findLast((panel) => same(panel.uri, uri));
  }

  private panelFor(uri: vscode.Uri): AnalysisPanel {
    const existing = this.existing(uri);
    existing?.view.reveal(undefined, true);
    const neighbour = [...this.open].findLast(({ view }) => view.visible)?.view.viewColumn;
    return existing ?? this.track(this.createView(neighbour ?? vscode.ViewColumn.Beside, true), uri);
  }

  private track(view: vscode.WebviewPanel, uri: vscode.Uri): AnalysisPanel {
    const panel = new AnalysisPanel(view, uri, this.history, (design) => this.plan(design));
    this.open.add(panel);
    view.onDidChangeViewState(() => view.active && this.open.delete(panel) && this.open.add(panel));
    view.onDidDispose(() => this.open.delete(panel));
    return panel;
  }

  private createView(viewColumn: vscode.ViewColumn, preserveFocus: boolean): vscode.WebviewPanel {
    // A hidden panel keeps its page, and so whatever was half typed in its form.
    const options = { retainContextWhenHidden: true };
    return this.prepare(
      vscode.window.createWebviewPanel(panelType, 'Rankwise', { viewColumn, preserveFocus }, options),
    );
  }

  private prepare(view: vscode.WebviewPanel): vscode.WebviewPanel {
    const own = (path: string): vscode.Uri => vscode.Uri.joinPath(this.extensionUri, path);
    const read = (path: string): string => readFileSync(own(path).fsPath, 'utf8');
    view.iconPath = { light: own('media/mark-light.svg'), dark: own('media/mark-dark.svg') };
    view.webview.options = { enableScripts: true, localResourceRoots: [] };
    view.webview.html = panelHtml(read('dist/webview.js'), read('dist/webview.css'));
    return view;
  }
}
