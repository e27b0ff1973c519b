import type * as vscode from 'vscode';
import { ANALYSIS_VERSION, parseAnalysisFile } from '../../analysis/analysis-file';
import type { AnalysisKeys } from '../../analysis/types';
import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { livesInEditor, openDocument, readWithin } from '../data/source';
import { analysisKeys, guard } from '../shapes';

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
