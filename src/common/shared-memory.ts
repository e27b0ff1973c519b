/** Work on fewer numbers than this ends before another thread could start. */
export const SHARED_NUMBERS = 2 ** 19;

/**
 * V8 does not count shared memory when it decides to collect garbage. An ordinary buffer of the same size makes it
 * count, and takes no memory as it is never written.
 */
const counterweights = new WeakMap<SharedArrayBuffer, ArrayBuffer>();

/** The C library serves a smaller buffer from used memory, which it must then write with zeros. */
const LEAST_COUNTERWEIGHT = 2 ** 25;
let uncounted = 0;

let makeRoom: ((bytes: number) => void) | undefined;

/** Lets a caller who is short of memory free some before each allocation. */
export function beforeEachAllocation(listener: typeof makeRoom): void {
  makeRoom = listener;
}

/** Zeroed memory, which other threads can work in if it is `shared`. */
export function allocate(bytes: number, shared: boolean): ArrayBufferLike {
  makeRoom?.(bytes);
  if (!shared) return new ArrayBuffer(bytes);
  const buffer = new SharedArrayBuffer(bytes);
  uncounted += bytes;
  if (uncounted > LEAST_COUNTERWEIGHT) {
    counterweights.set(buffer, new ArrayBuffer(uncounted));
    uncounted = 0;
  }
  return buffer;
}

export function isShared({ buffer }: ArrayBufferView): boolean {
  return buffer instanceof SharedArrayBuffer;
}

/** Zeros, in shared memory if they are many. */
export function newDoubles(length: number, shared = length >= SHARED_NUMBERS): Float64Array {
  return shared ? new Float64Array(allocate(8 * length, true)) : new Float64Array(length);
}

/** Zeros that can take part in the same shared work as `values`. */
export function doublesBeside(values: Float64Array, length: number): Float64Array {
  return newDoubles(length, values.length >= SHARED_NUMBERS && isShared(values));
}
