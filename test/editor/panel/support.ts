import axe from 'axe-core';
import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Frame, FrameLocator, Locator } from 'playwright-core';
import { analyze, type Analysis } from '../../../src';
import { catalog } from '../../../src/analysis/catalog';
import { until, type Editor } from '../support';

export const samplePath = (file: string) => join(__dirname, '../../../media/samples', file);
export const fixturePath = (file: string) => join(__dirname, '../../fixtures', file);

/** Right-clicks a file with nothing else open, and waits for the first answer or error. */
export async function openPanel(editor: Editor, file: string, test: string): Promise<FrameLocator> {
  const descriptor = catalog.tests.find(({ id }) => id === test);
  assert.ok(descriptor);
  await editor.closeEditors();
  await editor.rightClick(file, descriptor.question);
  const panel = editor.panel();
  await panel.locator('.verdict, [role=alert]').first().waitFor();
  return panel;
}

export async function openSuggestions(editor: Editor, file: string): Promise<FrameLocator> {
  await editor.closeEditors();
  await editor.rightClick(file, 'What Can I Ask?');
  const panel = editor.panel();
  await panel.locator('.roles, [role=alert]').first().waitFor();
  return panel;
}

/** Chooses an item of one of the panel's menus, once it is enabled. */
export async function choose(panel: FrameLocator, menu: string | RegExp, item: string): Promise<void> {
  await panel.getByRole('button', { name: menu, exact: true }).first().click();
  await panel.getByRole('menuitem', { name: item }).click();
}

/** Waits until the text of an element, with its white space collapsed, holds what is expected. */
export async function shows(element: Locator, expected: string | RegExp): Promise<void> {
  await until(async () => {
    const text = (await element.innerText()).replace(/\s+/g, ' ').trim();
    assert.ok(
      typeof expected === 'string' ? text.includes(expected) : expected.test(text),
      `"${text}" lacks ${expected}`,
    );
    return true;
  });
}

/** A simulation on a busy machine needs longer than the usual limit. */
export const PLAN_SECONDS = 600;

export async function settled(panel: FrameLocator, seconds?: number): Promise<void> {
  await until(async () => (await panel.locator('.progress, .outdated:not(:empty)').count()) === 0, seconds);
}

export async function openSection(panel: FrameLocator, title: string): Promise<Locator> {
  const section = panel.locator('details', { has: panel.getByRole('heading', { name: title, exact: true }) });
  if ((await section.getAttribute('open')) === null) await section.locator('summary').click();
  return section;
}

/** Opens the controls of a part of the question, such as "Columns", or "Add filter". */
export async function openPart(panel: FrameLocator, label: string): Promise<Locator> {
  const part = panel.locator('.sentence').getByRole('button', { name: new RegExp(`^${label}`) });
  if ((await part.getAttribute('aria-expanded')) === 'false') await part.click();
  return panel.locator('.drawer');
}

/** Resizes the window until the panel is this wide. */
export async function setPanelWidth(editor: Editor, width: number): Promise<void> {
  const measure = () =>
    editor
      .panel()
      .locator('html')
      .evaluate(() => innerWidth);
  await until(async () => {
    const [window, before] = [editor.page.viewportSize(), await measure()];
    assert.ok(window);
    if (before === width) return true;
    await editor.page.setViewportSize({ ...window, width: window.width + width - before });
    await until(async () => (await measure()) !== before, 5);
  });
}

/** The panel's page itself, which can still be reached when the panel is hidden. */
export async function frameOf(panel: FrameLocator): Promise<Frame> {
  const frame = await (await panel.locator('html').elementHandle())?.ownerFrame();
  assert.ok(frame);
  return frame;
}

export async function assertAccessible(panel: FrameLocator, what: string): Promise<void> {
  const frame = await frameOf(panel);
  await frame.evaluate(axe.source);
  const { violations, passes } = await frame.evaluate<axe.AxeResults>('axe.run(document, { preload: false })');
  assert.ok(passes.some(({ id }) => id === 'color-contrast'));
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
  assert.deepEqual(found, [], what);
}

/** No flag, no advice to set a key, and no key's name in quotes. */
export async function assertNamesNoKey(panel: FrameLocator): Promise<void> {
  const names = [...new Set(catalog.tests.flatMap(({ keys }) => keys.map(({ name }) => name)))].join('|');
  const text = (await panel.locator('.notice').allTextContents()).join(' ');
  assert.notEqual(text, '');
  assert.doesNotMatch(text, new RegExp(`--[a-z]|\\bSet |"(${names})"|with (${names})\\.|format\\.[a-z]`));
}

export async function assertFits(panel: FrameLocator, what: string): Promise<void> {
  const fits = () => panel.locator('html').evaluate(({ scrollWidth, clientWidth }) => scrollWidth <= clientWidth);
  await until(fits, 10).catch(() => assert.fail(`${what} scrolls sideways`));
}

/** The place of the text editor's cursor, as the status bar gives it. */
export const cursorOf = (editor: Editor) => editor.page.locator('[id="status.editor.selection"]');

/** Waits for the statistic that the library gives for these keys on the workspace's file. */
export async function showsResultOf(editor: Editor, file: string, keys: Analysis): Promise<void> {
  const { statistic } = await analyze({ ...keys, file: join(editor.folder, file) });
  await shows(editor.panel().locator('.facts'), `= ${statistic.toFixed(2).replace('-', '−')}`);
  await settled(editor.panel());
}
