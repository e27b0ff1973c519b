import type { NullModel } from '../../calibration/observation';
import { drawNormal, drawOrder } from '../../numeric/draws';
import { emptySample, type Sample } from '../../numeric/sample';
import { drawCost, passCost } from '../shared/null-models';

/** A′B/n, written into `out`, with row i of A meeting row `order[i]` of B. */
export function correlationsBetween(a: Sample, b: Sample, out: Float64Array, order?: Int32Array): Float64Array {
  const [{ n, k: p }, q] = [a, b.k];
  const [left, right] = [a.values, b.values];
  out.fill(0);
  for (let i = 0; i < n; i++) {
    const from = (order ? order[i] : i) * q;
    for (let h = 0; h < p; h++) {
      const value = left[i * p + h];
      for (let j = 0; j < q; j++) out[h * q + j] += value * right[from + j];
    }
  }
  for (let at = 0; at < out.length; at++) out[at] /= n;
  return out;
}

/** Shuffles which row of the second set meets each row of the first. Nothing is fitted again. */
export function shuffledRows(a: Sample, b: Sample, statisticOf: (order: Int32Array) => number): NullModel {
  return {
    draws: 'permutations',
    exactUnder: 'independence',
    cost: 300 + a.n * (20 + 1.5 * a.k * b.k),
    prepare: () => {
      const order = new Int32Array(a.n);
      return (random) => statisticOf(drawOrder(order, random));
    },
  };
}

export function gaussianSets(a: Sample, b: Sample, refit: (a: Sample, b: Sample) => number): NullModel {
  return {
    draws: 'gaussian-samples',
    cost: drawCost(a) + drawCost(b) + passCost(a, 20) + passCost(b, 20),
    prepare: () => {
      const [first, second] = [emptySample(a.n, a.k), emptySample(b.n, b.k)];
      return (random) => refit(drawNormal(first, random), drawNormal(second, random));
    },
  };
}
