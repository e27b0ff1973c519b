import { median, quantile } from '../numeric/quantiles';

/** Grid steps in one bandwidth, and bandwidths to where the kernel is negligible. */
const STEPS = 8;
const REACH = 6;
const BANDWIDTH = 1.6;

/**
 * An estimate of φ = −f′/f at each distance (0 for a row at the centre), up to a constant factor.
 *
 * On the scale y = asinh(d/median d), which draws heavy tails in, f is a kernel estimate of the density of y
 * over the volume element sinhᵏ⁻¹y·cosh y. Both are reflected at 0 and smoothed alike, so their biases cancel.
 */
export function estimatedPhi(distances: Float64Array, k: number): Float64Array {
  const positive = distances.filter((d) => d > 0);
  const unit = median(positive);
  const heights = positive.map((d) => Math.asinh(d / unit)).sort();
  const scale = Math.max(0.02, (quantile(heights, 0.75) - quantile(heights, 0.25)) / 1.349);
  const step = (BANDWIDTH * scale * heights.length ** (-1 / 7)) / STEPS;

  const counts = new Float64Array(Math.ceil(heights[heights.length - 1] / step) + 2);
  for (const y of heights) {
    const node = Math.floor(y / step);
    counts[node] += node + 1 - y / step;
    counts[node + 1] += y / step - node;
  }
  counts[0] *= 2;
  const logCounts = counts.map(Math.log);
  const logVolume = (node: number): number =>
    (k > 1 ? (k - 1) * Math.log(Math.sinh(node * step)) : 0) + Math.log(Math.cosh(node * step));
  // The volume grows so fast with k that it pulls the kernel's mass outward.
  const volumeReach = STEPS * (REACH + Math.ceil(Math.sqrt(k) + k * step * STEPS));
  const slopes = counts.map((count, node) =>
    count === 0
      ? 0
      : logSlope(logVolume, node, volumeReach) - logSlope((at) => logCounts[at] ?? -Infinity, node, STEPS * REACH),
  );

  return distances.map((d) => {
    if (d === 0) return 0;
    const y = Math.asinh(d / unit);
    const node = Math.floor(y / step);
    return (slopes[node] + (y / step - node) * (slopes[node + 1] - slopes[node])) / Math.cosh(y);
  });
}

/** The slope of the log of a smoothed function, which is the kernel-weighted mean offset, up to a constant. */
function logSlope(logHeight: (node: number) => number, node: number, reach: number): number {
  let [top, mass, moment] = [-Infinity, 0, 0];
  for (let offset = -reach; offset <= reach; offset++) {
    const logWeight = logHeight(Math.abs(node + offset)) - (offset / STEPS) ** 2 / 2;
    if (logWeight === -Infinity) continue;
    if (logWeight > top) {
      mass *= Math.exp(top - logWeight);
      moment *= Math.exp(top - logWeight);
      top = logWeight;
    }
    mass += Math.exp(logWeight - top);
    moment += offset * Math.exp(logWeight - top);
  }
  return moment / mass;
}
