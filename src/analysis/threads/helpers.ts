import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { lendHelpers } from '../../common/parallel';

/** A pass over the rows is bound by memory, which more threads do not speed up. */
const MOST_HELPERS = 7;
/** An idle helper holds on to the arrays of its last jobs, so it does not stay long. */
const IDLE_MS = 1000;

/** What a helper is told for each job. */
export interface JobOffer {
  name: string;
  input: unknown;
  claims: Int32Array;
}

let helpers: Worker[] = [];
let idle: NodeJS.Timeout | undefined;

let script: string | undefined;

/** Starts threads from another bundle that holds their code. */
export function startThreadsFrom(path: string): void {
  script = path;
}

/** A thread that fails to start claims no work, so it costs nothing. */
export function startThread(workerData?: unknown): Worker {
  return new Worker(script ?? join(__dirname, 'thread.js'), { workerData, execArgv: [] }).on('error', () => undefined);
}

export function helperCount(threads = Infinity): number {
  return Math.min(threads, availableParallelism()) - 1;
}

/** A helper ends once it has read all its offers, so never in the middle of a part. */
function dismiss(): void {
  for (const helper of helpers) helper.postMessage(undefined);
  helpers = [];
}

/** Shared arrays are freed only once every thread that has seen them has collected its garbage. */
export function askHelpersToCollect(): void {
  for (const helper of helpers) helper.postMessage('collect');
}

/** Lets the reader and the engine share large jobs among `threads` threads, this one included. */
export function allowThreads(threads?: number): void {
  lendHelpers({
    wake() {
      const count = Math.min(MOST_HELPERS, helperCount(threads));
      while (helpers.length < count) {
        helpers.push(startThread());
        helpers[helpers.length - 1].unref();
      }
      clearTimeout(idle);
      idle = setTimeout(dismiss, IDLE_MS).unref();
      return count > 0;
    },
    post(name, input, claims) {
      const offer: JobOffer = { name, input, claims };
      for (const helper of helpers.slice(0, helperCount(threads))) helper.postMessage(offer);
    },
  });
}
