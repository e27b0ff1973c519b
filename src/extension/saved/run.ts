import * as vscode from 'vscode';
import type { AnalysisKeys, PlanResult, Result } from '../../analysis/types';
import { InputError } from '../../common/input-error';
import { renderPlanText } from '../../report';
import { folderOf, resolveFile } from '../data/uris';
import { alreadyShown } from '../notify';
import type { Panels } from '../panels/panels';
import { runOnce } from '../worker/run-once';
import { readSaved } from './read';

/** Runs one item of a saved analysis: a test in its panel, or a plan into a new document. */
export async function runSaved(panels: Panels, uri: vscode.Uri, index = 0): Promise<Result | PlanResult | undefined> {
  const item = (await readSaved(uri)).at(index);
  if (!item) throw new InputError(`The file has no item ${index + 1}.`);
  if ('plan' in item) return showPlan(item);
  const { file, ...analysis } = item;
  if (typeof file !== 'string' || 'data' in analysis) {
    throw new InputError('In the editor, an analysis needs "file", the path of its data, and no "data".');
  }
  return (await panels.run({ uri: resolveFile(folderOf(uri), file), analysis }).catch(alreadyShown))?.result;
}

async function showPlan(plan: AnalysisKeys): Promise<PlanResult> {
  const result = await runOnce('Running the plan', 'plan', plan);
  const document = await vscode.workspace.openTextDocument({ content: renderPlanText(result), language: 'plaintext' });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
  return result;
}
