import { times } from './vector';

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
