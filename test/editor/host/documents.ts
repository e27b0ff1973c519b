import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import * as vscode from 'vscode';
import { csv, randomRows } from '../support/data';
import { until } from '../support/until';
import { panelOf, workers } from './spies';
import { assertResultOf, execute, file } from './workspace';

const rows = randomRows(40, 2);
const deleteFirstRows = (editor: vscode.TextEditor, count: number) =>
  editor.edit((edit) => edit.delete(new vscode.Range(1, 0, 1 + count, 0)));

export const documentCases = {
  async 'unsaved edits count, and the file stays as it was'() {
    const uri = file('edited.csv', csv(rows));
    await deleteFirstRows(await vscode.window.showTextDocument(uri), 10);
    await assertResultOf(await execute('rankwise.location'), rows.slice(10));
    assert.equal(readFileSync(uri.fsPath, 'utf8'), csv(rows));
  },

  async 'an untitled document works, and the panel says when it has gone'() {
    const document = await vscode.workspace.openTextDocument({ content: csv(rows), language: 'plaintext' });
    await vscode.window.showTextDocument(document);
    const panel = await panelOf(async () => assertResultOf(await execute('rankwise.location'), rows));
    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
    await execute('workbench.action.revertAndCloseActiveEditor');
    await panel.say({ type: 'run', edit: 1, analysis: { test: 'location' } });
    assert.match((await panel.next('problem')).problem.message, /no longer open/);
  },

  async 'a saved file in a legacy encoding keeps its letters, which the editor garbles'() {
    const uri = file('legacy.csv', Buffer.from(csv(rows, ['Größe', 'Länge']), 'latin1'));
    const { document } = await vscode.window.showTextDocument(uri);
    assert.match(document.getText(), /\ufffd/);
    assert.deepEqual((await execute('rankwise.location')).columns, ['Größe', 'Länge']);
  },

  async 'a 60 MB file works, though the editor shares no document for it'() {
    const many = randomRows(300_000, 2);
    const remark = 'no remark '.repeat(20);
    const uri = file(
      'large.csv',
      csv(
        many.map((row) => [...row, remark]),
        ['a', 'b', 'remark'],
      ),
    );
    assert.ok(statSync(uri.fsPath).size > 60e6);
    await execute('vscode.open', uri);
    assert.ok(!vscode.workspace.textDocuments.some((document) => document.uri.path === uri.path));
    const keys = { pValue: 'asymptotic' };
    await assertResultOf(await execute('rankwise.location', keys), many, keys);

    await execute('type', { text: '1' });
    await until(() => vscode.window.tabGroups.activeTabGroup.activeTab.isDirty);
    await assert.rejects(execute('rankwise.location', keys), /Save it first/);
    await execute('workbench.action.revertAndCloseActiveEditor');
  },

  async 'a file of a virtual file system works, and so does a document with no file'() {
    const bytes = Buffer.from(csv(rows));
    const stat = { type: vscode.FileType.File, ctime: 0, mtime: 1, size: bytes.length };
    const fileSystem = {
      onDidChangeFile: new vscode.EventEmitter().event,
      watch: () => new vscode.Disposable(() => undefined),
      stat: () => stat,
      readFile: () => bytes,
      ...Object.fromEntries(
        ['readDirectory', 'createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, assert.fail]),
      ),
    };
    const providers = vscode.Disposable.from(
      vscode.workspace.registerFileSystemProvider('memory', fileSystem, { isReadonly: true }),
      vscode.workspace.registerTextDocumentContentProvider('made', { provideTextDocumentContent: () => csv(rows) }),
    );
    try {
      for (const uri of ['memory:/study/a.csv', 'made:a.csv']) {
        await assertResultOf(await execute('rankwise.location', vscode.Uri.parse(uri), {}), rows);
      }
    } finally {
      providers.dispose();
    }
  },

  async 'the panel follows typing, and a change on disk'() {
    const uri = file('followed[1].csv', csv(rows));
    const editor = await vscode.window.showTextDocument(uri);
    const panel = await panelOf(() => execute('rankwise.location'));
    // On a busy machine the last run may not have been quick. Then the user is asked, and agrees.
    const resultWith = async (n: number) => {
      const isAnswer = ({ outcome }) => outcome?.result.n === n && !outcome.provisional;
      const news = await until(() => panel.sent.find((message) => isAnswer(message) || message.type === 'stale'));
      if (news.type === 'stale') await panel.say({ type: 'run', edit: 1, analysis: { test: 'location' } });
      const { outcome } = await panel.next('outcome', isAnswer);
      panel.forget();
      return outcome.result;
    };
    await deleteFirstRows(editor, 5);
    await assertResultOf(await resultWith(35), rows.slice(5));
    await editor.document.save();
    file('followed[1].csv', csv(rows.slice(20)));
    await assertResultOf(await resultWith(20), rows.slice(20));
  },

  async 'a panel out of sight is marked as out of date, does not run, and lets go of its worker'() {
    const editor = await vscode.window.showTextDocument(file('hidden.csv', csv(rows)));
    const panel = await panelOf(() => execute('rankwise.location'));
    await execute('rankwise.location', file('in-front.csv', csv(rows)));
    await until(() => !panel.view.visible);
    panel.forget();
    await deleteFirstRows(editor, 5);
    await panel.next('stale');
    assert.ok(!panel.sent.some(({ type }) => type === 'started'));
    await until(() => workers.size === 1);
    await panel.say({ type: 'run', edit: 1, analysis: { test: 'location' } });
    await assertResultOf((await panel.next('outcome')).outcome.result, rows.slice(5));
  },
};
