import { times } from './vector';

const NODES = 12;
const TOLERANCE = 1e-11;

/**
 * A fast stand-in for a smooth, slow function: a Chebyshev series on each unit interval, fitted on first use.
 * On an interval where the series does not converge to `TOLERANCE`, the function itself is called.
 */
export function interpolant(exact: (x: number) => number): (x: number) => number {
  const pieces = new Map<number, Float64Array | undefined>();
  let start = NaN;
  let series: Float64Array | undefined;
  return (x) => {
    if (Math.floor(x) !== start) {
      start = Math.floor(x);
      if (!pieces.has(start)) pieces.set(start, fitPiece(exact, start));
      series = pieces.get(start);
    }
    return series ? clenshaw(series, 2 * (x - start) - 1) : exact(x);
  };
}

function fitPiece(exact: (x: number) => number, start: number): Float64Array | undefined {
  const angles = times(NODES, (node) => (Math.PI * (node + 0.5)) / NODES);
  const heights = angles.map((angle) => exact(start + (Math.cos(angle) + 1) / 2));
  const series = Float64Array.from(angles, (_, degree) =>
    heights.reduce((total, height, node) => total + (2 / NODES) * height * Math.cos(degree * angles[node]), 0),
  );
  return Math.abs(series[NODES - 1]) + Math.abs(series[NODES - 2]) / 8 < TOLERANCE ? series : undefined;
}

function clenshaw(series: Float64Array, t: number): number {
  let next = 0;
  let current = 0;
  for (let degree = NODES - 1; degree > 0; degree--) {
    const term = series[degree] - next + 2 * t * current;
    next = current;
    current = term;
  }
  return series[0] / 2 - next + t * current;
}
