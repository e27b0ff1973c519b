import type { VarmaEstimates } from './varma/values';

/** The `estimates` of each test's result. */
export interface EstimatesByTest {
  varma: VarmaEstimates;
}
