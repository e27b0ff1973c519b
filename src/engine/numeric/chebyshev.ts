import { added, scaled, times, unitVector } from './vector';

/** Stands for a smooth function on [−1, 1]. */
export class ChebyshevSeries {
  private readonly coefficients: Float64Array;

  /** Calls `exact` at that many nodes. */
  constructor(exact: (t: number) => number, nodes: number) {
    const angles = times(nodes, (node) => (Math.PI * (node + 0.5)) / nodes);
    this.coefficients = new Float64Array(nodes);
    for (const angle of angles) {
      const height = (2 / nodes) * exact(Math.cos(angle));
      for (let degree = 0; degree < nodes; degree++) this.coefficients[degree] += height * Math.cos(degree * angle);
    }
  }

  /** Roughly its largest error, judged by the last terms. */
  get error(): number {
    const { coefficients } = this;
    return Math.abs(coefficients[coefficients.length - 1]) + Math.abs(coefficients[coefficients.length - 2]) / 8;
  }

  /** The same polynomial by its coefficients of 1, t, t² and so on. That is accurate only for a low degree. */
  powers(): number[] {
    const { coefficients } = this;
    let [earlier, current] = [unitVector(coefficients.length, 0), unitVector(coefficients.length, 1)];
    let total = scaled(earlier, coefficients[0] / 2);
    for (let degree = 1; degree < coefficients.length; degree++) {
      total = added(total, current, coefficients[degree]);
      [earlier, current] = [current, earlier.map((term, power) => 2 * (current[power - 1] ?? 0) - term)];
    }
    return total;
  }

  /** Clenshaw's recurrence. */
  at(t: number): number {
    const { coefficients } = this;
    let next = 0;
    let current = 0;
    for (let degree = coefficients.length - 1; degree > 0; degree--) {
      const term = coefficients[degree] - next + 2 * t * current;
      next = current;
      current = term;
    }
    return coefficients[0] / 2 - next + t * current;
  }
}

const WIDTH = 4;
const NODES = 24;
const TOLERANCE = 1e-11;

/**
 * A fast stand-in for a smooth, slow function: a Chebyshev series about each multiple of `WIDTH`, fitted on first use.
 * Where the series does not converge to `TOLERANCE`, the function itself is called.
 */
export function interpolant(exact: (x: number) => number): (x: number) => number {
  const pieces = new Map<number, ChebyshevSeries | undefined>();
  return (x) => {
    const middle = WIDTH * Math.round(x / WIDTH);
    if (!pieces.has(middle)) {
      const series = new ChebyshevSeries((t) => exact(middle + (t * WIDTH) / 2), NODES);
      pieces.set(middle, series.error < TOLERANCE ? series : undefined);
    }
    return pieces.get(middle)?.at((2 * (x - middle)) / WIDTH) ?? exact(x);
  };
}
