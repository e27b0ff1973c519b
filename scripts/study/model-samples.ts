// Simulated studies for the linear model, with clusters and without.

import { Memo } from '../../src/engine/numeric/memo';
import type { Random } from '../../src/engine/numeric/random';
import type { Labels, Sample } from '../../src/engine/numeric/sample';
import { sum, times } from '../../src/engine/numeric/vector';
import type { Clusters } from '../../src/engine/tests/framework/design';
import type { TestData } from '../../src/engine/tests/framework/test';

export type Noise = (random: Random) => number;

export const NOISES: Record<string, Noise> = {
  normal: (random) => random.normal(),
  't:3': (random) => random.normal() / Math.sqrt(sum(times(3, () => random.normal() ** 2)) / 3),
  'log-normal': (random) => Math.exp(random.normal()) - Math.exp(0.5),
};

/** One row of a study. The factors' levels and the unit are numbered from 0. */
export interface Row {
  y: number;
  a: number;
  b?: number;
  x?: number;
  unit?: number;
}

function labelsOf(rows: Row[], column: 'a' | 'b' | 'unit'): Labels {
  const levels = [...new Set(rows.map((row) => row[column]))].sort((p = 0, q = 0) => p - q);
  return { column, names: levels.map(String), codes: Int32Array.from(rows, (row) => levels.indexOf(row[column])) };
}

/** With `ignored`, the unit is an unused label and not the analysis's cluster. */
export function dataOf(rows: Row[], ignored = false): TestData {
  const numbers = (column: 'x' | 'y'): Sample => ({
    values: Float64Array.from(rows, (row) => row[column] ?? 0),
    n: rows.length,
    k: 1,
  });
  const [{ b, x, unit }] = rows;
  const clusters: Clusters = { ...labelsOf(rows, 'unit'), columns: ['unit'] };
  const design = {
    factors: [labelsOf(rows, 'a'), ...(b === undefined ? [] : [labelsOf(rows, 'b')])],
    ...(x !== undefined && { covariates: { sample: numbers('x'), columns: ['x'] } }),
    ...(unit !== undefined && (ignored ? { possibleClusters: [clusters] } : { clusters })),
  };
  return { sample: numbers('y'), columns: ['y'], design, fits: new Memo() };
}

/** A layout of some clusters, in which `y` is noise alone. */
export type Layout = (clusters: number, noise: Noise, random: Random) => Row[];

/** Two arms "a" and four visits "b". Each subject has its own level and wanders, and a tenth drop out at each visit. */
export const trial: Layout = (subjects, noise, random) =>
  times(subjects, (unit) => {
    let [level, visits] = [noise(random), 1];
    // The first three of each arm stay, so that every term can be tested.
    while (visits < 4 && (unit < 6 || random.uniform() > 0.1)) visits++;
    return times(visits, (b) => ({ unit, a: unit % 2, b, y: (level += 0.5 * noise(random)) + noise(random) }));
  }).flat();

/** Blocks, each with a plot for three varieties "a", split in two for "b". A tenth of the rows are lost. */
export const splitPlots: Layout = (blocks, noise, random) =>
  times(blocks, (unit) => {
    const block = 2 * noise(random);
    return times(3, (a) => {
      const plot = noise(random);
      return times(2, (b) => ({ unit, a, b, y: block + plot + noise(random) }));
    }).flat();
  })
    .flat()
    .filter(() => random.uniform() > 0.1);

/** Litters of 3 to 12 under two treatments "a", with pups of either sex "b" and a covariate "x". */
export const litters: Layout = (count, noise, random) =>
  times(count, (unit) => {
    const level = noise(random);
    return times(3 + Math.floor(10 * random.uniform()), (pup) => ({
      unit,
      a: unit % 2,
      b: pup % 2,
      x: random.normal(),
      y: level + noise(random),
    }));
  }).flat();

/** Independent rows in the cells of "a" and "b", with these sizes and spreads. */
export function cellsOf(sizes: number[][], spreads: (size: number) => number, noise: Noise, random: Random): Row[] {
  return sizes.flatMap((row, a) =>
    row.flatMap((size, b) => times(size, () => ({ a, b, y: spreads(size) * noise(random) }))),
  );
}
