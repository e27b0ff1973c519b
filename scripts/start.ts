// Prints the report of a sample. On a terminal it then opens the extension on all the samples.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { catalog } from '../src/analysis/catalog';
import { installInCodeServer, startCodeServer } from './editor/code-server';
import { packageVsix } from './editor/vsix';
import { root } from './support/places';
import { findOnPath, node, run } from './support/run';

const home = join(root, '.cache', 'start');
/** A copy, so that trying things out leaves the checkout clean. */
const samples = join(home, 'samples');

function printReport(): void {
  const [{ id, sample }] = catalog.tests;
  const analysis = join(samples, `${id}.rankwise.json`);
  writeFileSync(analysis, `${JSON.stringify({ file: sample.file, test: id, ...sample.keys }, null, 2)}\n`);
  console.log(`${sample.title} (simulated data)\n${sample.story}\n`);
  node([join(root, 'dist', 'cli.js'), 'run', analysis], { stdio: 'inherit' });
}

async function openEditor(): Promise<void> {
  const advice = 'Right-click a CSV file there, and choose Rankwise.';
  const code = findOnPath('code');
  if (code) {
    run(code, ['--new-window', `--extensionDevelopmentPath=${root}`, samples], { stdio: 'inherit' });
    return console.log(`\nVS Code is opening on the samples. ${advice}`);
  }
  console.log('\nThere is no `code` on PATH, so VS Code will run in your browser …');
  const profile = { userData: join(home, 'user'), extensions: join(home, 'extensions') };
  installInCodeServer(packageVsix(), profile);
  const { url, password } = await startCodeServer(profile, [
    '--disable-workspace-trust',
    '--ignore-last-opened',
    samples,
  ]);
  console.log(`\nOpen ${url} and give the password ${password}\n${advice} Ctrl+C stops it.`);
}

cpSync(join(root, 'media', 'samples'), samples, { recursive: true });
printReport();
if (process.stdin.isTTY && process.stdout.isTTY) void openEditor();
