import * as z from 'zod/mini';
import type { AnalysisKeys, StudyDesign } from '../analysis/types';

/** Only the form is checked here. The engine checks each key, and says what is wrong with it. */
export const analysisKeys: z.ZodMiniType<AnalysisKeys> = z.record(z.string(), z.json());

export const studyDesign: z.ZodMiniType<StudyDesign> = z.object({
  test: z.string(),
  k: z.number(),
  density: z.string(),
  score: z.string(),
  effect: z.number(),
  alpha: z.number(),
  power: z.number(),
  estimated: z.optional(
    z.object({
      keys: analysisKeys,
      population: z.object({ k: z.number(), pilot: z.optional(z.array(z.array(z.array(z.number())))) }),
    }),
  ),
  clusterSize: z.optional(z.number()),
  clusterCorrelation: z.optional(z.number()),
});

/**
 * Tests a value without copying it: a copy would lose a column named "__proto__".
 * The shape is built on first use, which keeps it out of activation.
 */
export function guard<T>(build: () => z.ZodMiniType<T>): (value: unknown) => value is T {
  const shape = z.lazy(build);
  return (value): value is T => shape.safeParse(value).success;
}
