import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { assertSameResult, expectedFor } from '../support/data';
import { until } from '../support/until';

export const extension = vscode.extensions.getExtension('rankwise.rankwise');
export const folder = vscode.workspace.workspaceFolders[0].uri.fsPath;
export const execute = vscode.commands.executeCommand;

export function file(name: string, content: string | Uint8Array): vscode.Uri {
  writeFileSync(join(folder, name), content);
  return vscode.Uri.file(join(folder, name));
}

export async function assertResultOf(result: unknown, rows: number[][], keys = {}) {
  assertSameResult(result, await expectedFor(extension.extensionPath, rows, keys));
}

export const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);

export async function closeEverything() {
  await until(async () => {
    for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await vscode.window.showTextDocument(document);
      await execute('workbench.action.revertAndCloseActiveEditor');
    }
    await execute('workbench.action.closeAllEditors');
    return tabs().length === 0;
  });
}

export const hoversAt = (uri: vscode.Uri, line: number, character: number) =>
  execute<vscode.Hover[]>('vscode.executeHoverProvider', uri, new vscode.Position(line, character));
