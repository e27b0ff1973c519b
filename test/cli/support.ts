import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after } from 'node:test';

/** Runs the built command line in the folder of the samples. */
export function rankwise(args, input = '') {
  return spawnSync(process.execPath, [resolve('dist/cli.js'), ...args], {
    cwd: 'media/samples',
    input,
    encoding: 'utf8',
  });
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'rankwise-'));
  after(() => rmSync(folder, { recursive: true }));
  return folder;
}
