// AssemblyScript: k×k algebra in place, on lower triangles.
import { entry, k, setEntry } from './areas.as';
import { item, setItem } from './arrays.as';

export function shortDot(x: usize, y: usize, length: usize): f64 {
  let lanes = f64x2.splat(0);
  let i: usize = 0;
  for (; i + 1 < length; i += 2) lanes = f64x2.add(lanes, f64x2.mul(v128.load(x + i * 8), v128.load(y + i * 8)));
  const pairs = f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  return i < length ? pairs + item(x, i) * item(y, i) : pairs;
}

/** y ← y − factor·x */
function subtractMultiple(y: usize, x: usize, factor: f64, length: usize): void {
  const factors = f64x2.splat(factor);
  let i: usize = 0;
  for (; i + 1 < length; i += 2)
    v128.store(y + i * 8, f64x2.sub(v128.load(y + i * 8), f64x2.mul(factors, v128.load(x + i * 8))));
  if (i < length) setItem(y, i, item(y, i) - factor * item(x, i));
}

/** The Cholesky root of scale·square + shift·I. False if that is not positive definite. */
export function factor(root: usize, square: usize, scale: f64, shift: f64): bool {
  for (let b: usize = 0; b < k; b++) {
    const pivotRow = root + b * k * 8;
    const pivot = scale * entry(square, b, b) + shift - shortDot(pivotRow, pivotRow, b);
    if (!(pivot > 0)) return false;
    setEntry(root, b, b, sqrt(pivot));
    const inverse = 1 / sqrt(pivot);
    for (let a = b + 1; a < k; a++)
      setEntry(root, a, b, (scale * entry(square, a, b) - shortDot(root + a * k * 8, pivotRow, b)) * inverse);
  }
  return true;
}

/** lower ← root⁻¹·lower */
export function divide(lower: usize, root: usize): void {
  for (let a: usize = 0; a < k; a++) {
    const row = lower + a * k * 8;
    for (let c: usize = 0; c < a; c++) subtractMultiple(row, lower + c * k * 8, entry(root, a, c), c + 1);
    const inverse = 1 / entry(root, a, a);
    for (let b: usize = 0; b <= a; b++) setItem(row, b, item(row, b) * inverse);
  }
}

/** vector ← root⁻¹·vector */
export function solveLower(vector: usize, root: usize): void {
  for (let a: usize = 0; a < k; a++)
    setItem(vector, a, (item(vector, a) - shortDot(root + a * k * 8, vector, a)) / entry(root, a, a));
}

/** out ← (root·root′)⁻¹·vector */
export function solveFactored(out: usize, root: usize, vector: usize): void {
  for (let a: usize = 0; a < k; a++) setItem(out, a, item(vector, a));
  solveLower(out, root);
  for (let a = k; a-- > 0;) {
    setItem(out, a, item(out, a) / entry(root, a, a));
    subtractMultiple(out, root + a * k * 8, item(out, a), a);
  }
}

/** Entry a of square·vector, for a symmetric matrix. */
export function symmetricRowDot(square: usize, a: usize, vector: usize): f64 {
  let total = shortDot(square + a * k * 8, vector, a);
  for (let b = a; b < k; b++) total += entry(square, b, a) * item(vector, b);
  return total;
}
