// AssemblyScript: the k×k part of one step of an estimator, from the sums that `addSigns` left.
import {
  departure,
  entry,
  k,
  matrix,
  moreProducts,
  nearest,
  offset,
  products,
  pull,
  root,
  setEntry,
  step,
  sum,
  total,
  vectors,
} from './areas.as';
import { item, setItem } from './arrays.as';
import { divide, factor, shortDot, solveFactored, symmetricRowDot } from './triangular.as';

/** tr(Σ UU′)/k */
function level(): f64 {
  let trace: f64 = 0;
  for (let a: usize = 0; a < k; a++) trace += entry(products, a, a);
  return trace / f64(k);
}

/** Packs the lower triangle of Σ UU′/level − I into `departure`, scaled to have the length of the whole matrix. */
export function findDeparture(): void {
  const unit = 1 / level();
  let at: usize = 0;
  for (let a: usize = 0; a < k; a++) {
    for (let b: usize = 0; b < a; b++) setItem(departure, at++, entry(products, a, b) * unit * Math.SQRT2);
    setItem(departure, at++, entry(products, a, a) * unit - 1);
  }
}

/** Tyler's step: whitens `matrix` further, by I + stretch·departure. False if that is not positive definite. */
export function stepShape(stretch: f64): bool {
  if (!factor(root, products, stretch / level(), 1 - stretch)) return false;
  divide(matrix, root);
  return true;
}

/** Whitens the nearest row, which is in `step` less the centre, into `offset`. `pull` is Σ U less its `closeness`. */
export function splitNearest(closeness: f64): void {
  for (let a: usize = 0; a < k; a++) {
    setItem(offset, a, shortDot(matrix + a * k * 8, step, k));
    setItem(pull, a, item(sum, a) - closeness * item(offset, a));
  }
}

/** Turns Σ UU′/d in `moreProducts` into the Hessian of the other rows' distances, with a ridge against rounding. */
function findHessian(closeness: f64): void {
  const others = item(total, 0) * (1 + 1e-12) - closeness;
  const distance = item(nearest, 1);
  for (let a: usize = 0; a < k; a++) {
    for (let b: usize = 0; b <= a; b++) {
      const own = closeness > 0 ? closeness * (item(offset, a) / distance) * (item(offset, b) / distance) : 0;
      setEntry(moreProducts, a, b, (a == b ? others : 0) - entry(moreProducts, a, b) + own);
    }
  }
}

/**
 * Puts in `step` the y, from the nearest row, that minimises copies·‖y‖ plus a quadratic model of the other rows'
 * distances, with gradient g and Hessian H. It is y = ℓw, where w = (ℓH + copies·I)⁻¹g has length 1.
 */
export function stepMedian(copies: f64, closeness: f64): bool {
  const hessian = moreProducts;
  const gradient = vectors;
  const solved = vectors + k * 8;
  findHessian(closeness);
  for (let a: usize = 0; a < k; a++) setItem(gradient, a, item(pull, a) - symmetricRowDot(hessian, a, offset));
  // Newton's method on 1/‖w‖ climbs to ℓ from 0.
  let length: f64 = 0;
  for (let round = 0; ; round++) {
    if (!factor(root, hessian, length, copies)) return false;
    solveFactored(step, root, gradient);
    const square = shortDot(step, step, k);
    if (square < 1 + 1e-14 || round == 100) break;
    solveFactored(solved, root, step);
    let slope: f64 = 0;
    for (let a: usize = 0; a < k; a++) slope += item(step, a) * symmetricRowDot(hessian, a, solved);
    const longer = length + (square * (sqrt(square) - 1)) / slope;
    if (longer == length) break;
    length = longer;
  }
  for (let a: usize = 0; a < k; a++) setItem(step, a, length * item(step, a));
  return true;
}
