import * as vscode from 'vscode';
import { InputError, problemOf, type Problem } from '../common/input-error';
import { Cancelled } from '../common/monitor';

let channel: vscode.LogOutputChannel | undefined;

export function log(): vscode.LogOutputChannel {
  return (channel ??= vscode.window.createOutputChannel('Rankwise', { log: true }));
}

export function closeLog(): void {
  channel?.dispose();
  channel = undefined;
}

/** What to tell the user of an error. One that is not their doing also goes to the log, with its stack. */
export function explain(error: unknown): Problem {
  if (error instanceof InputError) return problemOf(error);
  log().error(error instanceof Error ? error : String(error));
  const cause = error instanceof Error ? error.message : String(error);
  return { message: `Rankwise failed: ${cause} (see "Rankwise" in the Output view).` };
}

/** A notification turns `[x](command:…)` into a link, and a user's text must stay text. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

export function warn(text: string, ...buttons: string[]): Thenable<string | undefined> {
  return vscode.window.showWarningMessage(withoutLinks(text), ...buttons);
}

export function showError(error: unknown): void {
  if (!(error instanceof Cancelled)) void vscode.window.showErrorMessage(withoutLinks(explain(error).message));
}

export function confirmDone(text: string): void {
  vscode.window.setStatusBarMessage(`$(check) ${text}`, 4000);
}

/** Registers a command whose failure becomes a notification. */
export function command<Args extends unknown[]>(id: string, action: (...args: Args) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...args: Args) => {
    try {
      return await action(...args);
    } catch (error) {
      showError(error);
      return undefined;
    }
  });
}

/** Catches the failure of a run, which its panel has reported. */
export function alreadyShown(): undefined {
  return undefined;
}
