import { chiSquareLaw } from '../../calibration/law';
import type { Observation } from '../../calibration/observation';
import { columnScore } from '../../inference/comparisons/method';
import { drawOrder } from '../../numeric/draws';
import { Overflow } from '../../numeric/failure';
import { eigenvalueDispersion } from '../../numeric/matrix';
import { emptySample, type Sample } from '../../numeric/sample';
import { isHeavilyTied, tallyOf } from '../../numeric/tally';
import { sortedColumns } from '../diagnostics/screening';
import { rarestEventRate } from '../framework/informative-rows';
import type { Safeguard, TestData } from '../framework/test';
import { drawCost, gaussianSamples, passCost } from '../shared/null-models';
import { correlationsOf } from '../shared/pair-correlations';
import { scoredColumns } from '../shared/scored-sets';
import type { SphericityKeys } from './statistic';
import type { SphericityFinding } from './values';

export const LEAST_RANKED_ROWS = 6;

function asksForCorrelations({ sample }: TestData, { method, standardize, center }: SphericityKeys): boolean {
  return method === 'rank' && standardize === true && !center && sample.n >= LEAST_RANKED_ROWS;
}

/**
 * Independent columns that are heavily tied have no round shape, so the paper's test takes them for correlated.
 * Often they have no robust shape at all.
 */
export const rankedColumns: Safeguard<SphericityKeys, SphericityFinding> = {
  name: 'column-ranks',
  trigger(data, keys) {
    if (!asksForCorrelations(data, keys)) return undefined;
    return sortedColumns(data.sample).some((column) => isHeavilyTied(tallyOf(column)))
      ? { code: 'heavily-tied' }
      : undefined;
  },
  rescue: (data, keys, failure) =>
    asksForCorrelations(data, keys) && !(failure instanceof Overflow) ? { code: 'unsettled-columns' } : undefined,
};

/** Q = n·Σ r² over the pairs of columns, each scored alone. Shuffling each column on its own is exact. */
export function columnRankTest(sample: Sample, keys: SphericityKeys): Observation {
  const { n, k } = sample;
  const score = columnScore(keys);
  const scored = scoredColumns(sample, score);
  const statisticOf = (scores: Sample): number => (n * eigenvalueDispersion(correlationsOf(scores))) / 2;
  return {
    statistic: statisticOf(scored),
    law: chiSquareLaw((k * (k - 1)) / 2),
    informativeRows: () => n * rarestEventRate(sample) ** 2,
    nulls: {
      resampled: {
        draws: 'permutations',
        exactUnder: 'independence',
        cost: drawCost(sample) + passCost(sample, 1),
        prepare: () => {
          const [order, shuffled] = [new Int32Array(n), emptySample(n, k)];
          return (random) => {
            for (let j = 0; j < k; j++) {
              drawOrder(order, random);
              for (let i = 0; i < n; i++) shuffled.values[i * k + j] = scored.values[order[i] * k + j];
            }
            return statisticOf(shuffled);
          };
        },
      },
      simulated: gaussianSamples(sample, passCost(sample, 20), (drawn) => statisticOf(scoredColumns(drawn, score))),
    },
  };
}
