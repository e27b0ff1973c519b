import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';
import { isSample } from '../data/sample-files';
import { isBinary } from '../data/source';
import { folderOf, nameOf, same, statOf } from '../data/uris';
import { savedSuffix, textEnding } from '../names';
import { confirmDone } from '../notify';
import { readSaved } from '../saved/read';

interface Dialog extends Pick<vscode.SaveDialogOptions, 'title' | 'filters'> {
  name: string;
  /** The data behind what is saved. The dialog opens beside them. */
  data?: vscode.Uri;
}

/** The folder that a dialog opens in: that of the data, if it is one of the user's own. */
export function defaultFolder(data?: vscode.Uri): vscode.Uri {
  const isOwn = data && !data.query && !isSample(data) && vscode.workspace.fs.isWritableFileSystem(data.scheme);
  return isOwn ? folderOf(data) : (vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir()));
}

/** Asks where to save, and writes there unless that would destroy something. It resolves to the file written. */
export async function saveAs(
  { name, data, ...options }: Dialog,
  contentFor: (target: vscode.Uri) => Promise<string | Uint8Array>,
): Promise<vscode.Uri | undefined> {
  const defaultUri = vscode.Uri.joinPath(defaultFolder(data), name);
  const target = await vscode.window.showSaveDialog({ ...options, defaultUri });
  if (!target) return undefined;
  if (await statOf(target)) await refuseIfPrecious(target, data);
  const content = await contentFor(target);
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  await vscode.workspace.fs.writeFile(target, bytes).then(undefined, (error: Error) => {
    throw new InputError(`${quoted(nameOf(target))} could not be written: ${error.message}`);
  });
  confirmDone('Saved');
  return target;
}

async function refuseIfPrecious(target: vscode.Uri, data?: vscode.Uri): Promise<void> {
  const refuse = (why: string): never => {
    throw new InputError(`${quoted(nameOf(target))} was not replaced. ${why} Choose another name.`);
  };
  if (same(data, target) || textEnding.test(target.path) || isBinary(target))
    refuse('Rankwise never changes a data file.');
  if (target.path.toLowerCase().endsWith(savedSuffix))
    await readSaved(target).catch(({ message }: Error) => refuse(message));
}
