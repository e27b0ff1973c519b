// Takes the pictures in docs/images, in real VS Code with the packaged extension and the bundled samples.
import { join } from 'node:path';
import { catalog } from '../src/analysis/catalog';
import { openPanel, samplePath, settled, shows } from '../test/editor/panel/support';
import { startEditor, type Editor } from '../test/editor/support';
import { root } from './support/places';

async function shoot({ page }: Editor, name: string, part = '.monaco-workbench'): Promise<void> {
  await page.mouse.move(0, 0);
  await page
    .locator(part)
    .last()
    .screenshot({ path: join(root, 'docs', 'images', `${name}.png`) });
}

async function moveDivider({ page }: Editor, x: number): Promise<void> {
  await page.locator('.part.editor .monaco-sash.vertical').first().hover();
  await page.mouse.down();
  await page.mouse.move(x, 400, { steps: 4 });
  await page.mouse.up();
}

async function besideTheFile(editor: Editor): Promise<void> {
  await editor.openFile('trial.csv');
  await editor.rightClick('trial.csv', '(Location)');
  const panel = editor.panel();
  for (const measure of ['pulse', 'pressure'])
    await panel.getByLabel(`Subtract from ${measure} after`).selectOption(`${measure} before`);
  await shows(panel.locator('.verdict'), 'The paired measurements differ');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await moveDivider(editor, 400);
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
  const editor = await startEditor({ copy, viewport: { width: 1520, height: 880 }, deviceScaleFactor: 1.5 });
  try {
    for (const scene of [besideTheFile, groups, planner]) await scene(editor);
  } finally {
    await editor.stop();
  }
}

void main();
