import { inverse, Matrix } from 'ml-matrix';
import { applied, spectrum } from '../numeric/matrix';
import { median } from '../numeric/quantiles';
import { rowOf, type Sample } from '../numeric/sample';
import { signSums, type SignSums } from '../numeric/sign-sums';
import { added, dot, norm, scaled, zeros } from '../numeric/vector';
import { Convergence, pilotFit, type IterationOptions } from './iteration';
import { nearestRowOf, type NearestRow } from './nearest-row';
import { roughMedians } from './shape';

const BOLD_STEPS = 30;
const MOST_HALVINGS = 60;

interface Point {
  center: number[];
  sums: SignSums;
  row: NearestRow;
  /** How many rows sit exactly on the centre. */
  held: number;
}

/** The point from which the whitened directions sum to zero, by damped Newton steps. It may be a row, exactly. */
export function spatialMedian(sample: Sample, whitener: Matrix, { start, tolerance }: IterationOptions = {}): number[] {
  if (sample.k === 1) return [median(sample.values)];
  start ??= pilotFit(sample, (part, options) => ({ center: spatialMedian(part, whitener, options), whitener }));
  const unwhitener = inverse(whitener);
  const nearestRow = nearestRowOf(sample);
  const visit = (center: number[]): Point => {
    const sums = signSums(sample, { center, whitener }, true);
    const row = nearestRow({ center, whitener }, sums);
    return { center, sums, row, held: sums.nearestDistance === 0 ? row.copies : 0 };
  };

  const convergence = new Convergence('The spatial median', tolerance);
  let here = visit(start ? Array.from(start.center) : roughMedians(sample));
  for (let steps = 0; !convergence.reached((norm(here.sums.sum) - here.held) / sample.n); steps++) {
    const fromRow = newtonTarget(here);
    const target = added(rowOf(sample, here.sums.nearest), applied(unwhitener, fromRow));
    const step = added(here.row.offset, fromRow);
    // Only slopes are compared: under heavy tails the sum of distances has no digits to spare.
    const descent = dot(here.sums.sum, step) - here.held * norm(step);
    const overshoots = ({ sums, held }: Point): boolean =>
      -dot(sums.sum, step) - held * norm(step) > (steps < BOLD_STEPS ? descent / 2 : 0);
    let next = visit(target);
    for (let halvings = 1; halvings <= MOST_HALVINGS && overshoots(next); halvings++) {
      next = visit(added(here.center, added(target, here.center, -1), 2 ** -halvings));
    }
    const { center } = here;
    if (next.center.every((x, j) => Math.abs(x - center[j]) <= 2 * Number.EPSILON * Math.abs(x))) return next.center;
    here = next;
  }
  return here.center;
}

/** The y, from the nearest row, that minimises copies·‖y‖ plus a quadratic model of the other rows' distances. */
function newtonTarget({ sums, row: { offset, copies, closeness, pull } }: Point): number[] {
  const k = offset.length;
  const others = sums.closeness - closeness;
  const hessian = Matrix.eye(k, k, others).sub(sums.curvature as Matrix);
  if (closeness > 0) {
    const direction = Matrix.columnVector(scaled(offset, 1 / sums.nearestDistance));
    hessian.add(direction.mmul(direction.transpose()).mul(closeness));
  }
  const gradient = added(pull, applied(hessian, offset), -1);
  if (norm(gradient) <= copies) return zeros(k);

  const { values, vectors } = spectrum(hessian);
  const bends = values.map((value) => Math.max(value, 1e-12 * sums.closeness));
  const parts = vectors.map((vector) => dot(vector, gradient));
  // ‖y‖ solves Σ (part/(bend·‖y‖ + copies))² = 1. Newton's method on the inverse root climbs to it from 0.
  let length = 0;
  for (let round = 0; round < 100; round++) {
    let [square, slope] = [0, 0];
    for (let j = 0; j < k; j++) {
      const term = (parts[j] / (bends[j] * length + copies)) ** 2;
      square += term;
      slope += (term * bends[j]) / (bends[j] * length + copies);
    }
    if (square < 1 + 1e-14) break;
    length += (square * (Math.sqrt(square) - 1)) / slope;
  }
  return vectors.reduce(
    (y, vector, j) => added(y, vector, (parts[j] * length) / (bends[j] * length + copies)),
    zeros(k),
  );
}
