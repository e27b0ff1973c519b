import type { Sample } from '../numeric/sample';
import type { SignPass } from '../numeric/sign-sums';

/**
 * The sum of distances has a kink at each row, where ordinary steps crawl or overshoot. So a step toward
 * the median treats the nearest row exactly, and only the others as smooth. This is that split.
 */
export class NearestRow {
  /** How many rows equal it. */
  copies = 0;
  /** copies/distance: its share of Σ 1/d, or 0 when the centre is on it. */
  closeness = 0;
  /** How many rows sit exactly on the centre. */
  held = 0;
  private row = -1;

  constructor(private readonly pass: SignPass) {}

  /** After a pass: puts the row in whitened coordinates in `space.offset`, and Σ U over the others in `space.pull`. */
  split(): void {
    const { sample, space, nearest, nearestDistance } = this.pass;
    const { values, k } = sample;
    if (nearest !== this.row) this.copies = countCopies(sample, (this.row = nearest | 0));
    this.closeness = nearestDistance > 0 ? this.copies / nearestDistance : 0;
    this.held = nearestDistance === 0 ? this.copies : 0;
    const [difference, center] = [space.step.values, space.center.values];
    for (let j = 0; j < k; j++) difference[j] = values[this.row * k + j] - center[j];
    space.kernel.splitNearest(this.closeness);
  }

  /** Puts in `out` the point that lies `shift` from the row, in the data's units. */
  shifted(shift: Float64Array, out: Float64Array): void {
    const { values, k } = this.pass.sample;
    for (let j = 0; j < k; j++) out[j] = values[this.row * k + j] + shift[j];
  }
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

/** Whether two points differ by more than rounding. */
export function differ(point: Float64Array, other: Float64Array): boolean {
  for (let j = 0; j < point.length; j++)
    if (Math.abs(point[j] - other[j]) > 2 * Number.EPSILON * Math.abs(point[j])) return true;
  return false;
}
