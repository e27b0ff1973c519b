import type { NullModel } from '../../calibration/observation';
import type { LabelStatistic } from './statistic';

/** Roughly the nanoseconds to shuffle n labels and sum k columns by them. */
export function shuffleCost(n: number, k: number): number {
  return 300 + n * (20 + 3 * k);
}

/** The same, with each of c groups' own covariance. */
export function weightedShuffleCost(n: number, k: number, c: number): number {
  return n * (20 + 2 * k * k) + (c + 1) * (6000 + 300 * k * k + 15 * k ** 3);
}

export function shuffledLabels(codes: Int32Array, cost: number, statisticOf: LabelStatistic, exact = true): NullModel {
  return {
    draws: 'permutations',
    exactUnder: exact ? 'equal-spreads' : undefined,
    cost,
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

/** The share of all labellings that part the rows as the observed one does. No p-value is smaller. */
export function leastShuffledPValue(sizes: number[]): number {
  let [share, placed] = [1, 0];
  const equals = new Map<number, number>();
  for (const size of sizes.toSorted((a, b) => b - a)) {
    if (placed > 0) for (let i = 1; i <= size && share > 0; i++) share *= i / (placed + i);
    placed += size;
    // Groups of one size can swap their labels.
    equals.set(size, (equals.get(size) ?? 0) + 1);
    share *= equals.get(size) ?? 1;
  }
  return share;
}
