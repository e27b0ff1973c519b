import { emptySample, type Sample } from '../numeric/sample';

/**
 * Writes the k − 1 contrasts (j·xⱼ₊₁ − x₁ − … − xⱼ)/√(j(j+1)) of k values, from `to[at]` on. Measured from the first
 * value, equal values give exactly 0.
 */
export function helmert(from: Float64Array, k: number, to: Float64Array, at: number): void {
  let earlier = 0;
  for (let j = 1; j < k; j++) {
    const step = from[j] - from[0];
    to[at + j - 1] = (j * step - earlier) / Math.sqrt(j * (j + 1));
    earlier += step;
  }
}

/** The Helmert contrasts of each row. A row may hold several runs of `width` values, and each gives its own. */
export function contrastsOf({ values, n, k }: Sample, width = k): Sample {
  const runs = k / width;
  const contrasts = emptySample(n, runs * (width - 1));
  const run = new Float64Array(width);
  for (let i = 0; i < n * runs; i++) {
    for (let j = 0; j < width; j++) run[j] = values[i * width + j];
    helmert(run, width, contrasts.values, i * (width - 1));
  }
  return contrasts;
}
