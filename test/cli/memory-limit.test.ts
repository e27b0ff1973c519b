import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';

// Only Linux enforces a limit on address space.
if (process.platform === 'linux') {
  test('where WebAssembly cannot get its memory, one line says so', () => {
    const command = [process.execPath, 'dist/cli.js', 'suggest', 'media/samples/trial.csv'];
    const { status, stdout, stderr } = spawnSync('bash', ['-c', 'ulimit -v 6000000; "$@"', 'bash', ...command], {
      encoding: 'utf8',
    });
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /^rankwise: WebAssembly could not get its memory\.[^\n]{0,150}\n$/);
  });
}
