import type { Matrix } from 'ml-matrix';
import { attempt, EstimatorFailure, type IterativeFit } from '../numeric/failure';
import type { Frame } from '../numeric/frame';
import { thinned, type Sample } from '../numeric/sample';

export interface IterationOptions {
  /** Where to begin. Its whitener is lower triangular. */
  start?: Frame;
  tolerance?: number;
}

/** Tight enough that rows at equal distances stay tied. */
export const FULL_PRECISION = 1e-12;
/** In so many rows no two distances are equal by symmetry, and each further digit costs a pass over them all. */
const [MANY_ROWS, MANY_ROWS_PRECISION] = [1e5, 1e-9];
/** A replicate is only compared with the observed statistic, which needs far fewer digits. */
export const REPLICATE_PRECISION = 1e-5;

const MOST_STEPS = 3000;
const ACCELERATED_STEPS = 100;
const STEADY_RATE = 0.05;
const PILOT_ROWS = 4096;

export function precisionFor(rows: number): number {
  return rows < MANY_ROWS ? FULL_PRECISION : MANY_ROWS_PRECISION;
}

/** Decides when an iteration is over. */
export class Convergence {
  private steps = 0;
  private least = Infinity;
  private stalled = 0;
  private last = NaN;
  private lastRate = NaN;

  constructor(
    private readonly estimator: IterativeFit,
    private readonly tolerance = FULL_PRECISION,
  ) {}

  /**
   * For an iteration that has already stepped on from where it measured `residual`: what is likely left of it.
   * On a large sample each step gains digits at a steady rate, and this spares the pass that would only confirm it.
   */
  afterStep(residual: number): number {
    const rate = Math.max(residual / this.last, this.lastRate);
    this.lastRate = residual / this.last;
    this.last = residual;
    return rate < STEADY_RATE ? residual * rate : residual;
  }

  /** `culprits` gives the columns to blame if the steps run out. */
  reached(residual: number, culprits?: () => number[]): boolean {
    this.stalled = residual < this.least ? 0 : this.stalled + 1;
    this.least = Math.min(this.least, residual);
    // Nearly collinear data cannot reach the tolerance: rounding error stops them earlier.
    if (residual <= this.tolerance || (this.stalled >= 20 && residual < 1e-7)) return true;
    if (++this.steps < MOST_STEPS && !Number.isNaN(residual)) return false;
    throw new EstimatorFailure({ code: 'no-convergence', estimator: this.estimator, steps: this.steps }, culprits?.());
  }
}

/** How far to stretch each step of a fixed-point iteration: the step length of Barzilai and Borwein. */
export class StepLength {
  /** Of the step that was last given. */
  plainLength = NaN;
  private previous?: Float64Array;
  private follows = false;
  private factor = NaN;
  private steps = 0;

  /** `ideal` is the stretch that makes a Newton step on a large elliptical sample. */
  constructor(private readonly ideal: number) {}

  /** `step` is the plain step, in whitened units. Far from the solution, or slow to find it, it is left as it is. */
  next(step: Float64Array): number {
    const previous = (this.previous ??= new Float64Array(step.length));
    let square = 0;
    let along = 0;
    let changeSquare = 0;
    for (let i = 0; i < step.length; i++) {
      const change = previous[i] - step[i];
      along += previous[i] * change;
      changeSquare += change * change;
      square += step[i] * step[i];
      previous[i] = step[i];
    }
    this.plainLength = Math.sqrt(square);
    const { follows } = this;
    this.follows = square < 0.1 && ++this.steps < ACCELERATED_STEPS;
    if (!this.follows) return 1;
    if (!follows) return (this.factor = this.ideal);
    const secant = (this.factor * along) / changeSquare;
    return (this.factor = secant > 1 ? Math.min(secant, 3 * this.ideal) : 1);
  }
}

/** For a large sample, the fit to a small part of it: a start that saves passes over all the rows. */
export function pilotFit(sample: Sample, fit: (part: Sample, options: IterationOptions) => Frame): Frame | undefined {
  if (sample.n < 4 * PILOT_ROWS) return undefined;
  return attempt(() => fit(thinned(sample, PILOT_ROWS), { tolerance: 1e-3 }));
}

/** The columns in the combination that a whitener stretches most, against their scales in `start`. */
export function stretchedColumns(whitener: Matrix, start: Matrix): number[] {
  const sizes = whitener.clone().divRowVector(start.diag()).abs();
  const [row] = sizes.maxIndex();
  return sizes.getRow(row).flatMap((size, j) => (size > 0.01 * sizes.max() ? [j] : []));
}
