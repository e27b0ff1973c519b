import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import type { AnalysisKeys, Outcome, StudyDesign } from '../../analysis/types';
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

/** Opens panels, finds those that are open, and brings them back after a reload. */
export class Panels implements vscode.WebviewPanelSerializer {
  private readonly open = new Set<AnalysisPanel>();

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly history: History,
  ) {}

  /** The document of the panel that has the focus. */
  get activeUri(): vscode.Uri | undefined {
    return [...this.open].find(({ view }) => view.active)?.uri;
  }

  /** Runs an analysis in its panel. A failure shows there, and also rejects. */
  run(uri: vscode.Uri, analysis: AnalysisKeys, selection?: Selection): Promise<Outcome> {
    return this.panelFor(uri, analysis).start(analysis, selection);
  }

  showStored(entry: Entry): void {
    this.panelFor(vscode.Uri.parse(entry.uri), entry.analysis).showStored(entry);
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
    if (state.view === 'planner') new PlannerPanel(view, state.design);
    else this.track(view, vscode.Uri.parse(state.uri)).start(state.analysis).catch(alreadyShown);
  }

  /** Each test of each document has one panel. */
  private panelFor(uri: vscode.Uri, { test }: AnalysisKeys): AnalysisPanel {
    const panels = [...this.open];
    const existing = panels.find((panel) => same(panel.uri, uri) && panel.analysis.test === test);
    existing?.view.reveal(undefined, true);
    const neighbour = panels.findLast(({ view }) => view.visible)?.view.viewColumn;
    return existing ?? this.track(this.createView(neighbour ?? vscode.ViewColumn.Beside, true), uri);
  }

  private track(view: vscode.WebviewPanel, uri: vscode.Uri): AnalysisPanel {
    const panel = new AnalysisPanel(view, uri, this.history, (design) => this.plan(design));
    this.open.add(panel);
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
