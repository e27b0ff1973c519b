import * as vscode from 'vscode';
import { catalog } from '../../analysis/catalog';
import type { Outcome } from '../../analysis/types';
import type { CopyFormat } from '../../protocol';
import { renderLatexBody, renderMarkdown, renderSentence } from '../../report';
import { commandLine } from '../../report/command-line';
import { printableJson } from '../../report/printable';
import { shellOf } from '../../report/shells';
import { baseNameOf } from '../data/uris';
import { confirmDone } from '../notify';
import { dataName, warnIfUnsaved } from './save-as';

const renderers: Record<CopyFormat, (outcome: Outcome, uri: vscode.Uri) => string> = {
  sentence: (outcome) => renderSentence(outcome),
  markdown: (outcome, uri) => renderMarkdown(outcome, baseNameOf(uri)),
  latex: (outcome, uri) => renderLatexBody(outcome, baseNameOf(uri)),
  json: ({ result }) => printableJson(result),
  command: ({ analysis }, uri) =>
    commandLine({ ...analysis, file: dataName(uri, terminalFolder(uri)) }, catalog, shellOf(vscode.env.shell)),
};

export async function copyOutcome(format: CopyFormat, outcome: Outcome, uri: vscode.Uri): Promise<void> {
  await vscode.env.clipboard.writeText(renderers[format](outcome, uri));
  confirmDone(format === 'command' ? `Copied for ${shellOf(vscode.env.shell).name}` : 'Copied');
  if (format === 'command') warnIfUnsaved(uri, 'The command');
}

/** A terminal starts in the workspace's folder, if that is on disk. Of several folders, it may start in any. */
function terminalFolder(data: vscode.Uri): vscode.Uri | undefined {
  const folder = vscode.workspace.getWorkspaceFolder(data)?.uri;
  return folder?.scheme === 'file' && vscode.workspace.workspaceFolders?.length === 1 ? folder : undefined;
}
