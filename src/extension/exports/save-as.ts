import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { quoted } from '../../common/words';
import { lastingName } from '../data/lasting-name';
import { isBinary, livesInEditor, readWithin } from '../data/source';
import { baseNameOf, folderOf, isSameUri, isSample, statOf } from '../data/uris';
import { savedSuffix, textEnding } from '../names';
import { confirmDone, warn } from '../notify';
import { readSaved } from '../saved/document';

interface Dialog extends Pick<vscode.SaveDialogOptions, 'title' | 'filters'> {
  name: string;
  /** The data behind what is saved. The dialog opens beside them. */
  data?: vscode.Uri;
  /** It is a table that Rankwise can make again, so a later export may replace it. */
  replaceable?: boolean;
}

const EXPORTS_KEY = 'exportedTables';
const MOST_REMEMBERED = 200;

let memory: vscode.Memento | undefined;

/** A table that was exported looks like any data file. It is told by its digest, so only while it is unchanged. */
export function rememberExportsIn(state: vscode.Memento): void {
  memory = state;
}

const exportedDigests = (): string[] => memory?.get(EXPORTS_KEY, []) ?? [];
const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('base64');

async function isEarlierExport(target: vscode.Uri): Promise<boolean> {
  return !livesInEditor(target) && exportedDigests().includes(digestOf(await readWithin(target, limits.fileBytes)));
}

/** The folder that a dialog opens in: that of the data, if it is one of the user's own. */
export function defaultFolder(data?: vscode.Uri): vscode.Uri {
  const isOwn = data && !data.query && !isSample(data) && vscode.workspace.fs.isWritableFileSystem(data.scheme);
  return isOwn ? folderOf(data) : (vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir()));
}

/** Asks where to save, and writes there unless that would destroy something. It resolves to the file written. */
export async function saveAs(
  { name, data, replaceable, ...options }: Dialog,
  contentFor: (target: vscode.Uri) => Promise<string | Uint8Array>,
): Promise<vscode.Uri | undefined> {
  const defaultUri = vscode.Uri.joinPath(defaultFolder(data), name);
  const target = await vscode.window.showSaveDialog({ ...options, defaultUri });
  if (!target) return undefined;
  if (await statOf(target)) await refuseIfPrecious(target, data);
  const content = await contentFor(target);
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  await vscode.workspace.fs.writeFile(target, bytes).then(undefined, (error: Error) => {
    throw new InputError(`${quoted(baseNameOf(target))} could not be written: ${error.message}`);
  });
  if (replaceable) await memory?.update(EXPORTS_KEY, [...exportedDigests(), digestOf(bytes)].slice(-MOST_REMEMBERED));
  confirmDone('Saved');
  return target;
}

async function refuseIfPrecious(target: vscode.Uri, data?: vscode.Uri): Promise<void> {
  const refuse = (why: string): never => {
    throw new InputError(`${quoted(baseNameOf(target))} was not replaced. ${why} Choose another name.`);
  };
  if (isSameUri(data, target) || isBinary(target) || (textEnding.test(target.path) && !(await isEarlierExport(target))))
    refuse('Rankwise never changes a data file.');
  if (target.path.toLowerCase().endsWith(savedSuffix))
    await readSaved(target).catch(({ message }: Error) => refuse(message));
}

/** How an analysis or a command that is read from `folder` names its data. It throws `NoLastingName` if it cannot. */
export function dataName(data: vscode.Uri, folder: vscode.Uri | undefined): string {
  return lastingName(data, { from: folder, isSample: isSample(data) });
}

export function warnIfUnsaved(data: vscode.Uri, reader: string): void {
  if (livesInEditor(data))
    void warn(`${reader} reads the saved file. Save ${quoted(baseNameOf(data))} to get the same result.`);
}
