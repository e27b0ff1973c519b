import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { InputError } from '../../src/common/input-error';
import { Cancelled } from '../../src/common/monitor';
import { Runner } from '../../src/extension/worker/runner';

const folder = mkdtempSync(join(tmpdir(), 'rankwise-'));
const script = join(folder, 'worker.js');
buildSync({ entryPoints: [join(__dirname, 'toy-worker.ts')], outfile: script, bundle: true, platform: 'node' });
after(() => rmSync(folder, { recursive: true }));

function startRunner(t) {
  const runner = new Runner(script);
  t.after(() => runner.dispose());
  return runner;
}

/** Starts a job that never ends by itself, and cancels it once it is under way. */
async function beginAndCancel(runner, job) {
  let ended;
  await new Promise((interim) => (ended = assert.rejects(runner.run(job, undefined, { interim }), Cancelled)));
  runner.cancel();
  return { ended };
}

test('a cancelled job stops, and the worker keeps what it holds', async (t) => {
  const runner = startRunner(t);
  assert.equal(await runner.run('count'), 1);
  const { ended } = await beginAndCancel(runner, 'spinUntilCancelled');
  assert.equal(await runner.run('count'), 2);
  await ended;
});

test('jobs take turns, and those that are cancelled while they wait never start', async (t) => {
  // On a busy machine, the worker could take so long to start that it would be replaced.
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const runner = startRunner(t);
  const cancelled = Promise.allSettled(Array.from({ length: 50 }, () => runner.run('count')));
  runner.cancel();
  assert.deepEqual(await Promise.all([runner.run('count'), runner.run('count')]), [2, 3]);
  assert.ok((await cancelled).every(({ reason }) => reason instanceof Cancelled));
});

test('an idle worker is released, and a busy one is not', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const runner = startRunner(t);
  runner.releaseWhenIdle(1000);
  await runner.run('count');
  t.mock.timers.tick(999);
  const busy = runner.run('count');
  t.mock.timers.tick(5000);
  assert.equal(await busy, 2);
  t.mock.timers.tick(1000);
  assert.equal(await runner.run('count'), 1);
});

test('a job that ignores the flag loses its worker', async (t) => {
  const runner = startRunner(t);
  await runner.run('count');
  const { ended } = await beginAndCancel(runner, 'spinForEver');
  assert.equal(await runner.run('count'), 1);
  await ended;
});

test('bad input crosses the thread with its place, and a bug with its stack', async (t) => {
  const runner = startRunner(t);
  await assert.rejects(runner.run('refuse'), new InputError('No.', { key: 'center', line: 3 }));
  await assert.rejects(runner.run('fail'), { name: 'TypeError', stack: /worker\.js/ });
});

test('a job that kills its worker fails, and the next one runs', async (t) => {
  const runner = startRunner(t);
  let tries = 0;
  await assert.rejects(runner.run('die', undefined, { interim: () => tries++ }), /stopped/);
  assert.equal(tries, 2);
  assert.equal(await runner.run('count'), 1);
});

test('a worker that cannot load fails its job', async () => {
  await assert.rejects(new Runner(join(folder, 'absent.js')).run('count'), /Cannot find module/);
});
