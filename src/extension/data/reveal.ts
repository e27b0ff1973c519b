import * as vscode from 'vscode';
import { same, uriOfTab } from './uris';

/** Shows a line, or a cell in it, without covering the panel in `panelColumn`. */
export async function reveal(
  uri: vscode.Uri,
  { line, character, length = 0 }: { line: number; character?: number; length?: number },
  panelColumn: vscode.ViewColumn | undefined,
): Promise<void> {
  const groups = vscode.window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== panelColumn);
  const group = groups.find(({ tabs }) => tabs.some((tab) => same(uriOfTab(tab), uri))) ?? groups.at(0);
  const start = new vscode.Position(line - 1, character ?? 0);
  const options: vscode.TextDocumentShowOptions = {
    viewColumn: group?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: new vscode.Range(start, start.translate(0, length)),
  };
  // Unlike showTextDocument, this also opens a file that is too large to have a text document.
  await vscode.commands.executeCommand('vscode.open', uri, options);
}
