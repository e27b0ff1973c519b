import * as vscode from 'vscode';
import { ANALYSIS_VERSION, parseAnalysisFile } from '../../analysis/analysis-file';
import type { AnalysisKeys } from '../../analysis/types';
import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { livesInEditor, openDocument, readWithin } from '../data/source';
import { commands, savedSuffix } from '../names';
import { analysisKeys, guard } from '../shapes';
import { itemOffsets } from './item-offsets';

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

/** The items of a saved analysis, with its unsaved edits. It throws for a file that is damaged or of a later version. */
export async function readSaved(uri: vscode.Uri): Promise<AnalysisKeys[]> {
  const edited = livesInEditor(uri) ? openDocument(uri) : undefined;
  const { items } = parseAnalysisFile(
    edited ? Buffer.from(edited.getText()) : await readWithin(uri, limits.analysisBytes),
  );
  if (!items.every(guard(() => analysisKeys)))
    throw new InputError('Each item of an analysis file must be a JSON object.');
  const later = items.find(({ version }) => typeof version === 'number' && version > ANALYSIS_VERSION);
  if (later)
    throw new InputError(`The analysis has version ${later.version}, which needs a later release of Rankwise.`);
  return items;
}
