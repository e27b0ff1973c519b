import assert from 'node:assert/strict';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { csv, randomRows } from '../support/data';
import { until } from '../support/until';
import { answering, panelOf } from './spies';
import { assertResultOf, execute, file, folder, hoversAt } from './workspace';

const rows = randomRows(40, 2);
const at = (name: string) => vscode.Uri.file(join(folder, name));
const saveAnalysis = { type: 'save', what: 'analysis' };

async function rename(from: string, to: string) {
  const edit = new vscode.WorkspaceEdit();
  edit.renameFile(at(from), at(to));
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export const nameCases = {
  async 'a panel and the history follow a renamed file, and a renamed folder'() {
    mkdirSync(join(folder, 'raw'));
    const panel = await panelOf(() => execute('rankwise.location', file('raw/old.csv', csv(rows))));
    await rename('raw/old.csv', 'raw/new.csv');
    await rename('raw', 'final');
    const uri = at('final/new.csv');
    await panel.next('renamed', (message) => message.uri === uri.toString());
    assert.equal(panel.view.title, 'Location · new.csv');
    await vscode.workspace.openTextDocument(uri);
    await until(async () => (await hoversAt(uri, 0, 1)).length === 1);
    panel.forget();
    await panel.say({ type: 'run', edit: 1, analysis: { test: 'location' } });
    await assertResultOf((await panel.next('outcome')).outcome.result, rows);
  },

  async 'an old revision is not passed off as the file on disk, but a copy of it can be saved and named'() {
    const uri = file('revised.csv', csv(rows.slice(20))).with({ scheme: 'revision', query: 'HEAD~1' });
    const provider = vscode.workspace.registerTextDocumentContentProvider('revision', {
      provideTextDocumentContent: () => csv(rows),
    });
    const panel = await panelOf(() => execute('rankwise.location', uri));
    const dialogs = await answering('showSaveDialog', undefined, async () => {
      const warnings = await answering('showWarningMessage', undefined, async () => {
        await panel.say(saveAnalysis);
        await panel.say({ type: 'copy', format: 'command' });
      });
      assert.equal(warnings.filter(([text]) => /no lasting name.*"revision:"/.test(text)).length, 2);
    });
    assert.deepEqual(dialogs, []);

    await answering('showSaveDialog', at('copy.csv'), () =>
      answering('showWarningMessage', 'Save a Copy…', async () => {
        await panel.say(saveAnalysis);
        await panel.next('renamed');
      }),
    );
    provider.dispose();
    await answering('showSaveDialog', at('copy.rankwise.json'), () => panel.say(saveAnalysis));
    assert.equal(JSON.parse(readFileSync(join(folder, 'copy.rankwise.json'), 'utf8')).file, 'copy.csv');
    await assertResultOf(await execute('rankwise.runSaved', at('copy.rankwise.json')), rows);
  },

  async "what is saved from a sample goes to the workspace, and never names the extension's folder"() {
    const panel = await panelOf(() => execute('rankwise.trySample', 'groups'));
    const [[{ defaultUri }]] = await answering('showSaveDialog', undefined, () =>
      panel.say({ type: 'save', what: 'report' }),
    );
    assert.equal(join(defaultUri.fsPath, '..'), folder);
    const [[warning]] = await answering('showWarningMessage', undefined, () => panel.say(saveAnalysis));
    assert.match(warning, /sample.*update/);
  },
};
