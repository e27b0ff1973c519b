import type { Matrix } from 'ml-matrix';
import { EstimatorFailure } from '../numeric/failure';
import { norm } from '../numeric/vector';
import { Stretch, stretchedColumns } from './iteration';

/** A whitener that stretches one direction this much more than another has found rows in a subspace. */
const COLLAPSE = 1e10;

/** Tyler's fixed point: each step whitens the scatter of the directions, until it is a multiple of the identity. */
export class ShapeIteration {
  /** Lower triangular, and changed in place. */
  readonly whitener: Matrix;
  private readonly stretch: Stretch;
  private readonly root: Float64Array;

  constructor(
    private readonly start: Matrix,
    private readonly estimator: string,
  ) {
    const k = start.rows;
    this.whitener = start.clone();
    this.stretch = new Stretch((k + 2) / k);
    this.root = new Float64Array(k * k);
  }

  /** Takes Σ UU′ under the present whitener, and returns how far it was from the solution. */
  step(scatter: Matrix): number {
    const k = scatter.rows;
    const level = scatter.trace() / k;
    const departure: number[] = [];
    for (let a = 0; a < k; a++) {
      for (let b = 0; b < k; b++) departure.push(scatter.get(a, b) / level - (a === b ? 1 : 0));
    }
    const factored = this.factor(departure, this.stretch.next(departure)) || this.factor(departure, 1);
    if (factored) this.divide();
    if (!factored || this.collapsed()) {
      const cause = 'too many rows are equal, share a value in a column, or lie on one line or plane';
      throw new EstimatorFailure(`${this.estimator} does not exist for these data: ${cause}.`, this.culprits(scatter));
    }
    return norm(departure);
  }

  culprits(scatter?: Matrix): number[] {
    const flat = scatter?.diag().flatMap((mass, j) => (mass === 0 ? [j] : [])) ?? [];
    return flat.length > 0 ? flat : stretchedColumns(this.whitener, this.start);
  }

  // A resampled p-value takes tens of thousands of these steps on tiny matrices, where ml-matrix
  // would spend most of the time allocating. So the two loops below work in place.

  /** The Cholesky root of I + stretch·departure. False if that is not positive definite. */
  private factor(departure: number[], stretch: number): boolean {
    const { root } = this;
    const k = this.whitener.rows;
    for (let a = 0; a < k; a++) {
      for (let b = 0; b <= a; b++) {
        let rest = stretch * departure[a * k + b] + (a === b ? 1 : 0);
        for (let c = 0; c < b; c++) rest -= root[a * k + c] * root[b * k + c];
        if (a === b && !(rest > 0)) return false;
        root[a * k + b] = a === b ? Math.sqrt(rest) : rest / root[b * k + b];
      }
    }
    return true;
  }

  /** whitener ← root⁻¹·whitener */
  private divide(): void {
    const { root, whitener } = this;
    const k = whitener.rows;
    for (let a = 0; a < k; a++) {
      for (let b = 0; b <= a; b++) {
        let rest = whitener.get(a, b);
        for (let c = b; c < a; c++) rest -= root[a * k + c] * whitener.get(c, b);
        whitener.set(a, b, rest / root[a * k + a]);
      }
    }
  }

  private collapsed(): boolean {
    let [least, most] = [Infinity, 0];
    for (let j = 0; j < this.start.rows; j++) {
      const growth = this.whitener.get(j, j) / this.start.get(j, j);
      least = Math.min(least, growth);
      most = Math.max(most, growth);
    }
    return !(most < COLLAPSE * least);
  }
}
