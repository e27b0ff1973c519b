import * as vscode from 'vscode';
import { renderSummary } from '../../report';
import { nameOf } from '../data/uris';
import type { Entry } from './format';

function whenOf({ time }: Entry): string {
  return new Date(time).toLocaleString(vscode.env.language, { dateStyle: 'medium', timeStyle: 'short' });
}

/** A hover's text. It is not trusted, so it can run no command, and it takes no HTML. */
export function summaryOf(entry: Entry): vscode.MarkdownString {
  return new vscode.MarkdownString(
    `${renderSummary(entry, nameOf(vscode.Uri.parse(entry.uri)))}\n\n_Run on ${whenOf(entry)}_`,
  );
}
