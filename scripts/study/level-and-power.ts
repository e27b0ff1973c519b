import type { AnalysisKeys, Population } from '../../src/analysis/types';
import { listed } from '../../src/common/words';
import type { Sample } from '../../src/engine/numeric/sample';
import { markdownTable } from '../markdown-table';
import { percentage, rejectionRate, SECOND_LOOK_SAMPLES, spans, type Cell, type Design } from './measure';

interface Setting {
  title: string;
  analysis: AnalysisKeys;
  classical: [method: string, name: string];
  /** `step` is 0 under the null, and 1/√n under the alternative. */
  population(step: number): Omit<Population, 'density'>;
  densities?: Population['density'][];
  spoil?: Design['spoil'];
}

export const DENSITIES = ['normal', 't:3', 't:1'];
const SIZES = [30, 100, 500];
/** The size at which the page shows the power. */
const POWER_SIZE = 100;

export function diagonal(...entries: number[]): number[][] {
  return entries.map((entry, a) => entries.map((_, b) => (a === b ? entry : 0)));
}

export function densityName(density: Population['density']): string {
  return density === 't:1' ? 'Cauchy' : [density].flat().join(', ');
}

const mixing = [
  [1, 0.5, 0.3],
  [0.5, 2, -0.4],
  [0.3, -0.4, 1.5],
];
const ar = [
  [0.5, 0.1],
  [-0.2, 0.3],
];
const ma = [
  [0.3, -0.25],
  [0.15, 0.4],
];

/** Gives white noise the bursts of a GARCH(1,1) process, column by column. */
function garch({ values, n, k }: Sample): void {
  for (let j = 0; j < k; j++) {
    for (let t = 0, variance = 1; t < n; t++) {
      values[t * k + j] *= Math.sqrt(variance);
      variance = 0.05 + 0.25 * values[t * k + j] ** 2 + 0.7 * variance;
    }
  }
}

function turned(angle: number): number[][] {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return [
    [4 + 6 * c * c, 6 * c * s, 0],
    [6 * c * s, 4 + 6 * s * s, 0],
    [0, 0, 1],
  ];
}

const settings: Setting[] = [
  {
    // Three correlated elliptical columns. The alternative moves the first by 2.7/√n.
    title: 'Location',
    analysis: { test: 'location' },
    classical: ['hotelling', 'Hotelling'],
    population: (step) => ({ k: 3, shape: mixing, center: [2.7 * step, 0, 0] }),
  },
  {
    // The same, with the columns a mix of three independent sources.
    title: 'Location, independent components',
    analysis: { test: 'location' },
    classical: ['hotelling', 'Hotelling'],
    population: (step) => ({ k: 3, shape: mixing, center: [4 * step, 0, 0] }),
    densities: [
      ['t:3', 'normal', 'powerexp:3'],
      ['t:1', 't:6', 'normal'],
    ],
  },
  {
    // Three columns, with the centre estimated. The alternative multiplies one variance by exp(5.5/√n).
    title: 'Sphericity',
    analysis: { test: 'sphericity' },
    classical: ['mauchly', 'Mauchly'],
    population: (step) => ({ k: 3, shape: diagonal(Math.exp(5.5 * step), 1, 1) }),
  },
  {
    // Eigenvalues 10, 4 and 1. The alternative turns the first axis toward the second by 3/√n radians.
    title: 'Principal direction',
    analysis: { test: 'pca-direction', direction: [1, 0, 0] },
    classical: ['anderson', 'Anderson'],
    population: (step) => ({ k: 3, shape: turned(3 * step) }),
  },
  {
    // Eigenvalues 10, 4 and 1, and a share of 2/3 tested. The alternative multiplies the first by exp(4/√n).
    title: 'Share of variance',
    analysis: { test: 'pca-share', explained: 2 / 3 },
    classical: ['anderson', 'Anderson'],
    population: (step) => ({ k: 3, shape: diagonal(10 * Math.exp(4 * step), 4, 1) }),
  },
  {
    // Two series. The alternative is a VAR(1) with A = (2/√n)·I.
    title: 'White noise',
    analysis: { test: 'varma' },
    classical: ['gaussian', 'Gaussian'],
    population: (step) => ({ k: 2, ar: [diagonal(2 * step, 2 * step)] }),
  },
  {
    // The same, with each column then scaled by a GARCH(1,1) process (0.05, 0.25, 0.7). The null is still true.
    title: 'White noise with GARCH volatility',
    analysis: { test: 'varma' },
    classical: ['gaussian-portmanteau', 'Portmanteau'],
    population: (step) => ({ k: 2, ar: [diagonal(2 * step, 2 * step)] }),
    densities: ['normal'],
    spoil: garch,
  },
  {
    // Two series. The alternative adds a second lag, A₂ = −(2.5/√n)·I.
    title: 'A given VARMA(1,1)',
    analysis: { test: 'varma', ar: [ar], ma: [ma] },
    classical: ['gaussian', 'Gaussian'],
    population: (step) => ({ k: 2, ar: [ar, diagonal(-2.5 * step, -2.5 * step)], ma: [ma] }),
  },
  {
    // Two series, with `fit: 1`. The alternative adds a second lag, A₂ = −(2/√n)·I.
    title: 'A fitted VAR(1)',
    analysis: { test: 'varma', fit: 1 },
    classical: ['gaussian', 'Gaussian'],
    population: (step) => ({ k: 2, ar: [ar, diagonal(-2 * step, -2 * step)] }),
  },
  {
    // Three columns, and three groups with 50%, 30% and 20% of the rows. The alternative moves the second by 7/√n.
    title: 'Groups',
    analysis: { test: 'groups' },
    classical: ['pillai', 'Pillai'],
    population: (step) => ({
      k: 3,
      shape: mixing,
      groups: [0.5, 0.3, 0.2].map((share, g) => ({ share, center: [g === 1 ? 7 * step : 0, 0, 0] })),
    }),
  },
];

