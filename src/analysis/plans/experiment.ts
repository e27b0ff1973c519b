import { InputError } from '../../common/input-error';
import type { Experiment } from '../../engine/planning/experiment';
import { samplerFor, type Sampler } from '../../engine/planning/population';
import { contrastsOf } from '../data';
import type { Request } from '../request';
import type { Population } from '../types';

export function experimentOf({ hypothesis, given, keys, needs }: Request, population: Population): Experiment {
  if (needs.labels && (population.groups?.length ?? 0) < 2) {
    throw new InputError('This test needs "population.groups": two or more, each with a center.', {
      key: 'population.groups',
    });
  }
  const { pValue, replicates, seed } = keys;
  const method = pValue === 'auto' ? 'asymptotic' : pValue;
  return {
    hypothesis,
    keys,
    safeguard: given.safeguard === true,
    seed,
    pValueMethod: method,
    calibrate: () => ({ method, replicates, seed }),
    sampler: (n) => (keys.contrasts ? contrasted(samplerFor(population, n)) : samplerFor(population, n)),
  };
}

function contrasted(sampler: Sampler): Sampler {
  return { ...sampler, columns: sampler.columns.slice(1), draw: (random) => contrastsOf(sampler.draw(random)) };
}
