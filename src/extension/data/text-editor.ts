import * as vscode from 'vscode';
import type { TextSpan } from '../../analysis/types';
import { dataLanguages, textEnding } from '../names';
import { isBinary } from './source';
import { isSameUri, uriOfTab } from './uris';

export interface Selection {
  spans: TextSpan[];
  /** Otherwise the selection is a block of numbers inside some other document. */
  isDataFile: boolean;
}

/** What is selected in an editor that shows this document. One bare cursor is no selection. */
export function selectionIn(uri: vscode.Uri): Selection | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find((shown) => isSameUri(shown?.document.uri, uri));
  if (!editor || isBinary(uri) || (editor.selections.length === 1 && editor.selection.isEmpty)) return undefined;
  const { isUntitled, languageId } = editor.document;
  const place = ({ line, character }: vscode.Position): TextSpan['start'] => ({ line: line + 1, character });
  return {
    spans: editor.selections.map(({ start, end }) => ({ start: place(start), end: place(end) })),
    isDataFile:
      textEnding.test(uri.path) || dataLanguages.includes(languageId) || (isUntitled && languageId === 'plaintext'),
  };
}

/** Shows a line, or a cell in it, without covering the panel in `panelColumn`. */
export async function reveal(
  uri: vscode.Uri,
  { line, character, length = 0 }: { line: number; character?: number; length?: number },
  panelColumn: vscode.ViewColumn | undefined,
): Promise<void> {
  const groups = vscode.window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== panelColumn);
  const group = groups.find(({ tabs }) => tabs.some((tab) => isSameUri(uriOfTab(tab), uri))) ?? groups.at(0);
  const start = new vscode.Position(line - 1, character ?? 0);
  const options: vscode.TextDocumentShowOptions = {
    viewColumn: group?.viewColumn ?? vscode.ViewColumn.Beside,
    selection: new vscode.Range(start, start.translate(0, length)),
  };
  // Unlike showTextDocument, this also opens a file that is too large to have a text document.
  await vscode.commands.executeCommand('vscode.open', uri, options);
}
