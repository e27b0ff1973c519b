/** Memory that all the threads of one spec share. */
export interface WorkQueue {
  /** The next index that no thread has claimed. */
  next: Int32Array;
  results: Float64Array;
  finished: Uint8Array;
}

export function newWorkQueue(count: number): WorkQueue {
  return {
    next: new Int32Array(new SharedArrayBuffer(4)),
    results: new Float64Array(new SharedArrayBuffer(8 * count)),
    finished: new Uint8Array(new SharedArrayBuffer(count)),
  };
}

/** Claims and does one index. False when none is left. */
export function doNext({ next, results, finished }: WorkQueue, task: (index: number) => number): boolean {
  const index = Atomics.add(next, 0, 1);
  if (index >= results.length) return false;
  results[index] = task(index);
  Atomics.store(finished, index, 1);
  return true;
}
