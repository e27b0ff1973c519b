import { Matrix } from 'ml-matrix';
import { driveSeries, givenModel, seriesMemory } from '../estimators/varma-model';
import { drawDirections, drawNormal } from '../numeric/draws';
import { rowsIn } from '../numeric/frame';
import { symmetricPower } from '../numeric/matrix';
import type { Random } from '../numeric/random';
import { emptySample, sliceRows, type Labels, type Sample } from '../numeric/sample';
import { added, indexOfMax, sum, times, zeros } from '../numeric/vector';
import { medianRadius } from '../scores/family';
import { densityNamed } from '../scores/names';
import type { Clusters, Design } from '../tests/framework/design';
import type { ClusterShape, Population } from '../tests/framework/scenario';
import { rootOfGivenShape } from '../tests/shared/required-shape';

const LONGEST_BURN_IN = 1e6;

/** Draws samples of one size. Each draw overwrites the last, and `labels` and `design` are those of the last. */
export interface Sampler {
  columns: string[];
  labels?: Labels;
  design?: Design;
  draw(random: Random): Sample;
}

/** Samples of n rows, or of n clusters. The groups must be no more than n. */
export function samplerFor(population: Population, n: number): Sampler {
  const { k, groups, clusters, pilot } = population;
  const size = pilot ? 1 : (clusters?.size ?? 1);
  const shares = groups?.map(({ share = 1 }) => share);
  const labels = shares && labelsFor(shares, n, size);
  const columns = times(k, (j) => `x${j + 1}`);
  if (pilot && clusters && labels) return resampledClusters(pilot, columns, labels);
  return {
    columns,
    labels,
    ...(clusters && { design: { clusters: clustersOf(n, size) } }),
    draw: pilot ? resamplesOf(pilot, emptySample(n, k), labels) : drawsOf(population, n * size, labels),
  };
}

function resamplesOf(pilot: number[][][], sample: Sample, labels?: Labels): Sampler['draw'] {
  return (random) => {
    for (let i = 0; i < sample.n; i++) {
      const rows = pilot[labels?.codes[i] ?? 0];
      sample.values.set(rows[random.below(rows.length)], i * sample.k);
    }
    return sample;
  };
}

/** `groups` has the group of each cluster. Clusters differ in size, so each draw sets the labels of its rows anew. */
function resampledClusters(pilot: number[][][], columns: string[], groups: Labels): Sampler {
  const k = columns.length;
  const sampler: Sampler = {
    columns,
    draw: (random) => {
      const drawn = Array.from(groups.codes, (g) => pilot[g][random.below(pilot[g].length)]);
      const codes = Int32Array.from(drawn.flatMap((values, c) => times(values.length / k, () => c)));
      sampler.labels = { ...groups, codes: codes.map((c) => groups.codes[c]) };
      sampler.design = { clusters: { ...clustersOf(drawn.length, 1), codes } };
      return { values: Float64Array.from(drawn.flat()), n: codes.length, k };
    },
  };
  return sampler;
}

function drawsOf(population: Population, n: number, labels?: Labels): Sampler['draw'] {
  const { k, center = zeros(k), shape, groups } = population;
  const model = givenModel(population, 'population.');
  if (shape) rootOfGivenShape(shape, 'population.shape');
  const colour = shape && { center: zeros(k), whitener: symmetricPower(new Matrix(shape), 0.5) };
  const burnIn = Math.min(LONGEST_BURN_IN, 20 * seriesMemory(model) + model.ma.length);
  const whole = emptySample(n + burnIn, k);
  const kept = sliceRows(whole, burnIn, n + burnIn);
  const fill = population.against ? noiseOfSets(population, whole) : noiseOf(population, whole);
  const addClusters = population.clusters && clusterEffects(population, population.clusters, kept);
  const centers = groups?.map((group) => added(center, group.center)) ?? [center];
  return (random) => {
    fill(random);
    addClusters?.(random);
    if (colour) rowsIn(whole, colour, undefined, whole);
    driveSeries(whole, model);
    for (let i = 0; i < n; i++) {
      const shift = centers[labels?.codes[i] ?? 0];
      for (let j = 0; j < k; j++) kept.values[i * k + j] += shift[j];
    }
    return kept;
  };
}

/** Each row becomes √ρ times a draw that its cluster shares, plus √(1 − ρ) times its own, which keeps its variance. */
function clusterEffects(
  population: Population,
  { size, correlation }: ClusterShape,
  { values, n, k }: Sample,
): (random: Random) => void {
  const effects = emptySample(n / size, k);
  const fill = noiseOf(population, effects);
  const [shared, own] = [Math.sqrt(correlation), Math.sqrt(1 - correlation)];
  return (random) => {
    fill(random);
    for (let i = 0; i < n; i++) {
      const cluster = Math.floor(i / size);
      for (let j = 0; j < k; j++)
        values[i * k + j] = shared * effects.values[cluster * k + j] + own * values[i * k + j];
    }
  };
}

function clustersOf(count: number, size: number): Clusters {
  const codes = Int32Array.from({ length: count * size }, (_, i) => Math.floor(i / size));
  return { column: 'cluster', columns: ['cluster'], names: times(count, (c) => `cluster ${c + 1}`), codes };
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

/** Groups of fixed sizes: one unit each, and then each further unit to the group furthest below its share. */
function labelsFor(shares: number[], n: number, rowsPerUnit: number): Labels {
  const wanted = shares.map((share) => (share * n) / sum(shares));
  const sizes = wanted.map((rows) => Math.max(1, Math.floor(rows)));
  for (let lack = n - sum(sizes); lack !== 0; lack -= Math.sign(lack)) {
    const needs = sizes.map((size, g) => (lack < 0 && size === 1 ? -Infinity : Math.sign(lack) * (wanted[g] - size)));
    sizes[indexOfMax(needs)] += Math.sign(lack);
  }
  const codes = new Int32Array(n * rowsPerUnit);
  sizes.forEach((_, g) => codes.fill(g, rowsPerUnit * sum(sizes.slice(0, g))));
  return { column: 'group', names: shares.map((_, g) => `group ${g + 1}`), codes };
}
