import assert from 'node:assert/strict';
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { rowXml, workbookParts, zipped } from '../../../scripts/support/workbook';
import { randomRows } from '../support/data';
import { panelOf } from './spies';
import { assertResultOf, execute, extension, file, tabs } from './workspace';

const fixture = (name: string) => readFileSync(join(extension.extensionPath, 'test', 'fixtures', 'formats', name));
const keys = { pValue: 'asymptotic' };
const resultOf = (name: string) => execute('rankwise.location', file(name, fixture(name)), keys);

export const formatCases = {
  async 'a workbook, Parquet and gzip give the result of their CSV, and show a row in the panel'() {
    const expected = await resultOf('clean.csv');
    for (const name of ['plain.xlsx', 'zstd.parquet', 'clean.csv.gz']) {
      const panel = await panelOf(async () => assert.equal((await resultOf(name)).statistic, expected.statistic));
      await panel.say({ type: 'reveal', line: 20 });
      assert.ok((await panel.next('excerpt')).rows.some(({ line }) => line === 20));
    }
    assert.ok(tabs().every(({ input }) => input instanceof vscode.TabInputWebview));
  },

  async 'a row of a workbook stays out when an earlier one is deleted'() {
    const rows = randomRows(30, 2);
    const book = (kept: number[][]) => {
      const xml = [['a', 'b'], ...kept].map((cells, at) => rowXml(cells, at + 1));
      return file('omitted.xlsx', zipped(workbookParts(xml.join(''))));
    };
    const panel = await panelOf(() => execute('rankwise.location', book(rows), { ...keys, omit: [11] }));
    panel.forget();
    book(rows.slice(2));
    const { outcome } = await panel.next('outcome', ({ outcome }) => outcome.result.n === 27);
    await assertResultOf(outcome.result, rows.toSpliced(9, 1).slice(2), keys);
  },

  async 'a save as Excel does it runs the test again, and a half-written workbook gets a message'() {
    const [before, after] = [await resultOf('plain.xlsx'), await resultOf('gaps.xlsx')];
    assert.notEqual(before.n, after.n);
    const book = file('book.xlsx', fixture('plain.xlsx'));
    file('~$book.xlsx', 'The name of who has it open');
    const panel = await panelOf(() => execute('rankwise.location', book, keys));
    file('book.xlsx', fixture('gaps.xlsx').subarray(0, 1500));
    assert.doesNotMatch((await panel.next('problem')).problem.message, /Rankwise failed/);
    panel.forget();
    const draft = file('5E8A1000', fixture('gaps.xlsx'));
    renameSync(book.fsPath, `${book.fsPath}.tmp`);
    renameSync(draft.fsPath, book.fsPath);
    assert.equal((await panel.next('outcome')).outcome.result.statistic, after.statistic);
  },
};
