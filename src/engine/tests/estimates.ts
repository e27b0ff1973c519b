import type { EffectsEstimates } from './effects/values';
import type { IndependenceEstimates } from './independence/values';
import type { DirectionEstimates } from './pca-direction/values';
import type { ShareEstimates } from './pca-share/values';
import type { SphericityEstimates } from './sphericity/values';
import type { VarmaEstimates } from './varma/values';

/** The `estimates` of each test's result. */
export interface EstimatesByTest {
  effects: EffectsEstimates;
  independence: IndependenceEstimates;
  sphericity: SphericityEstimates;
  'pca-direction': DirectionEstimates;
  'pca-share': ShareEstimates;
  varma: VarmaEstimates;
}
