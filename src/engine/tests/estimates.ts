import type { EffectsEstimates } from './effects/values';
import type { VarmaEstimates } from './varma/values';

/** The `estimates` of each test's result. */
export interface EstimatesByTest {
  effects: EffectsEstimates;
  varma: VarmaEstimates;
}
