/** Memory that all the threads of one spec share. */
export interface WorkQueue {
  /** The next index that no thread has claimed. */
  next: Int32Array;
  /** `width` numbers for each index. */
  results: Float64Array;
  width: number;
  finished: Uint8Array;
}

/** Work that gives the same numbers for each index, whichever thread does it. */
export type Task = (index: number) => number | ArrayLike<number>;

/** How many of the owner's results a helper checks before it adds its own. */
const CHECKED_RESULTS = 3;

export function newWorkQueue(count: number, width: number): WorkQueue {
  return {
    next: new Int32Array(new SharedArrayBuffer(4)),
    results: new Float64Array(new SharedArrayBuffer(8 * count * width)),
    width,
    finished: new Uint8Array(new SharedArrayBuffer(count)),
  };
}

function numbersAt(index: number, task: Task): ArrayLike<number> {
  const result = task(index);
  return typeof result === 'number' ? [result] : result;
}

/** Claims and does one index. False when none is left. */
export function doNext({ next, results, width, finished }: WorkQueue, task: Task): boolean {
  const index = Atomics.add(next, 0, 1);
  if (index >= finished.length) return false;
  const result = task(index);
  if (typeof result === 'number') results[index] = result;
  else results.set(result, index * width);
  Atomics.store(finished, index, 1);
  return true;
}

/** Whether `task` gives the first results that the queue holds, and so is the task that its owner runs. */
export function reproduces({ results, width, finished }: WorkQueue, task: Task): boolean {
  for (let index = 0; index < CHECKED_RESULTS && index < finished.length && Atomics.load(finished, index); index++) {
    const own = Array.from(numbersAt(index, task));
    if (own.length !== width || own.some((value, at) => !Object.is(value, results[index * width + at]))) return false;
  }
  return true;
}

/** All the results, once none is left to claim. What other threads have not finished is done here. */
export function gathered({ results, width, finished }: WorkQueue, task: Task): Float64Array {
  // Read before the results, as a helper may finish one in between.
  const done = new Uint8Array(finished);
  const all = new Float64Array(results);
  for (let index = done.indexOf(0); index >= 0; index = done.indexOf(0, index + 1))
    all.set(numbersAt(index, task), index * width);
  return all;
}
