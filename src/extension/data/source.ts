import { stat } from 'node:fs/promises';
import * as vscode from 'vscode';
import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { count, quoted } from '../../common/words';
import { binaryEnding } from '../names';
import type { SourceSpec } from '../worker/messages';
import { baseNameOf, isSameUri, statOf, uriOfTab } from './uris';

/**
 * The data as the user sees them now. A saved file is read as bytes, since the editor garbles legacy encodings;
 * unsaved edits, and documents with no file behind them, are read as text.
 */
export async function sourceOf(uri: vscode.Uri): Promise<SourceSpec> {
  const name = baseNameOf(uri);
  if (livesInEditor(uri)) return { name, text: (await documentOf(uri)).getText() };
  if (uri.scheme === 'file') return { path: uri.fsPath };
  return { name, bytes: await readWithin(uri, limits.fileBytes) };
}

/** Changes whenever `sourceOf` would give other data. */
export async function versionOf(uri: vscode.Uri): Promise<string> {
  if (livesInEditor(uri)) return `edit ${openDocument(uri)?.version}`;
  // The editor's own `stat` waits for its window, which is at its busiest while a panel opens.
  const found = await (uri.scheme === 'file' ? stat(uri.fsPath).catch(() => undefined) : statOf(uri));
  return `saved ${Number(found?.mtime)} ${found?.size}`;
}

export async function readWithin(uri: vscode.Uri, limit: { most: number; of: string }): Promise<Uint8Array> {
  const name = quoted(baseNameOf(uri));
  const size = (await statOf(uri))?.size ?? 0;
  if (size > limit.most) throw new InputError(`${name} is too large: the limit is ${count(limit.most)} ${limit.of}.`);
  return vscode.workspace.fs.readFile(uri).then(undefined, (error: vscode.FileSystemError) => {
    const fault = error.code === 'FileNotFound' ? 'does not exist.' : `cannot be read: ${error.message}`;
    throw new InputError(`${name} ${fault}`, { key: 'file' });
  });
}

export function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => isSameUri(document.uri, uri));
}

export function isBinary(uri: vscode.Uri): boolean {
  return binaryEnding.test(uri.path);
}

/** The data are the editor's text, and not a file's bytes. */
export function livesInEditor(uri: vscode.Uri): boolean {
  if (isBinary(uri)) return false;
  const hasFileSystem = vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
  return !hasFileSystem || (openDocument(uri)?.isDirty ?? tabsOf(uri).some((tab) => tab.isDirty));
}

function tabsOf(uri: vscode.Uri): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).filter((tab) => isSameUri(uriOfTab(tab), uri));
}

async function documentOf(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const refuse = (fault: string): never => {
    throw new InputError(`${quoted(baseNameOf(uri))} ${fault}`, { key: 'file' });
  };
  const open = openDocument(uri);
  if (open) return open;
  // Opening an untitled URI that is gone would make a new, empty document.
  if (uri.scheme === 'untitled' && tabsOf(uri).length === 0) refuse('is no longer open.');
  return vscode.workspace.openTextDocument(uri).then(undefined, () => {
    const edited = tabsOf(uri).some((tab) => tab.isDirty);
    return refuse(
      edited ? 'is too large for the editor to share its unsaved edits. Save it first.' : 'cannot be opened.',
    );
  });
}
