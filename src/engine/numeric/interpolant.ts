import { ChebyshevSeries } from './chebyshev';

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
