import * as vscode from 'vscode';
import { folderOf, same } from './uris';

const quietMs = 300;

/** Calls back once typing or writing has paused, whenever the data may have changed. */
export function watchData(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const touched = (changed: vscode.Uri): void => {
    if (!same(changed, uri)) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, quietMs);
  };
  const subscriptions = [
    vscode.workspace.onDidChangeTextDocument(({ document }) => touched(document.uri)),
    vscode.workspace.onDidCloseTextDocument((document) => touched(document.uri)),
    new vscode.Disposable(() => clearTimeout(timer)),
  ];
  if (vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined) {
    // The whole folder, since a name such as "a[1].csv" is no pattern for itself.
    const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folderOf(uri), '*'));
    subscriptions.push(
      watcher,
      watcher.onDidChange(touched),
      watcher.onDidCreate(touched),
      watcher.onDidDelete(touched),
    );
  }
  return vscode.Disposable.from(...subscriptions);
}
