import * as vscode from 'vscode';
import { commands, savedSuffix } from '../names';
import { itemOffsets } from './item-offsets';
import { readSaved } from './read';

/** Puts "Run" over each item of a saved analysis. */
export function registerRunLens(): vscode.Disposable {
  return vscode.languages.registerCodeLensProvider({ pattern: `**/*${savedSuffix}` }, { provideCodeLenses });
}

async function provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
  const lens = (title: string, offset: number, index: number): vscode.CodeLens => {
    const start = document.positionAt(offset);
    const run = { title, command: commands.runSaved, arguments: [document.uri, index] };
    return new vscode.CodeLens(new vscode.Range(start, start), run);
  };
  try {
    await readSaved(document.uri);
    return itemOffsets(document.getText()).map((offset, index) => lens('$(play) Run', offset, index));
  } catch {
    return [lens('$(warning) Cannot run: show why', 0, 0)];
  }
}
