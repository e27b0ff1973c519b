import * as vscode from 'vscode';
import { quoted } from '../../common/words';
import { baseNameOf, folderOf, statOf } from './uris';

/** Gives a file's new URI, if it or a folder above it was renamed. */
export type Moved = (uri: vscode.Uri) => vscode.Uri | undefined;

type Rename = [from: string, to: string];

const STATE_KEY = 'renames';
const MOST_REMEMBERED = 200;

function renamed(uri: string, [from, to]: Rename): string | undefined {
  return uri === from || uri.startsWith(`${from}/`) ? to + uri.slice(from.length) : undefined;
}

/** The renames that the editor has made in this workspace. One from outside looks like a deletion. */
export class Renames {
  constructor(private readonly state: vscode.Memento) {}

  /** Remembers each rename from now on, and tells of it. */
  watch(listener: (moved: Moved) => void): vscode.Disposable {
    return vscode.workspace.onDidRenameFiles(({ files }) => {
      const renames = files.map(({ oldUri, newUri }): Rename => [oldUri.toString(), newUri.toString()]);
      void this.state.update(STATE_KEY, [...this.remembered, ...renames].slice(-MOST_REMEMBERED));
      listener((uri) => {
        const found = renames.map((rename) => renamed(uri.toString(), rename)).find(Boolean);
        return found === undefined ? undefined : vscode.Uri.parse(found);
      });
    });
  }

  /** The file that a missing one was renamed to; otherwise the same URI. */
  async whereIs(uri: vscode.Uri): Promise<vscode.Uri> {
    const before = uri.toString();
    const now = this.remembered.reduce((name, rename) => renamed(name, rename) ?? name, before);
    if (now === before || (await statOf(uri))) return uri;
    return (await statOf(vscode.Uri.parse(now))) ? vscode.Uri.parse(now) : uri;
  }

  private get remembered(): Rename[] {
    return this.state.get(STATE_KEY, []);
  }
}

export async function askWhereFileIs(missing: vscode.Uri): Promise<vscode.Uri | undefined> {
  const folder = folderOf(missing);
  const defaultUri = (await statOf(folder)) ? folder : undefined;
  const title = `Find ${quoted(baseNameOf(missing))}`;
  return (await vscode.window.showOpenDialog({ title, defaultUri, openLabel: 'Use This File' }))?.[0];
}