export interface Level {
  name: string;
  level: number;
  /** The level again, from more samples and another seed. */
  secondLook(): number;
}

/** The tables, and the level of the resampled rank test for each setting, density and size. */
export function levelAndPower(cell: Cell): { text: string; levels: Level[] } {
  const levels: Level[] = [];
  const rows = settings.map(
    ({ title, analysis, classical: [method, rival], population, densities = DENSITIES, spoil }) => {
      const grids = densities.map((density) =>
        SIZES.map((n) => {
          const name = `${title}, ${densityName(density)}, n = ${n}`;
          const rate = (step: number, keys: AnalysisKeys, samples?: number): number =>
            cell(`${name} ${step} ${JSON.stringify(keys)}`, () =>
              rejectionRate({ analysis, population: { ...population(step), density }, n, spoil }, keys, samples),
            );
          const [resampled, step] = [{ pValue: 'resampled' }, 1 / Math.sqrt(n)];
          const level = [rate(0, resampled), rate(0, {}), rate(0, { method })];
          levels.push({
            name,
            level: level[0],
            secondLook: () => rate(0, { ...resampled, seed: 1 }, SECOND_LOOK_SAMPLES),
          });
          return { level, power: [rate(step, resampled), rate(step, { method })] };
        }),
      );
      const spansOver = (some: typeof grids): string[] => spans(some.flat().map(({ level }) => level));
      const [rank, asymptotic] = spansOver(grids);
      const classical = [grids.slice(0, 1), grids.slice(1)].map((some) => (some.length > 0 ? spansOver(some)[2] : ''));
      const powers = grids.map((grid) => grid[SIZES.indexOf(POWER_SIZE)].power.map(percentage).join(' / '));
      return {
        level: [title, rank, asymptotic, rival, ...classical],
        power: densities === DENSITIES ? [[title, ...powers]] : [],
      };
    },
  );
  const levelHead = [
    'Setting',
    'Rank test',
    'With an asymptotic p-value',
    'Classical test',
    'Lightest tails',
    'Heavier tails',
  ];
  const text = `Each range below covers ${listed(SIZES.map(String))} rows, with normal, t:3 and Cauchy tails. The independent components have two mixes of tails instead, and the GARCH series has normal noise. The last two columns give the level of the classical test.

${markdownTable(
  levelHead,
  rows.map(({ level }) => level),
)}

## Power

Each cell gives the power of the rank test and then that of the classical test, for a small effect in ${POWER_SIZE} rows. A high power means little where the same test also rejects most true nulls.

${markdownTable(
  ['Setting', ...DENSITIES.map(densityName)],
  rows.flatMap(({ power }) => power),
)}`;
  return { text, levels };
}
