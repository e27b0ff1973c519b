import type { Matrix } from 'ml-matrix';
import { checkpoint } from '../../common/monitor';
import { loadFrame, symmetricFrom, type Frame } from './frame';
import { clearTotals, runPass } from './pass';
import type { Sample } from './sample';
import { copyRows, loadRows, TILE_ROWS, workspace, type Workspace } from './tile';

/**
 * Repeated sums over the directions U = Z/d of the rows that are not at the centre: all that an estimator's steps need.
 * The frame and the sums stay in the workspace, as do the rows of a small sample, so that a step allocates nothing.
 */
export class SignPass {
  /** `sum` holds Σ U, `products` Σ UU′, and `moreProducts` Σ UU′/d when the curvature is asked for. */
  readonly space: Workspace;
  /** Whether the whitener is lower triangular. */
  readonly lower: boolean;
  private readonly resident: boolean;

  constructor(
    readonly sample: Sample,
    start: Frame,
  ) {
    this.space = workspace(sample.k);
    this.lower = loadFrame(this.space, start);
    this.resident = sample.n <= this.space.blockRows;
    if (this.resident) copyRows(this.space.rows, sample, 0, sample.n);
  }

  run(withCurvature = false): void {
    const { space, lower } = this;
    const { values, n, k } = this.sample;
    checkpoint();
    if (!this.resident) return runPass(space, { values, n, k, kind: withCurvature ? 'curved signs' : 'signs', lower });
    clearTotals(space);
    space.kernel.addSigns(n, lower, withCurvature, 0);
  }

  /** Σ 1/d */
  get closeness(): number {
    return this.space.total.values[0];
  }

  /** The row nearest the centre. */
  get nearest(): number {
    return this.space.nearest.values[0];
  }

  /** It may be 0. */
  get nearestDistance(): number {
    return this.space.nearest.values[1];
  }
}

/** Σ UU′ in one frame, and the row nearest its centre. */
export function signSums(sample: Sample, frame: Frame): { scatter: Matrix; nearest: number } {
  const pass = new SignPass(sample, frame);
  pass.run();
  return { scatter: symmetricFrom(pass.space.products, sample.k), nearest: pass.nearest };
}

/**
 * Puts in `space.products` Σ UU′ over the directions between every two rows that differ, under the triangular whitener
 * in `space.matrix`. Rows are subtracted before they are whitened: otherwise two that differ by a rounding error would
 * get a new direction in each pass.
 */
export function sumPairSigns(space: Workspace, sample: Sample): void {
  const { n, k } = sample;
  const { kernel, raw, rows, center, products, moreProducts, blockRows } = space;
  for (const area of [center, products]) area.values.fill(0);
  for (let first = 0; first < n; first += TILE_ROWS) {
    checkpoint();
    moreProducts.values.fill(0);
    const loaded = loadRows(space, raw, sample, first);
    for (let row = first + 1; row < n; row += blockRows) {
      const count = Math.min(blockRows, n - row);
      copyRows(rows, sample, row, count);
      kernel.addPairSigns(count, loaded, row - first);
    }
    for (let cell = 0; cell < k * k; cell++) products.values[cell] += moreProducts.values[cell];
  }
}
