import * as vscode from 'vscode';
import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';
import { folderOf, nameOf, same, statOf } from '../data/uris';
import { dataExtension, savedSuffix } from '../names';
import { confirmDone } from '../notify';
import { readSaved } from '../saved/read';

interface Dialog extends Pick<vscode.SaveDialogOptions, 'title' | 'filters'> {
  name: string;
  /** The data behind what is saved. The dialog opens beside them. */
  data?: vscode.Uri;
}

/** Asks where to save, and writes the text there unless that would destroy something. */
export async function saveAs(
  { name, data, ...options }: Dialog,
  textFor: (target: vscode.Uri) => Promise<string>,
): Promise<void> {
  const beside = data && vscode.workspace.fs.isWritableFileSystem(data.scheme) ? folderOf(data) : undefined;
  const folder = beside ?? vscode.workspace.workspaceFolders?.[0]?.uri;
  const target = await vscode.window.showSaveDialog({
    ...options,
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
  });
  if (!target) return;
  if (await statOf(target)) await refuseIfPrecious(target, data);
  const bytes = Buffer.from(await textFor(target));
  await vscode.workspace.fs.writeFile(target, bytes).then(undefined, (error: Error) => {
    throw new InputError(`${quoted(nameOf(target))} could not be written: ${error.message}`);
  });
  confirmDone('Saved');
}

async function refuseIfPrecious(target: vscode.Uri, data?: vscode.Uri): Promise<void> {
  const refuse = (why: string): never => {
    throw new InputError(`${quoted(nameOf(target))} was not replaced. ${why} Choose another name.`);
  };
  if (same(data, target) || dataExtension.test(target.path)) refuse('Rankwise never changes a data file.');
  if (target.path.toLowerCase().endsWith(savedSuffix))
    await readSaved(target).catch(({ message }: Error) => refuse(message));
}
