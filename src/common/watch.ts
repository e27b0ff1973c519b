/** How a caller follows long work and stops it. */
export interface Watch {
  /** Polled often, so it must be cheap. */
  cancelled(): boolean;
  /** `stage` is a few words for people; `fraction` runs from 0 to 1 within it, where it is known. */
  progress(stage: string, fraction?: number): void;
}

export class Cancelled extends Error {
  override readonly name = 'Cancelled';
}

export const unwatched: Watch = { cancelled: () => false, progress: () => undefined };

export function stopIfCancelled(watch: Watch): void {
  if (watch.cancelled()) throw new Cancelled('The run was cancelled.');
}

let current = unwatched;

/** Runs synchronous work whose inner loops call `checkpoint`, so that no formula has to carry a watch. */
export function watching<T>(watch: Watch, work: () => T): T {
  const outer = current;
  current = watch;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function checkpoint(): void {
  stopIfCancelled(current);
}
