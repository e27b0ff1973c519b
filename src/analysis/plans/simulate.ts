import { Random, streams } from '../../engine/numeric/random';
import { rowOf } from '../../engine/numeric/sample';
import { samplerFor } from '../../engine/planning/population';
import type { Population } from '../types';
import { simulationFields } from './fields';
import { withFieldDefaults } from './run-plan';

/** The lines of a CSV file that holds the first sample which a `power` plan with these keys would test. */
export function simulatedLines(keys: Record<string, unknown>): Iterable<string> {
  const checked = withFieldDefaults(keys, simulationFields, 'simulate');
  const { population, n, seed } = checked as unknown as { population: Population; n: number; seed: number };
  const { columns, labels, draw } = samplerFor(population, n);
  const sample = draw(new Random(seed, streams.population));
  return (function* lines() {
    yield `${[...columns, ...(labels ? [labels.column] : [])].join()}\n`;
    for (let i = 0; i < n; i++)
      yield `${[...rowOf(sample, i), ...(labels ? [labels.names[labels.codes[i]]] : [])].join()}\n`;
  })();
}
