import type { Polar } from '../engine/estimators/polar';
import { distanceUnit } from '../questions/shared/figures/distances';
import { chiSquareCritical } from '../engine/numeric/distributions';

export interface DistantRow {
  index: number;
  /** On the scale of a Mahalanobis distance. */
  distance: number;
  /** Nine Gaussian samples in ten have no row this far out. */
  far: boolean;
}

/** The rows furthest from the robust centre, the furthest first. */
export function farthestRows(fitted: Polar, most: number): DistantRow[] {
  const { distances } = fitted;
  const { n, k } = fitted.sample;
  const unit = distanceUnit(fitted);
  const limit = Math.sqrt(chiSquareCritical(0.1 / n, k));
  const kept: number[] = [];
  for (let i = 0; i < n; i++) {
    if (kept.length === most && distances[i] <= distances[kept[most - 1]]) continue;
    kept.push(i);
    kept.sort((a, b) => distances[b] - distances[a]).splice(most);
  }
  return kept
    .filter((index) => distances[index] > 0)
    .map((index) => ({ index, distance: distances[index] / unit, far: distances[index] / unit > limit }));
}
