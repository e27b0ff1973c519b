// Takes the pictures of the docs and the walkthrough, in real VS Code with the packaged extension and its samples.
import { join } from 'node:path';
import type { FrameLocator } from 'playwright-core';
import { catalog } from '../src/analysis/catalog';
import {
  openPart,
  openSuggestions,
  PLAN_SECONDS,
  samplePath,
  setPanelWidth,
  settled,
} from '../test/editor/panel/support';
import { startEditor, type Editor } from '../test/editor/support';
import { root } from './support/places';

const viewport = { width: 1520, height: 880 };

/** Saves the window, or the top of the panel alone. The walkthrough ships in the `.vsix`, so its pictures are small. */
async function shoot({ page }: Editor, path: string, panelHeight?: number): Promise<void> {
  await page.mouse.move(0, 0);
  const box = panelHeight === undefined ? null : await page.locator('iframe.webview').last().boundingBox();
  await page.screenshot({
    path: join(root, path),
    clip: box ? { ...box, height: Math.min(box.height, panelHeight ?? Infinity) } : undefined,
    scale: path.startsWith('media') ? 'css' : 'device',
  });
}

async function drawn(panel: FrameLocator): Promise<void> {
  await panel.locator('.plot > svg').first().waitFor();
  await settled(panel);
}

async function moveDivider({ page }: Editor, x: number): Promise<void> {
  await page.locator('.part.editor .monaco-sash.vertical').first().hover();
  await page.mouse.down();
  await page.mouse.move(x, 400, { steps: 4 });
  await page.mouse.up();
}

async function narrow(editor: Editor): Promise<void> {
  const panel = await openSuggestions(editor, 'fields.csv');
  await setPanelWidth(editor, 640);
  await shoot(editor, 'media/walkthrough/ask.png', 400);
  await shoot(editor, 'docs/images/ask.png', 400);
  await panel.locator('.suggestions button').first().click();
  await drawn(panel);
  await shoot(editor, 'media/walkthrough/panel.png', 640);
  await editor.page.setViewportSize(viewport);
}

async function groups(editor: Editor): Promise<void> {
  await editor.setTheme('dark');
  const panel = editor.panel();
  await panel.getByRole('button', { name: 'Pin', exact: true }).click();
  await (await openPart(panel, 'Columns')).getByRole('checkbox', { name: 'protein' }).click();
  await panel.getByRole('button', { name: 'Close' }).click();
  await panel.locator('.pin').waitFor();
  await drawn(panel);
  await shoot(editor, 'docs/images/groups.png', Infinity);
}

async function besideTheFile(editor: Editor): Promise<void> {
  await editor.closeEditors();
  await editor.openFile('fields.csv');
  await editor.rightClick('fields.csv', 'What Can I Ask?');
  const panel = editor.panel();
  await panel.locator('.suggestions').waitFor();
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await moveDivider(editor, 330);
  await panel.locator('.suggestions button').first().click();
  await drawn(panel);
  await shoot(editor, 'docs/images/panel.png');
}

async function planner(editor: Editor): Promise<void> {
  await editor.setTheme('light');
  await editor.closeEditors();
  await editor.runCommand('Rankwise: Plan a Study');
  const panel = editor.panel();
  await panel.getByLabel('Tails').selectOption('t:3');
  await panel.locator('.needs').waitFor();
  await settled(panel, PLAN_SECONDS);
  await shoot(editor, 'docs/images/planner.png', Infinity);
}

async function main(): Promise<void> {
  const copy = catalog.tests.map(({ sample }) => samplePath(sample.file));
  const editor = await startEditor({ copy, viewport, deviceScaleFactor: 1.5 });
  try {
    for (const scene of [narrow, groups, planner, besideTheFile]) await scene(editor);
  } finally {
    await editor.stop();
  }
}

void main();
