import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import manifest from '../../package.json';
import { bundles } from '../../scripts/build/bundles';
import { contributions } from '../../scripts/manifest/contributions';
import { catalog } from '../../src/analysis/catalog';

const { activationEvents, contributes } = manifest;

test('package.json is up to date: run `npm run manifest`', () => {
  assert.deepEqual({ activationEvents, contributes }, contributions(catalog.tests));
});

test('the released commands and settings are kept', () => {
  const released = [
    'location',
    'sphericity',
    'pcaDirection',
    'pcaShare',
    'varma',
    'groups',
    'plan',
    'trySample',
    'history.reopen',
    'history.rerun',
    'history.forget',
    'history.clear',
  ];
  const commands = contributes.commands.map(({ command }) => command);
  assert.deepEqual(
    released.filter((id) => !commands.includes(`rankwise.${id}`)),
    [],
  );
  assert.ok(activationEvents.includes('onCommand:rankwise.runSaved'));
  assert.deepEqual(Object.keys(contributes.configuration.properties), ['rankwise.headerHover']);
});

test('the extension names no test, so a new one needs no change there', () => {
  const sources = readdirSync('src/extension', { recursive: true }).filter((name) => name.endsWith('.ts'));
  assert.ok(sources.length > 0);
  for (const name of sources) {
    const text = readFileSync(join('src/extension', name), 'utf8');
    for (const { id } of catalog.tests) assert.ok(!text.includes(`'${id}'`), `${name} names ${id}`);
  }
});

test('what loads at activation holds no engine, no reader and no plots', async () => {
  const { metafile } = await build({ ...bundles(catalog).extension, write: false, metafile: true });
  const heavy = /src\/(engine|table)\/|node_modules\/(ml-matrix|@stdlib|papaparse|@observablehq|linkedom)/;
  assert.deepEqual(
    Object.keys(metafile.inputs).filter((path) => heavy.test(path)),
    [],
  );
});

test('the lock file names no registry, and a user installs no other package', () => {
  assert.doesNotMatch(readFileSync('package-lock.json', 'utf8'), /"resolved"/);
  assert.equal(manifest.dependencies, undefined);
});
