import { frameIn, plainFrame, type Frame } from '../numeric/frame';
import { median } from '../numeric/quantiles';
import { rowOf, type Sample } from '../numeric/sample';
import { SignPass } from '../numeric/sign-sums';
import type { Workspace } from '../numeric/tile';
import { longDot } from '../numeric/vector';
import { Convergence, pilotFit, precisionFor, StepLength, type IterationOptions } from './iteration';
import { differ, NearestRow } from './nearest-row';
import { roughFrame } from './shape';
import { ShapeIteration } from './shape-iteration';
import { tyler } from './tyler';

const ESTIMATOR = 'hettmansperger-randles';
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
  const pass = new SignPass(sample, start);
  const { space } = pass;
  const { kernel, center, matrix, sum, step } = space;
  const shape = new ShapeIteration(space, start.whitener, ESTIMATOR);
  const convergence = new Convergence(ESTIMATOR, tolerance ?? precisionFor(sample.n));
  const stretch = new StepLength(k / (k - 1));
  const row = new NearestRow(pass);

  for (let stepsOnRow = 0; ;) {
    pass.run();
    row.split();
    const force = Math.sqrt(longDot(sum.values, sum.values));
    const imbalance = Math.max(0, force - row.held);
    stepsOnRow = row.held > 0 && imbalance === 0 ? stepsOnRow + 1 : 0;

    const others = Math.max(pass.closeness - row.closeness, 1e-12 * pass.closeness);
    for (let j = 0; j < k; j++) step.values[j] = sum.values[j] * (imbalance / (n * force || 1));
    const fromRow = weiszfeldStep(space, others / stretch.next(step.values), row.copies);
    kernel.solveLower(step.address, matrix.address);
    row.shifted(step.values, step.values);
    const moved = differ(step.values, center.values);
    center.values.set(step.values);

    if (row.held > 0) addApproach(space, row.held);
    const residual = convergence.afterStep(Math.max(shape.step(), moved ? imbalance / n : 0));
    if (stepsOnRow >= SETTLED_STEPS || convergence.reached(residual, shape.culprits)) {
      const onRow = (fromRow * others) / n < 1e-8;
      return onRow ? tyler(sample, rowOf(sample, pass.nearest), { start, tolerance }) : frameIn(space);
    }
  }
}

/** Weiszfeld's step for the other rows, shrunk toward the nearest. `step` gets the way from that row. Gives its length. */
function weiszfeldStep({ pull, offset, step: { values: step }, k }: Workspace, bend: number, copies: number): number {
  for (let j = 0; j < k; j++) step[j] = pull.values[j] / bend - offset.values[j];
  const length = Math.sqrt(longDot(step, step));
  const kept = Math.max(0, 1 - copies / (bend * length));
  for (let j = 0; j < k; j++) step[j] *= kept;
  return kept * length;
}

/** Rows under the centre keep the direction from which they were approached, so that the shape does not jump. */
function addApproach({ pull: { values: pull }, products, k }: Workspace, held: number): void {
  const square = longDot(pull, pull);
  if (square === 0) return;
  for (let a = 0; a < k; a++)
    for (let b = 0; b <= a; b++) products.values[a * k + b] += (held * pull[a] * pull[b]) / square;
}
