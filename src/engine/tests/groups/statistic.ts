import { Matrix } from 'ml-matrix';
import { momentFrame } from '../../estimators/moments';
import type { Polar } from '../../estimators/polar';
import { rowsIn } from '../../numeric/frame';
import { applied, cholesky, inverseForm, inverseLower } from '../../numeric/matrix';
import type { Sample } from '../../numeric/sample';
import { added, dot, times, zeros } from '../../numeric/vector';
import type { Score } from '../../scores/score';

/** A statistic as a function of the rows' labels. Shuffling them keeps the groups' sizes. */
export type LabelStatistic = (codes: Int32Array) => number;

/** The rows less their mean, whitened by their covariance B. */
export function standardized(rows: Sample, out?: Sample): Sample {
  return rowsIn(rows, momentFrame(rows), undefined, out);
}

/** Tᵢ = K(uᵢ)Uᵢ, standardized. */
export function rankScores(pooled: Polar, score: Score): Sample {
  const scored = pooled.scoredRows(pooled.scores(score));
  return standardized(scored, scored);
}

/** Q = Σ n_g·‖T̄_g‖² */
export function betweenGroups({ values, n, k }: Sample, sizes: number[]): LabelStatistic {
  const sums = new Float64Array(sizes.length * k);
  return (codes) => {
    sums.fill(0);
    for (let i = 0; i < n; i++) for (let j = 0, at = codes[i] * k; j < k; j++) sums[at + j] += values[i * k + j];
    let statistic = 0;
    for (let at = 0; at < sums.length; at++) statistic += (sums[at] * sums[at]) / sizes[Math.floor(at / k)];
    return statistic;
  };
}

/** Each group's Σ Tᵢ, and the lower triangle of its Σ TᵢTᵢ′. */
function sumByGroup({ values, n, k }: Sample, codes: Int32Array, sums: Float64Array, products: Float64Array): void {
  sums.fill(0);
  products.fill(0);
  for (let i = 0; i < n; i++) {
    for (let a = 0; a < k; a++) {
      const value = values[i * k + a];
      const at = (codes[i] * k + a) * k;
      sums[codes[i] * k + a] += value;
      for (let b = 0; b <= a; b++) products[at + b] += value * values[i * k + b];
    }
  }
}

/**
 * Chung and Romano (2013): Q = Σ (T̄_g − m)′W_g(T̄_g − m), where W_g is n_g times the inverse covariance of group
 * g's scores and m is the W-weighted mean. It is NaN where a group's covariance is singular.
 */
export function weightedBetweenGroups(scores: Sample, sizes: number[]): LabelStatistic {
  const { k } = scores;
  const [sums, products] = [new Float64Array(sizes.length * k), new Float64Array(sizes.length * k * k)];
  return (codes) => {
    sumByGroup(scores, codes, sums, products);
    const totalWeight = new Matrix(k, k);
    let [weightedSum, squares] = [zeros(k), 0];
    for (const [g, size] of sizes.entries()) {
      const mean = times(k, (a) => sums[g * k + a] / size);
      const entry = (a: number, b: number): number =>
        products[(g * k + Math.max(a, b)) * k + Math.min(a, b)] / size - mean[a] * mean[b];
      const root = cholesky(new Matrix(times(k, (a) => times(k, (b) => entry(a, b)))));
      if (!root) return NaN;
      const whitener = inverseLower(root);
      const weight = whitener.transpose().mmul(whitener).mul(size);
      const weighted = applied(weight, mean);
      totalWeight.add(weight);
      weightedSum = added(weightedSum, weighted);
      squares += dot(mean, weighted);
    }
    return Math.max(0, squares - (inverseForm(totalWeight, weightedSum) ?? NaN));
  };
}
