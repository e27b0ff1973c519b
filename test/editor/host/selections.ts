import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { csv, randomRows } from '../support/data';
import { assertResultOf, execute, file } from './workspace';

const rows = randomRows(60, 4);
const lines = csv(rows).split('\n');

async function select(name: string, text: string, selections: vscode.Selection[]) {
  const editor = await vscode.window.showTextDocument(file(name, text));
  editor.selections = selections;
  return editor.document.uri;
}

const wholeLines = (first: number, last: number) => new vscode.Selection(first, 0, last + 1, 0);
const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const cellStart = (line: number, column: number) => lines[line].split(',', column).join().length + 1;

export const selectionCases = {
  async 'selected lines mean those rows, under the header at the top'() {
    await select('lines.csv', csv(rows), [wholeLines(11, 40)]);
    const result = await execute('rankwise.location');
    await assertResultOf(result, rows.slice(10, 40));
    assert.deepEqual(result.columns, ['x1', 'x2', 'x3', 'x4']);
  },

  async 'two selections leave out the rows between them'() {
    await select('gaps.csv', csv(rows), [wholeLines(41, 55), wholeLines(1, 15)]);
    await assertResultOf(await execute('rankwise.location'), [...rows.slice(0, 15), ...rows.slice(40, 55)]);
  },

  async 'a box selection means its rows and columns, widened to whole cells'() {
    const box = range(6, 35).map(
      (line) => new vscode.Selection(line, cellStart(line, 1) + 1, line, cellStart(line, 2) + 1),
    );
    await select('box.csv', csv(rows), box);
    const result = await execute('rankwise.location');
    await assertResultOf(
      result,
      rows.slice(5, 35).map((row) => row.slice(1, 3)),
    );
    assert.deepEqual(result.columns, ['x2', 'x3']);
  },

  async 'several cursors mean their cells'() {
    const cursors = range(1, 25).map(
      (line) => new vscode.Selection(line, cellStart(line, 3), line, cellStart(line, 3)),
    );
    await select('cursors.csv', csv(rows), cursors);
    await assertResultOf(
      await execute('rankwise.location'),
      rows.slice(0, 25).map((row) => row.slice(3)),
    );
  },

  async 'a block of numbers in a Markdown page is a table'() {
    const block = rows.slice(0, 30).map((row) => row.join('  '));
    await select('notes.md', ['# Notes', '', 'Run 12, in 3 parts:', ...block, '', 'That was all.'].join('\n'), [
      wholeLines(3, 32),
    ]);
    await assertResultOf(await execute('rankwise.location'), rows.slice(0, 30));
  },

  async "the editor's menu means the selection, and the explorer's menu the whole file"() {
    const uri = await select('menus.csv', csv(rows), [wholeLines(1, 20)]);
    await assertResultOf(await execute('rankwise.location', uri), rows.slice(0, 20));
    await assertResultOf(await execute('rankwise.location', uri, [uri]), rows);
  },
};
