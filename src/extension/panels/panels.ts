import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import type { Outcome, StudyDesign } from '../../analysis/types';
import { Cancelled } from '../../common/monitor';
import type { SuggestedQuestion } from '../../protocol';
import type { Moved, Renames } from '../data/renames';
import { isSameUri, storedUri } from '../data/uris';
import type { HistoryEntry } from '../history/format';
import type { History } from '../history/store';
import { panelType } from '../names';
import { alreadyShown, warn } from '../notify';
import { AnalysisPanel } from './analysis-panel';
import { panelHtml } from './html';
import type { PanelRequest } from './panel-keys';
import { PlannerPanel } from './planner-panel';
import { isPanelState } from './validate';

/** What a command asks of a document's panel. */
export interface Invocation extends PanelRequest {
  uri: vscode.Uri;
  /** A script is known by its keys: a menu passes none. Its panel does not take the focus. */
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
    private readonly renames: Renames,
  ) {}

  /** The document of the panel that has the focus. */
  get activeUri(): vscode.Uri | undefined {
    return [...this.open].find(({ view }) => view.active)?.uri;
  }

  /** Runs a test in its document's panel. A failure shows there, and also rejects. */
  run(invocation: Invocation): Promise<Outcome> {
    const { uri, analysis, byScript } = invocation;
    const panel = this.panelFor(uri, { takesFocus: !byScript });
    const last = this.lastCommands.get(panel);
    const start = (): Promise<Outcome> =>
      this.open.has(panel) ? panel.start(invocation) : Promise.reject(new Cancelled('The panel has closed.'));
    // A script may start several tests of one file at once, and expects a result from each.
    const running = byScript && last && last.test !== analysis.test ? last.ended.then(start) : start();
    this.lastCommands.set(panel, { test: analysis.test, ended: running.catch(alreadyShown) });
    return running;
  }

  suggest({ uri, analysis, byScript, ...question }: Invocation): Promise<SuggestedQuestion[]> {
    const keys = Object.entries(analysis).filter(([key]) => key !== 'test');
    return this.panelFor(uri, { takesFocus: !byScript }).suggest({ ...question, analysis: Object.fromEntries(keys) });
  }

  showStored(entry: HistoryEntry): void {
    // The focus stays in the list, so that the arrow keys go on to the next result.
    this.panelFor(storedUri(entry.uri), { takesFocus: false }).showStored(entry);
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
    if (state.view === 'planner') return void new PlannerPanel(this.prepare(view), state.design);
    // A panel in the background is restored only when it is shown, and its file may have been renamed before that.
    const uri = await this.renames.whereIs(storedUri(state.uri));
    const { entries } = state.storedAt ? await this.history.contents() : { entries: [] };
    const stored = entries.find((entry) => entry.time === state.storedAt && isSameUri(storedUri(entry.uri), uri));
    const panel = this.track(this.prepare(view), uri);
    if (stored) panel.showStored(stored);
    else void panel.runKeys(state.analysis, state.said);
  }

  /** The first release had a panel for each test, so a restored window may have several for one document. */
  private existing(uri: vscode.Uri): AnalysisPanel | undefined {
    return [...this.open].findLast((panel) => isSameUri(panel.uri, uri));
  }

  private panelFor(uri: vscode.Uri, { takesFocus }: { takesFocus: boolean }): AnalysisPanel {
    const existing = this.existing(uri);
    existing?.view.reveal(undefined, !takesFocus);
    return existing ?? this.track(this.createView(this.sharedColumn(), !takesFocus), uri);
  }

  /** A new panel learns its column only later. Until then, it is in the active one if it took the focus. */
  private sharedColumn(): vscode.ViewColumn {
    const neighbour = [...this.open].findLast(({ view }) => view.visible)?.view;
    return neighbour?.viewColumn ?? (neighbour?.active ? vscode.ViewColumn.Active : vscode.ViewColumn.Beside);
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
