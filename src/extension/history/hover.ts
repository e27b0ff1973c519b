import * as vscode from 'vscode';
import { digestOfLines, hashLines } from '../data/line-hashes';
import { versionOf } from '../data/source';
import { statOf } from '../data/uris';
import { headerHoverSetting } from '../names';
import { columnSummary } from './column-summary';
import type { HistoryEntry } from './format';
import { cellAt } from './header';
import type { History } from './store';

/** Over the header of a tested column, and nowhere else, describes that column. */
export function registerHeaderHover(history: History): vscode.Disposable {
  return vscode.languages.registerHoverProvider('*', {
    async provideHover(document, { line, character }) {
      if (!vscode.workspace.getConfiguration(undefined, document).get(headerHoverSetting)) return undefined;
      const uri = document.uri.toString();
      const { text } = document.lineAt(line);
      const { entries } = await history.contents();
      const tested = entries.filter((entry) => entry.uri === uri && cellAt(entry, line + 1, text, character));
      const cell = tested[0] && cellAt(tested[0], line + 1, text, character);
      if (!cell) return undefined;
      const outdated = await Promise.all(tested.map((entry) => isOutOfDate(entry, document)));
      // It is not trusted, so it can run no command, and it takes no HTML.
      const summary = new vscode.MarkdownString(
        columnSummary(
          cell.name,
          tested,
          tested.filter((_, at) => outdated[at]),
        ),
      );
      return new vscode.Hover(summary, new vscode.Range(line, cell.start, line, cell.end));
    },
  });
}

const digests = new WeakMap<vscode.TextDocument, { version: number; digest: string }>();

async function digestOfDocument(document: vscode.TextDocument): Promise<string> {
  const { version } = document;
  const known = digests.get(document);
  if (known?.version === version) return known.digest;
  const digest = digestOfLines(await hashLines([Buffer.from(document.getText())]));
  digests.set(document, { version, digest });
  return digest;
}

/** Whether a document now holds other data than a result was found on. */
async function isOutOfDate({ data, time }: HistoryEntry, document: vscode.TextDocument): Promise<boolean> {
  // A result of an earlier release knows only its time.
  if (!data) return document.isDirty || ((await statOf(document.uri))?.mtime ?? 0) > Date.parse(time);
  if (!document.isDirty && data.version === (await versionOf(document.uri))) return false;
  return data.digest !== (await digestOfDocument(document));
}
