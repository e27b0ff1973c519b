// Takes the pictures in docs/images, in real VS Code with the packaged extension and the bundled samples.
import { join } from 'node:path';
import { catalog } from '../src/analysis/catalog';
import { openPanel, samplePath, settled } from '../test/editor/panel/support';
import { startEditor, type Editor } from '../test/editor/support';
import { root } from './support/places';

async function shoot({ page }: Editor, name: string, part = '.monaco-workbench'): Promise<void> {
  await page.mouse.move(0, 0);
  await page
    .locator(part)
    .last()
    .screenshot({ path: join(root, 'docs', 'images', `${name}.png`) });
}

async function besideTheFile(editor: Editor): Promise<void> {
  await editor.openFile('trial.csv');
  await editor.rightClick('trial.csv', '(Location)');
  const panel = editor.panel();
  await panel.locator('.lead').getByRole('button', { name: 'pulse after − pulse before' }).click();
  await panel.getByRole('group', { name: 'The tests compared' }).waitFor();
  await settled(panel);
  await shoot(editor, 'panel');
}

async function groups(editor: Editor): Promise<void> {
  await editor.setTheme('dark');
  await settled(await openPanel(editor, 'fields.csv', 'groups'));
  await shoot(editor, 'groups', 'iframe.webview');
}

async function planner(editor: Editor): Promise<void> {
  await editor.setTheme('light');
  await editor.closeEditors();
  await editor.runCommand('Rankwise: Plan a Study');
  const panel = editor.panel();
  await panel.getByLabel('Tails').selectOption('t:3');
  await panel.locator('.needs').waitFor();
  await settled(panel);
  await shoot(editor, 'planner', 'iframe.webview');
}

async function main(): Promise<void> {
  const copy = catalog.tests.map(({ sample }) => samplePath(sample.file));
  const editor = await startEditor({ copy, viewport: { width: 1440, height: 860 }, deviceScaleFactor: 1.5 });
  try {
    for (const scene of [besideTheFile, groups, planner]) await scene(editor);
  } finally {
    await editor.stop();
  }
}

void main();
