import type { Worker } from 'node:worker_threads';
import { stopIfCancelled, unmonitored, type Monitor } from '../../common/monitor';
import { helperCount, startThread } from './helpers';
import type { TaskSpec } from './task';
import { doNext, gathered, newWorkQueue, type Task } from './work-queue';

export interface RunOptions {
  monitor?: Monitor;
  /** The most threads to use, this one included. It never changes a result. */
  threads?: number;
}

/** A thread takes about this long to start and warm up, so shorter work is done alone. */
const WORTH_A_THREAD_MS = 250;
const REPORT_EVERY_MS = 50;

/**
 * Runs `task` for each index below `count`, with other threads if it proves long. They only ever help: this
 * thread does whatever they have not finished, so one that is slow or dies costs nothing but time.
 */
export function shareWork(
  task: Task,
  count: number,
  spec: TaskSpec,
  stage: string,
  options: RunOptions,
  width = 1,
): Float64Array {
  const { monitor = unmonitored, threads } = options;
  const queue = newWorkQueue(count, width);
  const helpers: Worker[] = [];
  const started = Date.now();
  try {
    for (let reported = started; doNext(queue, task);) {
      stopIfCancelled(monitor);
      const now = Date.now();
      if (now - reported < REPORT_EVERY_MS) continue;
      reported = now;
      const done = Math.min(1, Atomics.load(queue.next, 0) / count);
      monitor.progress(stage, done);
      const worthwhile = Math.floor(((now - started) * (1 - done)) / done / WORTH_A_THREAD_MS);
      while (helpers.length < Math.min(helperCount(threads), worthwhile)) helpers.push(startThread({ spec, queue }));
    }
    return gathered(queue, task);
  } finally {
    for (const helper of helpers) void helper.terminate();
  }
}
