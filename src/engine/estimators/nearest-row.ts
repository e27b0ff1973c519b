import type { Frame } from '../numeric/frame';
import type { Sample } from '../numeric/sample';
import type { SignSums } from '../numeric/sign-sums';
import { added, times } from '../numeric/vector';

/**
 * The sum of distances has a kink at each row, where ordinary steps crawl or overshoot. So a step toward
 * the median treats the nearest row exactly, and only the others as smooth. This is that split.
 */
export interface NearestRow {
  /** The row in whitened coordinates. */
  offset: number[];
  /** How many rows equal it. */
  copies: number;
  /** copies/distance: its share of Σ 1/d, or 0 when the centre is on it. */
  closeness: number;
  /** Σ U over the other rows. */
  pull: number[];
}

export function nearestRowOf(sample: Sample): (frame: Frame, sums: SignSums) => NearestRow {
  const { values, k } = sample;
  let [counted, copies] = [-1, 0];
  return ({ center, whitener }, { sum, nearest, nearestDistance }) => {
    if (nearest !== counted) copies = countCopies(sample, (counted = nearest));
    const offset = times(k, (a) => {
      let coordinate = 0;
      for (let b = 0; b < k; b++) coordinate += whitener.get(a, b) * (values[nearest * k + b] - center[b]);
      return coordinate;
    });
    const closeness = nearestDistance > 0 ? copies / nearestDistance : 0;
    return { offset, copies, closeness, pull: added(sum, offset, -closeness) };
  };
}

function countCopies({ values, n, k }: Sample, row: number): number {
  let copies = 0;
  for (let i = 0; i < n; i++) {
    let j = 0;
    while (j < k && values[i * k + j] === values[row * k + j]) j++;
    if (j === k) copies++;
  }
  return copies;
}
