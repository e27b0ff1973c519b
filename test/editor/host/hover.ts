import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { csv, randomRows } from '../support/data';
import { execute, file, hoversAt } from './workspace';

async function testedFile(name: string) {
  const uri = file(name, csv(randomRows(40, 3), ['mass', 'size', 'age']));
  const editor = await vscode.window.showTextDocument(uri);
  assert.deepEqual(await hoversAt(uri, 0, 1), []);
  await execute('rankwise.location', uri, { columns: ['mass', 'size'] });
  return { uri, editor };
}

export const hoverCases = {
  async "a tested column's header has a hover, and nothing else has"() {
    const { uri } = await testedFile('hover.csv');
    const [{ contents, range }] = await hoversAt(uri, 0, 6);
    assert.ok(range.isEqual(new vscode.Range(0, 5, 0, 9)));
    assert.match(contents[0].value, /^\*\*size\*\*.*Location, with 1 more: p [=≤<] /s);
    assert.ok(!contents[0].isTrusted && !contents[0].supportHtml);
    assert.deepEqual([await hoversAt(uri, 0, 11), await hoversAt(uri, 1, 1)], [[], []]);
  },

  async 'the hover goes when another column takes the place'() {
    const { uri, editor } = await testedFile('moved.csv');
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), 'dose,'));
    assert.deepEqual(await hoversAt(uri, 0, 1), []);
  },

  async 'a setting turns the hover off'() {
    const { uri } = await testedFile('off.csv');
    const set = (value?: boolean) => vscode.workspace.getConfiguration().update('rankwise.headerHover', value, true);
    await set(false);
    assert.deepEqual(await hoversAt(uri, 0, 1), []);
    await set(undefined);
    assert.equal((await hoversAt(uri, 0, 1)).length, 1);
  },
};
