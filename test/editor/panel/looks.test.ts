import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { catalog } from '../../../src/analysis/catalog';
import { startEditor, until, type Editor, type Theme } from '../support';
import {
  assertAccessible,
  assertFits,
  openPanel,
  openPart,
  openSection,
  samplePath,
  setPanelWidth,
  showsResultOf,
} from './support';

const viewport = { width: 1440, height: 900 };
const themes: Theme[] = ['light', 'dark', 'high-contrast', 'high-contrast-light'];

let editor: Editor;
before(async () => {
  editor = await startEditor({ viewport, copy: catalog.tests.map(({ sample }) => samplePath(sample.file)) });
});
after(() => editor?.stop());

catalog.tests.forEach(({ id, sample }, at) => {
  test(`${id}: the panel draws every figure, fits from 320 px, and has no accessibility violation`, async () => {
    await editor.page.setViewportSize(viewport);
    const panel = await openPanel(editor, sample.file, id);
    // Only the user can say which columns are the second set.
    const { against } = sample.keys ?? {};
    if (against) await panel.locator('.open-choice').getByRole('button', { name: against[0] }).click();
    await showsResultOf(editor, sample.file, { test: id, ...(against && { against: [against[0]] }) });
    await openPart(panel, 'Add filter');
    for (const title of ['Compare tests', 'Farthest rows', 'More plots', 'How the file was read'])
      await openSection(panel, title);
    await panel.getByRole('group', { name: 'The tests compared' }).waitFor();
    await until(async () => (await panel.locator('figure .plot > svg').count()) >= 3);
    assert.equal(await panel.locator('.plot:empty').count(), 0);

    // Each test takes two of the themes, so that each theme is seen both narrow and wide.
    for (const [step, width] of [320, 1100].entries()) {
      const theme = themes[(at + step) % themes.length];
      await editor.page.setViewportSize(viewport);
      await editor.setTheme(theme);
      await setPanelWidth(editor, width);
      await assertFits(panel, `${width} px`);
      await assertAccessible(panel, `${theme}, ${width} px`);
    }
  });
});
