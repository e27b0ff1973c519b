import { posix } from 'node:path';
import * as vscode from 'vscode';
import { resolveName } from './lasting-name';

export function baseNameOf(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

export function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}

export function isSameUri(one: vscode.Uri | undefined, other: vscode.Uri): boolean {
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

/** The extension's code lies in `dist`, beside `media`. */
const samplesFolder = (): vscode.Uri => vscode.Uri.joinPath(vscode.Uri.file(__dirname), '..', 'media', 'samples');

export function sampleUri(file: string): vscode.Uri {
  return vscode.Uri.joinPath(samplesFolder(), file);
}

/** A developer who opens the samples as a workspace has them as ordinary files. */
export function isSample(uri: vscode.Uri): boolean {
  return isSameUri(folderOf(uri), samplesFolder()) && !vscode.workspace.getWorkspaceFolder(uri);
}

/** The data behind a URI that was stored. An update moves the samples to the folder of the new version. */
export function storedUri(text: string): vscode.Uri {
  const uri = vscode.Uri.parse(text);
  return /\/rankwise\.rankwise-\d[^/]*\/media\/samples\/[^/]+$/.test(uri.path) ? sampleUri(baseNameOf(uri)) : uri;
}
