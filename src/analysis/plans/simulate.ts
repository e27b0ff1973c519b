import { csvLines } from '../../common/csv';
import { Random, streams } from '../../engine/numeric/random';
import { rowOf } from '../../engine/numeric/sample';
import { times } from '../../engine/numeric/vector';
import { drawData } from '../../engine/planning/experiment';
import { inWords } from '../../questions';
import type { Population } from '../types';
import { simulationFields } from './fields';
import { withFieldDefaults } from './run-plan';
import { checkedSampler } from './sampler';

const BLOCK_ROWS = 1000;

/** The lines, in blocks, of a CSV file that holds the first sample which a `power` plan with these keys would test. */
export function simulatedLines(keys: Record<string, unknown>): Iterable<string> {
  const checked = withFieldDefaults(keys, simulationFields, 'simulate');
  const { population, n, seed } = checked as unknown as { population: Population; n: number; seed: number };
  return sampleLines(population, n, seed);
}

export function sampleLines(population: Population, n: number, seed = 1): Iterable<string> {
  const sampler = inWords(() => checkedSampler(population, n));
  const { sample, columns, labels, design } = drawData(sampler, new Random(seed, streams.population));
  const labelled = [labels, design?.clusters].filter((each) => each !== undefined);
  const cellsOf = (i: number): (number | string)[] => [
    ...rowOf(sample, i),
    ...labelled.map(({ names, codes }) => names[codes[i]]),
  ];
  return (function* lines() {
    yield csvLines([[...columns, ...labelled.map(({ column }) => column)]]);
    for (let first = 0; first < sample.n; first += BLOCK_ROWS)
      yield csvLines(times(Math.min(BLOCK_ROWS, sample.n - first), (i) => cellsOf(first + i)));
  })();
}
