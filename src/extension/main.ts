import * as vscode from 'vscode';
import { catalog } from '../analysis/catalog';
import { defaultDesign } from '../report/planner-design';
import { onDidRename } from './data/renames';
import { registerHeaderHover } from './history/hover';
import { History } from './history/store';
import { registerHistoryView } from './history/view';
import { commands, panelType } from './names';
import { closeLog, command } from './notify';
import { Panels } from './panels/panels';
import { trySample } from './samples';
import { registerRunLens } from './saved/lens';
import { runSaved } from './saved/run';
import { registerTestCommands } from './test-commands';

/** Only registers: no file is read and no worker starts until something is asked. */
export function activate({ subscriptions, extensionUri, storageUri, globalStorageUri }: vscode.ExtensionContext): void {
  const history = new History((storageUri ?? globalStorageUri).fsPath);
  const panels = new Panels(extensionUri, history);
  subscriptions.push(
    history,
    ...registerTestCommands(panels),
    command(commands.plan, () => panels.plan(defaultDesign(catalog))),
    command(commands.trySample, (test?: string) => trySample(panels, test)),
    command(commands.runSaved, (uri: vscode.Uri, index?: number) => runSaved(panels, uri, index)),
    vscode.window.registerWebviewPanelSerializer(panelType, panels),
    onDidRename((moved) => {
      panels.follow(moved);
      void history.move((uri) => moved(vscode.Uri.parse(uri))?.toString());
    }),
    registerHistoryView(history, panels),
    registerHeaderHover(history),
    registerRunLens(),
    new vscode.Disposable(closeLog),
  );
}
