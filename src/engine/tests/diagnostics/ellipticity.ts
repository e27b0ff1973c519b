import { hettmanspergerRandles } from '../../estimators/hettmansperger-randles';
import { Polar } from '../../estimators/polar';
import { chiSquareTail } from '../../numeric/distributions';
import { thinned, type Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';

const PAIRED_ROWS = 300;
const ALARM = 0.004;

/**
 * Whether the whitened directions bunch, as they do for a cross, a box or a pear-shaped cloud. It sums spherical
 * harmonics of degrees 3 and 4 over pairs of rows, weighted by rank; fitting a centre and a shape leaves those alone.
 */
export function isNotElliptical(sample: Sample): boolean {
  const part = thinned(sample, PAIRED_ROWS);
  const { n, k } = part;
  if (k < 2 || n < 10 * k) return false;
  const polar = new Polar(part, hettmanspergerRandles(part, { tolerance: 1e-3 }));
  const { values } = polar.scoredRows(new Float64Array(n).fill(1));
  const weights = polar.ranks.doubled;
  let [odd, oddSquares, even, evenSquares] = [0, 0, 0, 0];
  for (let a = 1; a < n; a++) {
    for (let b = 0; b < a; b++) {
      let cosine = 0;
      for (let j = 0; j < k; j++) cosine += values[a * k + j] * values[b * k + j];
      const square = cosine * cosine;
      const third = weights[a] * weights[b] * cosine * (square - 3 / (k + 2));
      const fourth = weights[a] * weights[b] * (square * (square - 6 / (k + 4)) + 3 / ((k + 2) * (k + 4)));
      odd += third;
      oddSquares += third * third;
      even += fourth;
      evenSquares += fourth * fourth;
    }
  }
  return (
    exceeds(odd / Math.sqrt(oddSquares), harmonics(k, 3)) || exceeds(even / Math.sqrt(evenSquares), harmonics(k, 4))
  );
}

/** Under the null, z is a standardized χ² with one degree of freedom for each harmonic. */
function exceeds(z: number, df: number): boolean {
  return z > 0 && chiSquareTail(df + z * Math.sqrt(2 * df), df) < ALARM;
}

function harmonics(k: number, degree: number): number {
  const polynomials = (order: number): number => times(order, (i) => (k + i) / (i + 1)).reduce((a, b) => a * b, 1);
  return polynomials(degree) - polynomials(degree - 2);
}
