import { parentPort, workerData } from 'node:worker_threads';
import { InputError, problemOf } from '../../common/input-error';
import { Cancelled, type Monitor } from '../../common/monitor';
import { MemoryKeeper } from './memory';
import type { JobMessage, Reply } from './messages';

export interface JobContext<Interim = never> {
  monitor: Monitor;
  /** Hands over an early answer while the job goes on. */
  interim: (value: Interim) => void;
}

export type Jobs = Record<string, (input: never, context: JobContext<unknown>) => unknown>;

const progressIntervalMs = 100;

/** Answers a `Runner`, which sends one message at a time and raises a shared flag to cancel it. */
export function serve(jobs: Jobs): void {
  const flag = workerData as Int32Array;
  const memory = new MemoryKeeper();
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  parentPort?.on('message', ({ job, input }: JobMessage) => {
    let reportedAt = performance.now();
    const monitor: Monitor = {
      cancelled() {
        memory.watch();
        return Atomics.load(flag, 0) === 1;
      },
      progress(stage, fraction) {
        if (performance.now() - reportedAt < progressIntervalMs) return;
        reportedAt = performance.now();
        reply({ type: 'progress', stage, fraction });
      },
    };
    // Inside a promise, so that a job which throws at once fails like any other and spares the worker.
    Promise.resolve()
      .then(() => jobs[job](input as never, { monitor, interim: (value) => reply({ type: 'interim', value }) }))
      .then((value) => reply({ type: 'done', value }))
      .catch((error: unknown) => reply(failure(error)))
      .finally(() => memory.collectWhenQuiet());
  });
}

function failure(error: unknown): Reply {
  if (error instanceof InputError) return { type: 'problem', problem: problemOf(error) };
  return error instanceof Cancelled ? { type: 'cancelled' } : { type: 'bug', error };
}
