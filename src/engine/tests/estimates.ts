import type { EffectsEstimates } from './effects/values';
import type { IndependenceEstimates } from './independence/values';
import type { DirectionEstimates } from './pca-direction/values';
import type { ShareEstimates } from './pca-share/values';
import type { SphericityEstimates } from './sphericity/values';
import type { GroupEstimates } from './groups/values';
import type { LocationEstimates } from './location/values';
import type { RepeatedEstimates } from './repeated/values';
import type { VarmaEstimates } from './varma/values';

/** The `estimates` of each test's result. */
export interface EstimatesByTest {
  effects: EffectsEstimates;
  independence: IndependenceEstimates;
  sphericity: SphericityEstimates;
  'pca-direction': DirectionEstimates;
  'pca-share': ShareEstimates;
  location: LocationEstimates;
  groups: GroupEstimates;
  repeated: RepeatedEstimates;
  varma: VarmaEstimates;
}
