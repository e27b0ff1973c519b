import { inverse, type Matrix } from 'ml-matrix';
import { Overflow } from '../numeric/failure';
import { applied } from '../numeric/matrix';
import { median } from '../numeric/quantiles';
import type { Sample } from '../numeric/sample';
import { SignPass } from '../numeric/sign-sums';
import { longDot, times } from '../numeric/vector';
import { Convergence, pilotFit, precisionFor, type IterationOptions } from './iteration';
import { differ, NearestRow } from './nearest-row';
import { roughMedians } from './shape';

const BOLD_STEPS = 30;
const MOST_HALVINGS = 60;

/** The point from which the whitened directions sum to zero, by damped Newton steps. It may be a row, exactly. */
export function spatialMedian(sample: Sample, whitener: Matrix, { start, tolerance }: IterationOptions = {}): number[] {
  const { n, k } = sample;
  if (k === 1) return [median(sample.values)];
  start ??= pilotFit(sample, (part, options) => ({ center: spatialMedian(part, whitener, options), whitener }));
  const pass = new SignPass(sample, { center: start?.center ?? roughMedians(sample), whitener });
  const row = new NearestRow(pass);
  const { kernel, matrix, step, offset } = pass.space;
  const [center, sum] = [pass.space.center.values, pass.space.sum.values];
  const [from, move] = [new Float64Array(k), new Float64Array(k)];
  const convergence = new Convergence('spatial-median', tolerance ?? precisionFor(sample.n));

  visit(pass, row);
  for (let steps = 0; !convergence.reached((Math.sqrt(longDot(sum, sum)) - row.held) / n); steps++) {
    if (!kernel.stepMedian(row.copies, row.closeness)) throw new Overflow();
    for (let j = 0; j < k; j++) move[j] = offset.values[j] + step.values[j];
    // Only slopes are compared: under heavy tails the sum of distances has no digits to spare.
    const length = Math.sqrt(longDot(move, move));
    const allowed = steps < BOLD_STEPS ? (longDot(sum, move) - row.held * length) / 2 : 0;
    if (pass.lower) kernel.solveLower(step.address, matrix.address);
    else step.values.set(applied(inverse(whitener), step.values));
    from.set(center);
    row.shifted(step.values, center);
    visit(pass, row);
    for (let halvings = 0; halvings < MOST_HALVINGS && -longDot(sum, move) - row.held * length > allowed; halvings++) {
      for (let j = 0; j < k; j++) center[j] = from[j] + (center[j] - from[j]) / 2;
      visit(pass, row);
    }
    if (!differ(center, from)) break;
  }
  return times(k, (j) => center[j]);
}

function visit(pass: SignPass, row: NearestRow): void {
  pass.run(true);
  row.split();
}
