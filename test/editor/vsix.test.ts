import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bundles } from '../../scripts/build/bundles';
import { vsixPath } from '../../scripts/editor/vsix';
import { catalog } from '../../src/analysis/catalog';
import { installedExtensions } from './support/installed';

const extensions = installedExtensions();
const folder = join(
  extensions,
  readdirSync(extensions).find((name) => name.startsWith('rankwise.rankwise-')),
);
const files = readdirSync(folder, { recursive: true })
  .filter((name) => statSync(join(folder, name)).isFile())
  .map((name) => name.replaceAll('\\', '/'));

const libraries = Object.keys(bundles(catalog))
  .filter((name) => name.endsWith('-library'))
  .map((name) => `dist/${name}.js`);

test('it holds each reader that loads on first use', () => {
  assert.ok(libraries.length > 0);
  for (const name of libraries) assert.ok(files.includes(name), name);
});

test('the .vsix is under 1.5 MB', () => {
  assert.ok(statSync(vsixPath).size < 1.5e6);
});

test('it holds what runs, the licences, and nothing else', () => {
  assert.deepEqual(
    files.filter((name) => !/^(media|dist\/walkthrough)\//.test(name) && !libraries.includes(name)).sort(),
    [
      '.vsixmanifest',
      'LICENSE.txt',
      'dist/THIRD-PARTY-NOTICES.txt',
      'dist/analysis.schema.json',
      'dist/documents.js',
      'dist/extension.js',
      'dist/webview.css',
      'dist/webview.js',
      'dist/worker.js',
      'package.json',
      'readme.md',
    ],
  );
});

test('it holds every file that its manifest names', () => {
  const { icon, contributes } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const named = JSON.stringify([icon, contributes]).match(/(dist|media)\/[\w./-]+/g);
  assert.deepEqual(
    named.filter((name) => !files.includes(name)),
    [],
  );
});

test('its page says how to start and what the limits are, and links to nothing that it lacks', () => {
  const page = readFileSync(join(folder, 'readme.md'), 'utf8');
  assert.deepEqual(page.match(/(?<=^## ).*/gm), ['Start', 'The questions it answers', 'Headline figures', 'Limits']);
  assert.doesNotMatch(page, /\]\(|npm /);
});

test('the notices cover the libraries in use, and no tool of the build', () => {
  const notices = readFileSync(join(folder, 'dist', 'THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const name of ['ml-matrix', 'preact', '@observablehq/plot', 'zod'])
    assert.match(notices, new RegExp(`^${name} \\d`, 'm'));
  assert.doesNotMatch(notices, /^(esbuild|typescript) \d/m);
});
