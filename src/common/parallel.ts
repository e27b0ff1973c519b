import { checkpoint } from './monitor';

/**
 * Work in numbered parts that any thread can do. The input is plain data. Each part writes its own stretch of the
 * input's arrays, so that neither order nor thread changes a digit.
 */
export interface Job<Input> {
  /** By which a helper thread finds it. */
  name: string;
  /** Works in the thread's own memory, and returns the last step, which writes the result and must not fail. */
  run(input: Input, part: number): () => void;
}

/** Other threads. They are lent by the caller, as the engine and the reader start none. */
export interface Helpers {
  /** Starts them, so that they are ready when work comes. False if none is allowed. */
  wake(): boolean;
  /** Has each call `help` with this job and these claims. */
  post(name: string, input: unknown, claims: Int32Array): void;
}

const [OPEN, TAKEN, WRITING, DONE, OWNERS] = [0, 1, 2, 3, 4];
/** How long the owner waits for a part before it takes the part back. */
const PATIENCE_MS = 50;
/** Writing takes milliseconds. Waits are counted, and not timed, as the machine may sleep in between. */
const MOST_WAITS = 600;

let helpers: Helpers | undefined;

export function lendHelpers(lent: Helpers | undefined): void {
  helpers = lent;
}

export function wakeHelpers(): boolean {
  return helpers?.wake() ?? false;
}

/** Who does each part of a job. Its owner goes from the first part and the helpers from the last, until they meet. */
export class Claims {
  private readonly states: Int32Array;

  constructor(parts: number) {
    this.states = new Int32Array(new SharedArrayBuffer(4 * parts));
  }

  /** Every array in `input` must be shared. */
  offer<Input>({ name }: Job<Input>, input: Input): this {
    helpers?.post(name, input, this.states);
    return this;
  }

  /** True if a helper has done the part, which may take a short wait. If not, no helper will write it. */
  doneByHelper(part: number): boolean {
    Atomics.wait(this.states, part, TAKEN, PATIENCE_MS);
    return this.settle(part) === DONE;
  }

  /** Takes back every part that is not done. From then on no helper writes. */
  withdraw(): void {
    this.states.forEach((_, part) => this.settle(part));
  }

  private settle(part: number): number {
    const { states } = this;
    Atomics.compareExchange(states, part, OPEN, OWNERS);
    Atomics.compareExchange(states, part, TAKEN, OWNERS);
    for (let waits = 0; Atomics.wait(states, part, WRITING, PATIENCE_MS) === 'timed-out'; waits++) {
      if (waits < MOST_WAITS) continue;
      Atomics.store(states, part, OWNERS);
      throw new Error('A thread stopped while it wrote its result. Run the test again with one thread.');
    }
    return Atomics.load(states, part);
  }
}

/** A helper's side. A part that throws is left to the owner, who can report the error. */
export function help<Input>(job: Job<Input>, input: Input, claims: Int32Array): void {
  for (let part = claims.length - 1; part >= 0; part--) {
    if (Atomics.compareExchange(claims, part, OPEN, TAKEN) !== OPEN) continue;
    let write: (() => void) | undefined;
    try {
      write = job.run(input, part);
    } catch {
      Atomics.store(claims, part, OWNERS);
    }
    if (write && Atomics.compareExchange(claims, part, TAKEN, WRITING) === TAKEN) {
      write();
      Atomics.store(claims, part, DONE);
    }
    Atomics.notify(claims, part);
  }
}

function sharesMemory(input: object): boolean {
  const arrays = Object.values(input).filter((value) => ArrayBuffer.isView(value));
  return arrays.every(({ buffer }) => buffer instanceof SharedArrayBuffer);
}

/** Does every part, with helpers if there are any and the input's arrays are all shared. */
export function runJob<Input extends object>(job: Job<Input>, input: Input, parts: number): void {
  const claims = parts > 1 && sharesMemory(input) && wakeHelpers() ? new Claims(parts).offer(job, input) : undefined;
  try {
    for (let part = 0; part < parts; part++) {
      checkpoint();
      if (!claims?.doneByHelper(part)) job.run(input, part)();
    }
  } finally {
    claims?.withdraw();
  }
}
