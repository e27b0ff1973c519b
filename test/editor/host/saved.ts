import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { csv, randomRows } from '../support/data';
import { assertResultOf, execute, extension, file } from './workspace';

async function lensesOf(uri: vscode.Uri) {
  await vscode.workspace.openTextDocument(uri);
  return execute<vscode.CodeLens[]>('vscode.executeCodeLensProvider', uri);
}

const click = ({ command }: vscode.CodeLens) => execute(command.command, ...command.arguments);

export const savedCases = {
  async 'each item of a saved list has a lens that runs it'() {
    const rows = randomRows(40, 2);
    file('listed.csv', csv(rows));
    const items = [
      { file: 'listed.csv', test: 'location', format: { missing: ['}'] } },
      { file: './listed.csv', test: 'sphericity' },
      { plan: 'efficiency', problem: 'shape', score: 'vdw', density: 'normal', k: 2 },
    ];
    const lenses = await lensesOf(
      file('list.rankwise.json', `[\n${items.map((item) => JSON.stringify(item)).join(',\n')}\n]`),
    );
    assert.deepEqual(
      lenses.map(({ range }) => range.start.line),
      [1, 2, 3],
    );
    await assertResultOf(await click(lenses[0]), rows);
    await assertResultOf(await click(lenses[1]), rows, { test: 'sphericity' });
    // Normal scores are exactly as efficient as the Gaussian test under normal data.
    assert.ok(Math.abs((await click(lenses[2])).efficiency - 1) < 1e-6);
  },

  async 'an analysis saved by the first release still runs'() {
    const uri = vscode.Uri.joinPath(extension.extensionUri, 'test/extension/version-1/trial.rankwise.json');
    const result = await click((await lensesOf(uri))[0]);
    const history = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(uri, '../history.json'));
    const [stored] = JSON.parse(history.toString()).entries;
    assert.deepEqual([result.n, result.columns], [stored.result.n, stored.result.columns]);
    assert.ok(Math.abs(result.statistic / stored.result.statistic - 1) < 1e-6);
  },

  async 'a damaged or later analysis has no Run'() {
    for (const [name, text] of Object.entries({
      cut: '{"test": "loc',
      odd: '[null]',
      later: '{"version": 2, "file": "a.csv"}',
    })) {
      const [lens, ...more] = await lensesOf(file(`${name}.rankwise.json`, text));
      assert.match(lens.command.title, /Cannot run/);
      assert.deepEqual([await click(lens), more], [undefined, []]);
    }
  },
};
