import * as vscode from 'vscode';
import { catalog } from '../../analysis/catalog';
import type { Outcome } from '../../analysis/types';
import { quoted } from '../../common/words';
import type { CopyFormat } from '../../protocol';
import { renderLatexBody, renderMarkdown, renderSentence } from '../../report';
import { commandLine } from '../../report/command-line';
import { livesInEditor } from '../data/source';
import { fileKey, nameOf } from '../data/uris';
import { confirmDone, warn } from '../notify';

const renderers: Record<CopyFormat, (outcome: Outcome, uri: vscode.Uri) => string> = {
  sentence: (outcome) => renderSentence(outcome),
  markdown: (outcome, uri) => renderMarkdown(outcome, nameOf(uri)),
  latex: (outcome, uri) => renderLatexBody(outcome, nameOf(uri)),
  json: ({ result }) => JSON.stringify(result, null, 2),
  command: ({ analysis }, uri) => commandLine({ ...analysis, file: pathInTerminal(uri) }, catalog),
};

export async function copyOutcome(format: CopyFormat, outcome: Outcome, uri: vscode.Uri): Promise<void> {
  await vscode.env.clipboard.writeText(renderers[format](outcome, uri));
  confirmDone('Copied');
  if (format === 'command' && livesInEditor(uri)) {
    void warn(`The command reads a saved file. Save ${quoted(nameOf(uri))} to get the same result.`);
  }
}

/** A terminal starts in the workspace's folder. */
function pathInTerminal(uri: vscode.Uri): string {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  return folder ? fileKey(folder.uri, uri) : uri.fsPath;
}
