import * as vscode from 'vscode';
import type { AnalysisKeys, PlanResult, Result } from '../../analysis/types';
import { InputError } from '../../common/input-error';
import { quoted } from '../../common/words';
import { renderPlanText } from '../../report';
import { askWhereFileIs, type Renames } from '../data/renames';
import { baseNameOf, folderOf, isSameUri, resolveFile, statOf } from '../data/uris';
import { dataName } from '../exports/save-as';
import { alreadyShown, showError, warn } from '../notify';
import type { Panels } from '../panels/panels';
import { runOnce } from '../worker/run-once';
import { readSaved } from './document';

interface Workspace {
  panels: Panels;
  renames: Renames;
}

/** A `file` key with its value, in JSON. */
const FILE_KEY = /(?<=[{,]\s*"file"\s*:\s*)"(?:[^"\\]|\\.)*"/g;

/** Runs one item of a saved analysis: a test in its panel, or a plan into a new document. */
export async function runSaved(
  workspace: Workspace,
  uri: vscode.Uri,
  index = 0,
): Promise<Result | PlanResult | undefined> {
  const item = (await readSaved(uri)).at(index);
  if (!item) throw new InputError(`The file has no item ${index + 1}.`);
  if ('plan' in item) return showPlan(item);
  const { file, ...analysis } = item;
  if (typeof file !== 'string' || 'data' in analysis) {
    throw new InputError('In the editor, an analysis needs "file", the path of its data, and no "data".');
  }
  const data = resolveFile(folderOf(uri), file);
  if (await statOf(data)) return (await workspace.panels.run({ uri: data, analysis }).catch(alreadyShown))?.result;
  // A script must not wait for the user's answer.
  void findData(workspace.renames, uri, file)
    .then((found) => (found ? runSaved(workspace, uri, index) : undefined))
    .catch(showError);
  return undefined;
}

/** Offers to find an analysis's missing data, and writes their new name into it. True if it did. */
async function findData(renames: Renames, saved: vscode.Uri, file: string): Promise<boolean> {
  const missing = resolveFile(folderOf(saved), file);
  const renamed = await renames.whereIs(missing);
  const known = isSameUri(renamed, missing) ? [] : [`Use ${quoted(baseNameOf(renamed))}`];
  const text = `${quoted(file)} ${known.length > 0 ? 'has been renamed or moved' : 'is not where this analysis expects it'}.`;
  const choice = await warn(`${text} Rankwise can write its new place into the analysis.`, ...known, 'Find the File…');
  const found = choice && (known.includes(choice) ? renamed : await askWhereFileIs(missing));
  if (!found) return false;
  const document = await vscode.workspace.openTextDocument(saved);
  const hadEdits = document.isDirty;
  const edit = new vscode.WorkspaceEdit();
  for (const { 0: value, index } of document.getText().matchAll(FILE_KEY)) {
    const range = new vscode.Range(document.positionAt(index), document.positionAt(index + value.length));
    if (JSON.parse(value) === file) edit.replace(saved, range, JSON.stringify(dataName(found, folderOf(saved))));
  }
  return edit.size > 0 && (await vscode.workspace.applyEdit(edit)) && (hadEdits || document.save());
}

async function showPlan(plan: AnalysisKeys): Promise<PlanResult> {
  const result = await runOnce('Running the plan', 'plan', plan);
  const document = await vscode.workspace.openTextDocument({ content: renderPlanText(result), language: 'plaintext' });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
  return result;
}
