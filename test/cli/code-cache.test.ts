import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { version } from '../../package.json';
import { node } from '../../scripts/support/run';
import { CACHE_FILE, readBytecode } from '../../src/cli/code-cache';
import { scratchFolder } from './support';

const [source, cache] = ['program.js', CACHE_FILE].map((name) => readFileSync(join('dist', name)));
const folder = scratchFolder();
copyFileSync('dist/cli.js', join(folder, 'cli.js'));

function versionWith(program: Buffer | string, cached: Buffer): string {
  writeFileSync(join(folder, 'program.js'), program);
  writeFileSync(join(folder, CACHE_FILE), cached);
  return node([join(folder, 'cli.js'), '--version']).trim();
}

test("the build's bytecode passes the check", () => {
  assert.ok(readBytecode('dist', source));
});

test('damaged bytecode is ignored', () => {
  for (const damaged of [Buffer.from(cache).fill(0x5a, 200, 20_000), cache.subarray(0, 5000), Buffer.alloc(0)])
    assert.equal(versionWith(source, damaged), version);
});

test('the bytecode of another source is ignored, even of one as long', () => {
  const other = version.replace(/\d/g, '7');
  assert.equal(versionWith(source.toString().replaceAll(`"${version}"`, `"${other}"`), cache), other);
});
