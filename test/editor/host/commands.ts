import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { testCommand } from '../../../src/extension/names';
import { csv, randomRows } from '../support/data';
import { until } from '../support/until';
import { panelOf, startedWorkers, workers } from './spies';
import { assertResultOf, execute, extension, file, tabs } from './workspace';

const rows = randomRows(40, 3);

export const commandCases = {
  async 'activation starts no worker and loads no other bundle'() {
    await extension.activate();
    const loaded = Object.keys(require.cache).filter(
      (path) => /[\\/]dist[\\/]/.test(path) && path.startsWith(extension.extensionPath),
    );
    assert.deepEqual(
      loaded.map((path) => path.split(/[\\/]/).at(-1)),
      ['extension.js'],
    );
    assert.equal(workers.size, 0);
  },

  async 'every command of the manifest exists'() {
    const registered = await vscode.commands.getCommands();
    for (const { command } of extension.packageJSON.contributes.commands)
      assert.ok(registered.includes(command), command);
  },

  async "each test's command gives the same result as its sample in the walkthrough"() {
    const panel = await panelOf(() => execute('rankwise.location', file('first.csv', csv(rows))));
    for (const { id, sample } of (await panel.next('init')).catalog.tests) {
      const uri = vscode.Uri.joinPath(extension.extensionUri, 'media', 'samples', sample.file);
      const result = await execute(testCommand(id), uri, sample.keys);
      assert.equal(result.test, id);
      assert.deepEqual(await execute('rankwise.trySample', id), result);
    }
  },

  async 'a command takes keys, and a URI, a path or the active editor'() {
    const uri = file('keys.csv', csv(rows));
    const keys = { score: 'wilcoxon', center: [0.1, 0, 0] };
    await assertResultOf(await execute('rankwise.location', uri, keys), rows, keys);
    await assertResultOf(await execute('rankwise.location', { ...keys, file: 'keys.csv' }), rows, keys);
    await assertResultOf(await execute('rankwise.sphericity', uri.toString()), rows, { test: 'sphericity' });
    await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One });
    await assertResultOf(await execute('rankwise.location', undefined, keys), rows, keys);
    await assertResultOf(await execute('rankwise.location', uri, { groupId: 0 }), rows);
  },

  async 'a file has one panel, and the panels share a column beside the editor'() {
    const before = startedWorkers.length;
    await vscode.window.showTextDocument(file('panels.csv', csv(rows)));
    for (const command of ['rankwise.location', 'rankwise.suggest', 'rankwise.sphericity']) await execute(command);
    await execute('rankwise.location', file('other.csv', csv(rows)));
    await until(() => {
      assert.deepEqual(
        tabs().map(({ group, label }) => [group.viewColumn, label]),
        [
          [1, 'panels.csv'],
          [2, 'Sphericity · panels.csv'],
          [2, 'Location · other.csv'],
        ],
      );
      return true;
    });
    assert.equal(startedWorkers.length - before, 2);
  },

  async 'panels share a column even if the editor has yet to place the first'() {
    const [first, second] = ['first.csv', 'second.csv'].map((name) => file(name, csv(rows)));
    await vscode.window.showTextDocument(first);
    await Promise.all([first, second].map((uri) => execute('rankwise.location', uri)));
    await until(() => tabs().length === 3);
    assert.deepEqual(
      tabs().map(({ group }) => group.viewColumn),
      [1, 2, 2],
    );
  },

  async 'a script that starts several tests of one file at once gets the result of each'() {
    const uri = file('together.csv', csv(rows));
    const tests = ['location', 'sphericity', 'pca-share'];
    const results = await Promise.all(tests.map((test) => execute(testCommand(test), uri, {})));
    for (const [index, test] of tests.entries()) await assertResultOf(results[index], rows, { test });
  },

  async 'What Can I Ask? runs no test, and each of its questions has an answer'() {
    const grouped = rows.map(([a, b], index) => [a, b, index % 2 ? 'treated' : 'control']);
    const panel = await panelOf(() => execute('rankwise.suggest', file('ask.csv', csv(grouped, ['a', 'b', 'arm']))));
    const { suggestions, overview } = await panel.next('suggestions');
    assert.match(suggestions[0].question, /arm/);
    assert.equal(overview.columns.length, 3);
    assert.equal(panel.view.title, 'What Can I Ask? · ask.csv');
    assert.ok(!panel.sent.some(({ outcome }) => outcome));
    for (const { analysis } of suggestions) {
      panel.forget();
      await panel.say({ type: 'run', edit: 1, analysis });
      assert.equal((await panel.next('outcome')).outcome.result.test, analysis.test);
    }
  },

  async 'bad input rejects for a script, and shows in the panel with the columns for the form'() {
    const uri = file('bad.csv', csv(rows));
    const panel = await panelOf(() => assert.rejects(execute('rankwise.location', uri, { center: [1] }), /cent/));
    const { problem, overview } = await panel.next('problem');
    assert.equal(problem.key, 'center');
    assert.deepEqual(
      overview.columns.map(({ name }) => name),
      ['x1', 'x2', 'x3'],
    );
    assert.equal(await execute('rankwise.location', file('empty.csv', '')), undefined);
  },

  async 'the verdict comes first, then the provisional outcome, and the comparison last'() {
    const uri = file('order.csv', csv(randomRows(2000, 3)));
    const panel = await panelOf(() => execute('rankwise.location', uri, { pValue: 'asymptotic' }));
    await panel.next('comparison');
    panel.forget();
    await panel.say({ type: 'run', edit: 1, analysis: { test: 'location', pValue: 'resampled' } });
    await panel.next('comparison');
    const order = panel.sent
      .filter(({ type }) => type !== 'progress')
      .map(({ type, outcome }) => (type === 'outcome' ? outcome.result.pValueMethod : type));
    assert.deepEqual(order, ['started', 'verdict', 'asymptotic', 'resampled', 'comparison']);
  },

  async 'a panel cannot name another file, and a malformed message does nothing'() {
    const panel = await panelOf(() => execute('rankwise.location', file('own.csv', csv(rows))));
    await panel.next('comparison');
    panel.forget();
    await panel.say({ type: 'run', edit: 1, analysis: { test: 'location', file: 'keys.csv' } });
    for (const message of [null, 'run', { type: 'run' }, { type: 'reveal', line: -1 }]) await panel.say(message);
    assert.deepEqual(panel.sent, []);
  },

  async 'a line or a cell is shown beside the panel'() {
    const panel = await panelOf(() => execute('rankwise.location', file('reveal.csv', csv(rows))));
    await panel.say({ type: 'reveal', line: 7, character: 2, length: 3 });
    const editor = await until(() => vscode.window.activeTextEditor);
    await until(() => editor.selection.isEqual(new vscode.Range(6, 2, 6, 5)));
    assert.ok(panel.view.visible);
  },

  async 'the planner opens, and draws its curve'() {
    const panel = await panelOf(() => execute('rankwise.plan'));
    const { curve } = await panel.next('curve', (message) => message.curve.points.length > 0);
    assert.equal(curve.target, (await panel.next('init')).state.design.power);
  },
};
