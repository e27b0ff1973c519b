import * as vscode from 'vscode';
import { same } from './uris';

/** Gives a file's new URI, if it or a folder above it was renamed. */
export type Moved = (uri: vscode.Uri) => vscode.Uri | undefined;

/** The editor tells only of renames that it makes itself. One from outside looks like a deletion. */
export function onDidRename(listener: (moved: Moved) => void): vscode.Disposable {
  return vscode.workspace.onDidRenameFiles(({ files }) =>
    listener((uri) => {
      const rename = files.find(
        ({ oldUri }) => same(oldUri, uri) || uri.toString().startsWith(`${oldUri.toString()}/`),
      );
      return rename?.newUri.with({ path: rename.newUri.path + uri.path.slice(rename.oldUri.path.length) });
    }),
  );
}
