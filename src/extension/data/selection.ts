import * as vscode from 'vscode';
import type { TextSpan } from '../../analysis/types';
import { dataLanguages, textEnding } from '../names';
import { isBinary } from './source';
import { same } from './uris';

export interface Selection {
  spans: TextSpan[];
  /** Otherwise the selection is a block of numbers inside some other document. */
  isDataFile: boolean;
}

/** What is selected in an editor that shows this document. One bare cursor is no selection. */
export function selectionIn(uri: vscode.Uri): Selection | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find((shown) => same(shown?.document.uri, uri));
  if (!editor || isBinary(uri) || (editor.selections.length === 1 && editor.selection.isEmpty)) return undefined;
  const { isUntitled, languageId } = editor.document;
  const place = ({ line, character }: vscode.Position): TextSpan['start'] => ({ line: line + 1, character });
  return {
    spans: editor.selections.map(({ start, end }) => ({ start: place(start), end: place(end) })),
    isDataFile:
      textEnding.test(uri.path) || dataLanguages.includes(languageId) || (isUntitled && languageId === 'plaintext'),
  };
}
