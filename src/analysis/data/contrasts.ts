import type { Sample } from '../../engine/numeric/sample';

/** Writes the k − 1 Helmert contrasts of k values. Measured from the first value, equal values give exactly 0. */
export function helmert(from: Float64Array, k: number, to: Float64Array, at: number): void {
  let sum = 0;
  for (let j = 1; j < k; j++) {
    const step = from[j] - from[0];
    to[at + j - 1] = (j * step - sum) / Math.sqrt(j * (j + 1));
    sum += step;
  }
}

export function contrastsOf({ values, n, k }: Sample): Sample {
  const contrasts = new Float64Array(n * (k - 1));
  const row = new Float64Array(k);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < k; j++) row[j] = values[i * k + j];
    helmert(row, k, contrasts, i * (k - 1));
  }
  return { values: contrasts, n, k: k - 1 };
}
