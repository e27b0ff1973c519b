import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/support/places';
import { launch, editorName } from './support/launchers';
import { makeTemporaryFolder, makeWorkspace, removeFolder, writeSettings } from './support/scratch';

test(`inside the extension host of ${editorName}`, { timeout: 900_000 }, async (t) => {
  const base = makeTemporaryFolder();
  t.after(() => removeFolder(base));
  const [folder, userData] = [makeWorkspace(base), join(base, 'user')];
  writeSettings(userData, { 'workbench.editorLargeFileConfirmation': 1024 });
  // Inside the extension's folder, so that it gets the same `vscode` object as the extension.
  const suite = join(root, '.cache', 'host-suite.js');
  const entryPoints = [join(__dirname, 'host', 'suite.ts')];
  const define = { 'process.env.RANKWISE_CASES': JSON.stringify(process.env.RANKWISE_CASES ?? '') };
  await build({ entryPoints, define, outfile: suite, bundle: true, platform: 'node', external: ['vscode'] });

  await launch({ suite, folder, userData, extensions: join(base, 'extensions') });

  const reports = JSON.parse(readFileSync(join(base, 'reports.json'), 'utf8'));
  assert.ok(reports.length > 0);
  for (const { name, failure, seconds } of reports)
    await t.test(`${name} (${seconds.toFixed(1)} s)`, () => assert.ok(!failure, failure));
});
