import { setTimeout } from 'node:timers/promises';

/** Tries until `check` gives something truthy without throwing. The time limit only ends a test that has failed. */
export async function until<T>(check: () => T | PromiseLike<T>, seconds = 60): Promise<NonNullable<T>> {
  const deadline = Date.now() + 1000 * seconds;
  for (;;) {
    try {
      const value = await check();
      if (value) return value;
      throw new Error(`Never came true: ${check.toString()}`);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await setTimeout(50);
  }
}
