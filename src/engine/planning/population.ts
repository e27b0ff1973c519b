import { Matrix } from 'ml-matrix';
import { InputError } from '../../common/input-error';
import { plural } from '../../common/words';
import { driveSeries, givenModel, seriesMemory } from '../estimators/varma-model';
import { rootOfGivenShape } from '../tests/shared/given-shape';
import type { Design } from '../tests/framework/design';
import { isSquare } from '../../questions/shared/keys';
import { drawDirections, drawNormal } from '../numeric/draws';
import { rowsIn } from '../numeric/frame';
import { symmetricPower } from '../numeric/matrix';
import type { Random } from '../numeric/random';
import { emptySample, sliceRows, type Labels, type Sample } from '../numeric/sample';
import { added, indexOfMax, sum, times, zeros } from '../numeric/vector';
import { medianRadius } from '../scores/family';
import { densityNamed } from '../scores/names';
import type { Population } from './types';

const LONGEST_BURN_IN = 1e6;

/** Draws samples of one size. Each draw overwrites the last. */
export interface Sampler {
  columns: string[];
  labels?: Labels;
  design?: Design;
  draw(random: Random): Sample;
}

export function samplerFor(population: Population, n: number): Sampler {
  checkSizes(population);
  const { k, center = zeros(k), shape, groups } = population;
  const model = givenModel(population, 'population.');
  if (shape) rootOfGivenShape(shape, 'population.shape');
  const colour = shape && { center: zeros(k), whitener: symmetricPower(new Matrix(shape), 0.5) };
  const burnIn = Math.min(LONGEST_BURN_IN, 20 * seriesMemory(model) + model.ma.length);
  const whole = emptySample(n + burnIn, k);
  const kept = sliceRows(whole, burnIn, n + burnIn);
  const fill = population.against ? noiseOfSets(population, whole) : noiseOf(population, whole);
  const labels =
    groups &&
    labelsFor(
      groups.map(({ share = 1 }) => share),
      n,
    );
  const centers = groups?.map((group) => added(center, group.center)) ?? [center];
  return {
    columns: times(k, (j) => `x${j + 1}`),
    labels,
    draw: (random) => {
      fill(random);
      if (colour) rowsIn(whole, colour, undefined, whole);
      driveSeries(whole, model);
      for (let i = 0; i < n; i++) {
        const shift = centers[labels?.codes[i] ?? 0];
        for (let j = 0; j < k; j++) kept.values[i * k + j] += shift[j];
      }
      return kept;
    },
  };
}

/** Spherical rows; or for a list of densities, independent components, each with median square 1. */
function noiseOf({ k, density }: Population, sample: Sample): (random: Random) => void {
  if (density === 'normal') return (random) => drawNormal(sample, random);
  if (!Array.isArray(density)) {
    const [family, radii] = [densityNamed(density, k), new Float64Array(sample.n)];
    return (random) => {
      for (let i = 0; i < sample.n; i++) radii[i] = family.drawRadius(random);
      drawDirections(sample, radii, random);
    };
  }
  const families = density.map((name) => densityNamed(name, 1));
  const units = families.map(medianRadius);
  return (random) => {
    for (let at = 0; at < sample.values.length; at++) {
      sample.values[at] = ((random.bits() < 0 ? -1 : 1) * families[at % k].drawRadius(random)) / units[at % k];
    }
  };
}

/** The indices of the first set's columns, and those of the second's. */
export function columnSets({ k, against = [] }: Population): [number[], number[]] {
  const second = against.map((position) => position - 1);
  return [times(k, (j) => j).filter((j) => !second.includes(j)), second];
}

/** Two sets that share one heavy-tailed length would depend on each other, so each draws its own. */
function noiseOfSets(population: Population, sample: Sample): (random: Random) => void {
  const { density } = population;
  if (Array.isArray(density)) return noiseOf(population, sample);
  const sets = columnSets(population).map((columns) => {
    const part = emptySample(sample.n, columns.length);
    return { columns, part, fill: noiseOf({ k: part.k, density }, part) };
  });
  return (random) => {
    for (const { columns, part, fill } of sets) {
      fill(random);
      for (let i = 0; i < part.n; i++) {
        for (let j = 0; j < part.k; j++) sample.values[i * sample.k + columns[j]] = part.values[i * part.k + j];
      }
    }
  };
}

/** Groups of fixed sizes: one row each, and then each further row to the group furthest below its share. */
function labelsFor(shares: number[], n: number): Labels {
  if (n < shares.length) throw new InputError(`${plural(n, 'row')} cannot hold ${shares.length} groups.`, { key: 'n' });
  const wanted = shares.map((share) => (share * n) / sum(shares));
  const sizes = wanted.map((rows) => Math.max(1, Math.floor(rows)));
  for (let lack = n - sum(sizes); lack !== 0; lack -= Math.sign(lack)) {
    const needs = sizes.map((size, g) => (lack < 0 && size === 1 ? -Infinity : Math.sign(lack) * (wanted[g] - size)));
    sizes[indexOfMax(needs)] += Math.sign(lack);
  }
  const codes = new Int32Array(n);
  sizes.forEach((_, g) => codes.fill(g, sum(sizes.slice(0, g))));
  return { column: 'group', names: shares.map((_, g) => `group ${g + 1}`), codes };
}

function checkSizes({ k, density, center, shape, ar = [], ma = [], groups = [], against }: Population): void {
  const demand = (name: string, holds: boolean, wanted: string): void => {
    const key = `population.${name}`;
    if (!holds) throw new InputError(`"${key}" has the wrong size: with k = ${k} it needs ${wanted}.`, { key });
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
