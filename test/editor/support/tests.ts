import { catalog } from '../../../src/analysis/catalog';
import { root } from '../../../scripts/support/places';
import { openPart } from '../panel/support';
import { expectedFor } from './data';
import type { Workbench } from './workbench';

export const questionOf = (test: string) => catalog.tests.find(({ id }) => id === test).question;

export async function untick(editor: Editor, column: string) {
  await (await openPart(editor.panel(), 'Columns')).getByRole('checkbox', { name: column }).uncheck();
}

/** Waits until the panel on show has the library's statistic for these rows, and returns that result. */
export async function showsResultOf(editor: Workbench, rows: number[][], keys = {}) {
  const result = await expectedFor(root, rows, keys);
  await editor
    .panel()
    .locator('[aria-busy=false] .facts', { hasText: `= ${result.statistic.toFixed(2)},` })
    .waitFor();
  await editor.panel().locator('.p-value', { hasNotText: 'provisional' }).waitFor();
  return result;
}
