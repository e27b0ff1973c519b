import type { NullModel } from '../../calibration/replicates';
import { momentFrame } from '../../estimators/moments';
import type { Polar } from '../../estimators/polar';
import { rowsIn } from '../../numeric/frame';
import type { Sample } from '../../numeric/sample';
import { scoreNamed } from '../../scores/score';
import type { CommonKeys } from '../framework/hypothesis';

/** The rows Tᵢ, less their mean and whitened by B: the scored directions for `rank`, the rows themselves for `pillai`. */
export function standardScores(sample: Sample, keys: CommonKeys, pooled: () => Polar): Sample {
  if (keys.method === 'pillai') return rowsIn(sample, momentFrame(sample));
  const polar = pooled();
  const scored = polar.scoredRows(scoreNamed(keys.score as string, 'location', sample.k).at(polar.ranks));
  return rowsIn(scored, momentFrame(scored), undefined, scored);
}

/** Q = Σ n_g·‖mean of group g‖², as a function of the rows' labels. Shuffling them keeps the sizes. */
export function betweenGroups({ values, n, k }: Sample, sizes: number[]): (codes: Int32Array) => number {
  const sums = new Float64Array(sizes.length * k);
  return (codes) => {
    sums.fill(0);
    for (let i = 0; i < n; i++) for (let j = 0, at = codes[i] * k; j < k; j++) sums[at + j] += values[i * k + j];
    let statistic = 0;
    for (let at = 0; at < sums.length; at++) statistic += (sums[at] * sums[at]) / sizes[Math.floor(at / k)];
    return statistic;
  };
}

export function shuffleCost(n: number, k: number): number {
  return 300 + n * (20 + 3 * k);
}

export function shuffledLabels(codes: Int32Array, k: number, statisticOf: (codes: Int32Array) => number): NullModel {
  return {
    noun: 'permutations',
    exactUnder: 'equal spreads',
    cost: shuffleCost(codes.length, k),
    prepare: () => {
      const shuffled = new Int32Array(codes.length);
      return (random) => {
        shuffled.set(codes);
        random.shuffle(shuffled);
        return statisticOf(shuffled);
      };
    },
  };
}
