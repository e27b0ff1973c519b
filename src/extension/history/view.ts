import * as vscode from 'vscode';
import { renderSummary } from '../../report';
import { baseNameOf, folderOf, storedUri } from '../data/uris';
import { commands, historyView } from '../names';
import { alreadyShown, command } from '../notify';
import type { Panels } from '../panels/panels';
import { entryKey, type HistoryEntry } from './format';
import { labelOf } from './label';
import type { History } from './store';

type FileNode = { uri: string; entries: HistoryEntry[] };
type Node = FileNode | HistoryEntry;

/** The activity bar's list of past results by file, with its commands. */
export function registerHistoryView(history: History, panels: Panels): vscode.Disposable {
  const ofFile = new WeakMap<HistoryEntry, HistoryEntry[]>();
  const view: vscode.TreeView<Node> = vscode.window.createTreeView<Node>(historyView, {
    treeDataProvider: {
      onDidChangeTreeData: history.onDidChange,
      getTreeItem: (node) => ('entries' in node ? fileItem(node) : entryItem(node, ofFile.get(node) ?? [])),
      resolveTreeItem: (item, node) => ('entries' in node ? item : Object.assign(item, { tooltip: summaryOf(node) })),
      async getChildren(parent) {
        if (parent && !('entries' in parent)) return [];
        parent?.entries.forEach((entry) => ofFile.set(entry, parent.entries));
        if (parent) return parent.entries;
        const { entries, faults } = await history.contents();
        view.message = faults.at(0)?.message;
        const uris = [...new Set(entries.map(({ uri }) => uri))];
        return uris.map((uri) => ({ uri, entries: entries.filter((entry) => entry.uri === uri) }));
      },
    },
  });
  return vscode.Disposable.from(
    view,
    command(commands.reopen, (entry: HistoryEntry) => panels.showStored(entry)),
    command(commands.rerun, ({ uri, analysis }: HistoryEntry) =>
      panels.run({ uri: storedUri(uri), analysis }).catch(alreadyShown),
    ),
    command(commands.forget, (node: Node) => history.forget('entries' in node ? node.entries : [node])),
    command(commands.clearHistory, async () => {
      const question = 'Remove every result from the Rankwise history of this workspace?';
      if (await vscode.window.showWarningMessage(question, { modal: true }, 'Remove All')) {
        await history.clear();
      }
    }),
  );
}

function fileItem(node: FileNode): vscode.TreeItem {
  const uri = vscode.Uri.parse(node.uri);
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const atRoot = uri.scheme === 'untitled' || folder?.uri.path === folderOf(uri).path;
  return {
    id: node.uri,
    label: baseNameOf(uri),
    description: atRoot ? undefined : vscode.workspace.asRelativePath(folderOf(uri)),
    resourceUri: uri,
    iconPath: vscode.ThemeIcon.File,
    collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
    contextValue: 'file',
  };
}

function entryItem(entry: HistoryEntry, ofFile: HistoryEntry[]): vscode.TreeItem {
  const { result, story } = entry;
  const warned = result.notes.some(({ kind }) => kind === 'warning');
  const { label, description } = labelOf(entry, ofFile);
  const spoken = `${story.title}: ${label}. ${story.verdict}${warned ? ' It has a warning.' : ''}`;
  return {
    id: entryKey(entry),
    label,
    description,
    iconPath: new vscode.ThemeIcon(warned ? 'warning' : 'graph-scatter'),
    accessibilityInformation: { label: spoken },
    contextValue: 'result',
    command: { title: 'Reopen', command: commands.reopen, arguments: [entry] },
  };
}

function whenOf({ time }: HistoryEntry): string {
  return new Date(time).toLocaleString(vscode.env.language, { dateStyle: 'medium', timeStyle: 'short' });
}

/** A hover's text. It is not trusted, so it can run no command, and it takes no HTML. */
function summaryOf(entry: HistoryEntry): vscode.MarkdownString {
  return new vscode.MarkdownString(
    `${renderSummary(entry, baseNameOf(vscode.Uri.parse(entry.uri)))}\n\n_Run on ${whenOf(entry)}_`,
  );
}
