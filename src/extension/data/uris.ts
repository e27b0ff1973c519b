import { posix } from 'node:path';
import * as vscode from 'vscode';
import { resolveName } from './lasting-name';

export function nameOf(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

export function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}

export function same(one: vscode.Uri | undefined, other: vscode.Uri): boolean {
  return one?.toString() === other.toString();
}

/** The file that an analysis's `file` key names. */
export function resolveFile(folder: vscode.Uri, file: string): vscode.Uri {
  return vscode.Uri.from(resolveName(file, folder));
}

/** What a tab shows, also where the file is too large to have a text document. */
export function uriOfTab(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

export async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  return vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
}
