import { Matrix } from 'ml-matrix';
import { plainFrame, type Frame } from '../numeric/frame';
import { median } from '../numeric/quantiles';
import { rowOf, type Sample } from '../numeric/sample';
import { signSums } from '../numeric/sign-sums';
import { added, norm, scaled } from '../numeric/vector';
import { Convergence, pilotFit, Stretch, type IterationOptions } from './iteration';
import { nearestRowOf } from './nearest-row';
import { roughFrame } from './shape';
import { ShapeIteration } from './shape-iteration';
import { tyler } from './tyler';

const ESTIMATOR = 'The robust centre and shape (Hettmansperger–Randles)';
/** A centre that has stayed on a row this long will not leave it. */
const SETTLED_STEPS = 12;

/**
 * Hettmansperger and Randles (2002): the frame in which the directions sum to zero and spread evenly.
 * When the centre falls on a row, the answer is that row and Tyler's shape about it.
 */
export function hettmanspergerRandles(sample: Sample, { start, tolerance }: IterationOptions = {}): Frame {
  const { n, k } = sample;
  if (k === 1) return plainFrame(1, [median(sample.values)]);
  start ??= pilotFit(sample, hettmanspergerRandles) ?? roughFrame(sample);
  const shape = new ShapeIteration(start.whitener, ESTIMATOR);
  const frame = { center: Array.from(start.center), whitener: shape.whitener };
  const convergence = new Convergence(ESTIMATOR, tolerance);
  const stretch = new Stretch(k / (k - 1));
  const nearestRow = nearestRowOf(sample);

  for (let stepsOnRow = 0; ;) {
    const sums = signSums(sample, frame);
    const { offset, copies, closeness, pull } = nearestRow(frame, sums);
    const held = sums.nearestDistance === 0 ? copies : 0;
    const imbalance = Math.max(0, norm(sums.sum) - held);
    stepsOnRow = held > 0 && imbalance === 0 ? stepsOnRow + 1 : 0;

    // Weiszfeld's step for the other rows, then shrunk toward the nearest one.
    const others = Math.max(sums.closeness - closeness, 1e-12 * sums.closeness);
    const bend = others / stretch.next(scaled(sums.sum, imbalance / (n * norm(sums.sum) || 1)));
    const free = added(scaled(pull, 1 / bend), offset, -1);
    const fromRow = scaled(free, Math.max(0, 1 - copies / (bend * norm(free))));
    const center = added(rowOf(sample, sums.nearest), solveLower(frame.whitener, fromRow));
    const moved = center.some((x, j) => Math.abs(x - frame.center[j]) > 2 * Number.EPSILON * Math.abs(x));
    frame.center = center;

    // A row under the centre keeps the direction from which it was approached, so the shape does not jump.
    if (held > 0 && norm(pull) > 0) {
      const approach = Matrix.columnVector(scaled(pull, 1 / norm(pull)));
      sums.scatter.add(approach.mmul(approach.transpose()).mul(held));
    }
    const residual = Math.max(shape.step(sums.scatter), moved ? imbalance / n : 0);
    if (stepsOnRow >= SETTLED_STEPS || convergence.reached(residual, () => shape.culprits())) {
      const onRow = (norm(fromRow) * others) / n < 1e-8;
      return onRow ? tyler(sample, rowOf(sample, sums.nearest), { start, tolerance }) : frame;
    }
  }
}

function solveLower(lower: Matrix, right: number[]): number[] {
  const solution: number[] = [];
  for (let a = 0; a < right.length; a++) {
    let rest = right[a];
    for (let b = 0; b < a; b++) rest -= lower.get(a, b) * solution[b];
    solution.push(rest / lower.get(a, a));
  }
  return solution;
}
