import * as vscode from 'vscode';
import { catalog } from '../analysis/catalog';
import { defaultDesign } from '../report/planner-design';
import { Renames } from './data/renames';
import { rememberExportsIn } from './exports/save-as';
import { registerHeaderHover } from './history/hover';
import { History } from './history/store';
import { registerHistoryView } from './history/view';
import { commands, panelType } from './names';
import { closeLog, command } from './notify';
import { Panels } from './panels/panels';
import { registerRunLens } from './saved/document';
import { runSaved } from './saved/run';
import { registerTestCommands, trySample } from './test-commands';

/** Only registers: no file is read and no worker starts until something is asked. */
export function activate(context: vscode.ExtensionContext): void {
  const { subscriptions, extensionUri, storageUri, globalStorageUri } = context;
  const renames = new Renames(context.workspaceState);
  rememberExportsIn(context.globalState);
  const history = new History((storageUri ?? globalStorageUri).fsPath);
  const panels = new Panels(extensionUri, history, renames);
  subscriptions.push(
    history,
    ...registerTestCommands(panels),
    command(commands.plan, () => panels.plan(defaultDesign(catalog))),
    command(commands.trySample, (test?: string) => trySample(panels, test)),
    command(commands.runSaved, (uri: vscode.Uri, index?: number) => runSaved({ panels, renames }, uri, index)),
    vscode.window.registerWebviewPanelSerializer(panelType, panels),
    renames.watch((moved) => {
      panels.follow(moved);
      void history.move((uri) => moved(vscode.Uri.parse(uri))?.toString());
    }),
    registerHistoryView(history, panels),
    registerHeaderHover(history),
    registerRunLens(),
    new vscode.Disposable(closeLog),
  );
}
