import { InputError } from '../../common/input-error';
import { limits } from '../../common/limits';
import { count, plural } from '../../common/words';
import { isSquare } from '../../questions/shared/keys';
import { emptySample, type Sample } from '../../engine/numeric/sample';
import { times } from '../../engine/numeric/vector';
import { columnSets, samplerFor, type Sampler } from '../../engine/planning/population';
import { contrastsOf } from '../data';
import type { Request } from '../request';
import type { ColumnRef, Population } from '../types';

/** Samples from the population, laid out as the test would get them from a file. */
export function samplerOf({ keys, needs }: Request, population: Population, n: number): Sampler {
  if (population.clusters && !needs.cluster) {
    throw new InputError('Only a comparison of groups can be planned with clusters.', { key: 'population.clusters' });
  }
  if (needs.against) return inTwoSets(withSecondSet(population, needs.against.columns), n);
  const sampler = checkedSampler(population, n);
  if (needs.occasions) return asOccasions(sampler);
  if (!keys.contrasts) return sampler;
  return { ...sampler, columns: sampler.columns.slice(1), draw: (random) => contrastsOf(sampler.draw(random)) };
}

function refuseOneColumn(k: number, cause: string): void {
  if (k < 2) throw new InputError(`${cause}, so "population.k" must be at least 2.`, { key: 'population.k' });
}

function asOccasions(sampler: Sampler): Sampler {
  refuseOneColumn(sampler.columns.length, 'Each column of the population is an occasion');
  const labels = sampler.labels && sampler.labels.names.length > 1 ? sampler.labels : undefined;
  return {
    ...sampler,
    labels,
    design: { repeated: { within: 'occasion', occasions: sampler.columns, measures: [''] } },
  };
}

/** The analysis may name the second set, as x3 or as 3. Otherwise it is the second half of the columns. */
function withSecondSet(population: Population, named?: ColumnRef[]): Population {
  const { k } = population;
  refuseOneColumn(k, 'The columns of the population hold both sets');
  const positions = named?.map((column) => Number(String(column).replace(/^x/, '')));
  return { ...population, against: population.against ?? positions ?? times(k >> 1, (j) => Math.ceil(k / 2) + j + 1) };
}

function inTwoSets(population: Population, n: number): Sampler {
  const sampler = checkedSampler(population, n);
  const [first, second] = columnSets(population).map((indices) => ({
    indices,
    columns: indices.map((j) => sampler.columns[j]),
    sample: emptySample(n, indices.length),
  }));
  return {
    columns: first.columns,
    design: { against: { columns: second.columns, sample: second.sample } },
    draw: (random) => {
      const drawn = sampler.draw(random);
      for (const { indices, sample } of [first, second]) copyColumns(drawn, indices, sample);
      return first.sample;
    },
  };
}

function copyColumns({ values, n, k }: Sample, indices: number[], out: Sample): void {
  for (let i = 0; i < n; i++) for (let j = 0; j < out.k; j++) out.values[i * out.k + j] = values[i * k + indices[j]];
}

/** Samples of a population that a user described. */
export function checkedSampler(population: Population, n: number): Sampler {
  const { groups = [], clusters } = population;
  checkPopulation(population);
  if (n < groups.length)
    throw new InputError(`${plural(n, clusters ? 'cluster' : 'row')} cannot hold ${groups.length} groups.`, {
      key: 'n',
    });
  if (clusters && n * clusters.size > limits.planRows.most) {
    const rows = `${plural(n, 'cluster')} of ${count(clusters.size)} rows`;
    throw new InputError(`${rows} pass the limit of ${count(limits.planRows.most)} rows in a plan.`, { key: 'n' });
  }
  return samplerFor(population, n);
}

function checkPopulation({ k, density, center, shape, ar = [], ma = [], groups = [], against }: Population): void {
  const demand = (name: string, holds: boolean, wanted: string): void => {
    const key = `population.${name}`;
    if (!holds) throw new InputError([{ key }, ` has the wrong size: with k = ${k} it needs ${wanted}.`], { key });
  };
  const square = `${plural(k, 'row')} of ${plural(k, 'number')}`;
  demand('density', !Array.isArray(density) || density.length === k, `one density, or a list of ${k}`);
  demand('center', !center || center.length === k, plural(k, 'number'));
  const isPosition = (value: number, at: number): boolean =>
    Number.isInteger(value) && value >= 1 && value <= k && against?.indexOf(value) === at;
  demand(
    'against',
    !against || (against.length > 0 && against.length < k && against.every(isPosition)),
    `some but not all of the positions from 1 to ${k}, each once`,
  );
  demand('shape', !shape || isSquare(shape, k), square);
  demand(
    'ar',
    ar.every((matrix) => isSquare(matrix, k)),
    `matrices with ${square}`,
  );
  demand(
    'ma',
    ma.every((matrix) => isSquare(matrix, k)),
    `matrices with ${square}`,
  );
  demand(
    'groups',
    groups.every((group) => group.center.length === k),
    `a center of ${plural(k, 'number')} in each group`,
  );
}
