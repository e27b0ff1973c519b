import * as vscode from 'vscode';
import { folderOf, nameOf, same } from './uris';

/** The extension's code lies in `dist`, beside `media`. */
const samplesFolder = (): vscode.Uri => vscode.Uri.joinPath(vscode.Uri.file(__dirname), '..', 'media', 'samples');

export function sampleUri(file: string): vscode.Uri {
  return vscode.Uri.joinPath(samplesFolder(), file);
}

/** A developer who opens the samples as a workspace has them as ordinary files. */
export function isSample(uri: vscode.Uri): boolean {
  return same(folderOf(uri), samplesFolder()) && !vscode.workspace.getWorkspaceFolder(uri);
}

/** The data behind a URI that was stored. An update moves the samples to the folder of the new version. */
export function storedUri(text: string): vscode.Uri {
  const uri = vscode.Uri.parse(text);
  return /\/rankwise\.rankwise-\d[^/]*\/media\/samples\/[^/]+$/.test(uri.path) ? sampleUri(nameOf(uri)) : uri;
}
