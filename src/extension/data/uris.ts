import { isAbsolute, posix } from 'node:path';
import * as vscode from 'vscode';

export function nameOf(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

export function folderOf(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}

export function same(one: vscode.Uri | undefined, other: vscode.Uri): boolean {
  return one?.toString() === other.toString();
}

/** The file that an analysis's `file` key names. A relative path may have been written on Windows. */
export function resolveFile(folder: vscode.Uri, file: string): vscode.Uri {
  if (isAbsolute(file)) return folder.with({ path: vscode.Uri.file(file).path });
  return vscode.Uri.joinPath(folder, file.replaceAll('\\', '/'));
}

/** The inverse of `resolveFile`: relative where it can be, so that a project can move. */
export function fileKey(folder: vscode.Uri, file: vscode.Uri): string {
  const root = ({ scheme, authority, path }: vscode.Uri): string =>
    [scheme, authority, /^\/[a-z]:/i.exec(path)?.[0].toLowerCase()].join();
  const withoutDrive = ({ path }: vscode.Uri): string => path.replace(/^\/[a-z]:/i, '');
  return root(folder) === root(file) ? posix.relative(withoutDrive(folder), withoutDrive(file)) : file.fsPath;
}

/** What a tab shows, also where the file is too large to have a text document. */
export function uriOfTab(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input;
  return input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom ? input.uri : undefined;
}

export async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  return vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
}
