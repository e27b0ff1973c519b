import { setTimeout } from 'node:timers/promises';

/** Tries until `attempt` gives something truthy without throwing. The time limit only ends a test that has failed. */
export async function until<T>(attempt: () => T | PromiseLike<T>, seconds = 60): Promise<NonNullable<T>> {
  const deadline = Date.now() + 1000 * seconds;
  for (;;) {
    try {
      const value = await attempt();
      if (value) return value;
      throw new Error(`Never came true: ${attempt.toString()}`);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await setTimeout(50);
  }
}
