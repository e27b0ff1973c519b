import type { Matrix } from 'ml-matrix';
import { EstimatorFailure, type IterativeFit } from '../numeric/failure';
import { frameIn } from '../numeric/frame';
import type { Workspace } from '../numeric/tile';
import { times } from '../numeric/vector';
import { StepLength, stretchedColumns } from './iteration';

/** A whitener that stretches one direction this much more than another has found rows in a subspace. */
const COLLAPSE = 1e10;

/** Tyler's fixed point: each step whitens the scatter of the directions, until it is a multiple of the identity. */
export class ShapeIteration {
  private readonly stretch: StepLength;

  /** `space.matrix` holds the whitener, which is lower triangular and begins as `start`. */
  constructor(
    private readonly space: Workspace,
    private readonly start: Matrix,
    private readonly estimator: IterativeFit,
  ) {
    const { k } = space;
    this.stretch = new StepLength((k + 2) / k);
  }

  /** Takes Σ UU′ from `space.products`, and returns how far it was from the solution. */
  step(): number {
    const { kernel, departure, products, k } = this.space;
    kernel.findDeparture();
    const stepped = kernel.stepShape(this.stretch.next(departure.values)) || kernel.stepShape(1);
    if (stepped && !this.collapsed()) return this.stretch.plainLength;
    const flat = times(k, (j) => j).filter((j) => products.values[j * k + j] === 0);
    throw new EstimatorFailure(
      { code: 'no-shape', estimator: this.estimator },
      flat.length > 0 ? flat : this.culprits(),
    );
  }

  readonly culprits = (): number[] => stretchedColumns(frameIn(this.space).whitener, this.start);

  private collapsed(): boolean {
    const { matrix, k } = this.space;
    let least = Infinity;
    let most = 0;
    for (let j = 0; j < k; j++) {
      const growth = matrix.values[j * k + j] / this.start.get(j, j);
      least = Math.min(least, growth);
      most = Math.max(most, growth);
    }
    return !(most < COLLAPSE * least);
  }
}
