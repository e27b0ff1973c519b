import { csvLines } from '../../common/csv';
import { Random, streams } from '../../engine/numeric/random';
import { rowOf } from '../../engine/numeric/sample';
import { times } from '../../engine/numeric/vector';
import { samplerFor } from '../../engine/planning/population';
import { inWords } from '../../questions';
import type { Population } from '../types';
import { simulationFields } from './fields';
import { withFieldDefaults } from './run-plan';

const BLOCK_ROWS = 1000;

/** The lines, in blocks, of a CSV file that holds the first sample which a `power` plan with these keys would test. */
export function simulatedLines(keys: Record<string, unknown>): Iterable<string> {
  const checked = withFieldDefaults(keys, simulationFields, 'simulate');
  const { population, n, seed } = checked as unknown as { population: Population; n: number; seed: number };
  const { columns, labels, draw } = inWords(() => samplerFor(population, n));
  const sample = draw(new Random(seed, streams.population));
  const cellsOf = (i: number): (number | string)[] => [
    ...rowOf(sample, i),
    ...(labels ? [labels.names[labels.codes[i]]] : []),
  ];
  return (function* lines() {
    yield csvLines([[...columns, ...(labels ? [labels.column] : [])]]);
    for (let first = 0; first < n; first += BLOCK_ROWS)
      yield csvLines(times(Math.min(BLOCK_ROWS, n - first), (i) => cellsOf(first + i)));
  })();
}
