/** How a caller follows long work and stops it. */
export interface Monitor {
  /** Polled often, so it must be cheap. */
  cancelled(): boolean;
  /** `stage` is a few words for people; `fraction` runs from 0 to 1 within it, where it is known. */
  progress(stage: string, fraction?: number): void;
}

export class Cancelled extends Error {
  override readonly name = 'Cancelled';
}

export const unmonitored: Monitor = { cancelled: () => false, progress: () => undefined };

export function stopIfCancelled(monitor: Monitor): void {
  if (monitor.cancelled()) throw new Cancelled('The run was cancelled.');
}

let current = unmonitored;

/** Runs synchronous work whose inner loops call `checkpoint`, so that no formula has to carry a monitor. */
export function monitoring<T>(monitor: Monitor, work: () => T): T {
  const outer = current;
  current = monitor;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function checkpoint(): void {
  stopIfCancelled(current);
}
