import { densityNamed } from '../scores/names';

/**
 * Hallin and Paindaveine (2006), equation 3.6: the share of its noncentrality that a sphericity test loses
 * by not knowing the scale, when one column's variance departs.
 */
export function unknownScaleLoss(density: string, k: number): number {
  const excess = densityNamed(density, k).meanSquares.shape - k * k;
  return ((k + 2) * excess) / (3 * k * excess + 2 * k * k * (k - 1));
}

/** Hallin and Paindaveine (2004), Proposition 10: the least efficiency of the Spearman VARMA test under any density. */
export function spearmanLowerBound(k: number): number {
  const c = firstPeak(Math.sqrt(2 * k - 1) / 2);
  return (9 * (2 * c * c + k - 1) ** 4) / (2 ** 10 * k * k * c ** 4);
}

/** The first maximum of √x·J_order(x), by bisection on its slope. */
function firstPeak(order: number): number {
  const slope = (x: number): number => {
    let total = 0;
    for (let m = 0, term = 1; m < 200; m++, term *= (-x * x) / (4 * m * (m + order)))
      total += (2 * m + order + 0.5) * term;
    return total;
  };
  let high = order;
  while (slope(high) > 0) high += 0.5;
  let low = high - 0.5;
  while (high - low > 1e-12) {
    if (slope((low + high) / 2) > 0) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}
