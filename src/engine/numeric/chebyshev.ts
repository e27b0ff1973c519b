import { lazy, Memo } from './memo';
import { times, unitVector } from './vector';

const cosines = new Memo();

/** Row by row, the value of each Chebyshev polynomial at that many nodes. Those of degree 1 are the nodes themselves. */
function cosinesFor(nodes: number): Float64Array {
  return cosines.get(String(nodes), () =>
    new Float64Array(nodes * nodes).map((_, at) =>
      Math.cos((Math.floor(at / nodes) * Math.PI * ((at % nodes) + 0.5)) / nodes),
    ),
  );
}

/** Stands for a smooth function on [−1, 1]. */
class ChebyshevSeries {
  readonly coefficients: Float64Array;

  /** Calls `exact` at that many nodes. */
  constructor(exact: (t: number) => number, nodes: number) {
    const table = cosinesFor(nodes);
    const coefficients = (this.coefficients = new Float64Array(nodes));
    for (let node = 0; node < nodes; node++) {
      const height = (2 / nodes) * exact(table[nodes + node]);
      for (let degree = 0; degree < nodes; degree++) coefficients[degree] += height * table[degree * nodes + node];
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

/** Fits polynomials of one low degree to smooth functions on [−1, 1]. A high degree would lose digits in this form. */
export class PolynomialFit {
  /** Each Chebyshev polynomial by its coefficients of 1, t, t² and so on. */
  private readonly basis = lazy(() => {
    const basis = times(2, (degree) => unitVector(this.terms, degree));
    for (let degree = 2; degree < this.terms; degree++)
      basis.push(basis[degree - 2].map((term, power) => 2 * (basis[degree - 1][power - 1] ?? 0) - term));
    return basis;
  });

  constructor(private readonly terms: number) {}

  /** `least` is the smaller of its values at the two ends. */
  of(exact: (t: number) => number): { powers: Float64Array; error: number; least: number } {
    const series = new ChebyshevSeries(exact, this.terms);
    const [{ coefficients }, basis, powers] = [series, this.basis(), new Float64Array(this.terms)];
    powers[0] = coefficients[0] / 2;
    for (let degree = 1; degree < powers.length; degree++)
      for (let power = degree; power >= 0; power -= 2) powers[power] += coefficients[degree] * basis[degree][power];
    return { powers, error: series.error, least: Math.min(series.at(-1), series.at(1)) };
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
