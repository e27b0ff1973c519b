import * as z from 'zod/mini';
import type { AnalysisKeys } from '../analysis/types';

/** Only the form is checked here. The engine checks each key, and says what is wrong with it. */
export const analysisKeys: z.ZodMiniType<AnalysisKeys> = z.record(z.string(), z.json());

/** Tests a value without copying it: a copy would lose a column named "__proto__". */
export function guard<T>(shape: z.ZodMiniType<T>): (value: unknown) => value is T {
  return (value): value is T => shape.safeParse(value).success;
}
