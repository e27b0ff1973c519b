import type { AnalysisKeys, Population } from '../../src/analysis/types';
import type { Sample } from '../../src/engine/numeric/sample';
import { markdownTable } from '../markdown-table';
import { percentage, rejectionRate, SECOND_LOOK_SAMPLES, type Cell, type Design } from './measure';

interface Setting {
  title: string;
  about: string;
  analysis: AnalysisKeys;
  classical: [method: string, name: string];
  /** `step` is 0 under the null, and 1/√n under the alternative. */
  population(step: number): Omit<Population, 'density'>;
  densities?: Population['density'][];
  spoil?: Design['spoil'];
}

export const DENSITIES = ['normal', 't:3', 't:1'];
const SIZES = [30, 100, 500];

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
    title: 'Location',
    about: 'Three correlated elliptical columns. The alternative moves the first by 2.7/√n.',
    analysis: { test: 'location' },
    classical: ['hotelling', 'Hotelling'],
    population: (step) => ({ k: 3, shape: mixing, center: [2.7 * step, 0, 0] }),
  },
  {
    title: 'Location, independent components',
    about: 'The same, with the columns a mix of three independent sources.',
    analysis: { test: 'location' },
    classical: ['hotelling', 'Hotelling'],
    population: (step) => ({ k: 3, shape: mixing, center: [4 * step, 0, 0] }),
    densities: [
      ['t:3', 'normal', 'powerexp:3'],
      ['t:1', 't:6', 'normal'],
    ],
  },
  {
    title: 'Sphericity',
    about: 'Three columns, with the centre estimated. The alternative multiplies one variance by exp(5.5/√n).',
    analysis: { test: 'sphericity' },
    classical: ['mauchly', 'Mauchly'],
    population: (step) => ({ k: 3, shape: diagonal(Math.exp(5.5 * step), 1, 1) }),
  },
  {
    title: 'Principal direction',
    about: 'Eigenvalues 10, 4 and 1. The alternative turns the first axis toward the second by 3/√n radians.',
    analysis: { test: 'pca-direction', direction: [1, 0, 0] },
    classical: ['anderson', 'Anderson'],
    population: (step) => ({ k: 3, shape: turned(3 * step) }),
  },
  {
    title: 'Share of variance',
    about: 'Eigenvalues 10, 4 and 1, and a share of 2/3 tested. The alternative multiplies the first by exp(4/√n).',
    analysis: { test: 'pca-share', explained: 2 / 3 },
    classical: ['anderson', 'Anderson'],
    population: (step) => ({ k: 3, shape: diagonal(10 * Math.exp(4 * step), 4, 1) }),
  },
  {
    title: 'White noise',
    about: 'Two series. The alternative is a VAR(1) with A = (2/√n)·I.',
    analysis: { test: 'varma' },
    classical: ['gaussian', 'Gaussian'],
    population: (step) => ({ k: 2, ar: [diagonal(2 * step, 2 * step)] }),
  },
  {
    title: 'White noise with GARCH volatility',
    about: 'The same, with each column then scaled by a GARCH(1,1) process (0.05, 0.25, 0.7). The null is still true.',
    analysis: { test: 'varma' },
    classical: ['gaussian-portmanteau', 'Portmanteau'],
    population: (step) => ({ k: 2, ar: [diagonal(2 * step, 2 * step)] }),
    densities: ['normal'],
    spoil: garch,
  },
  {
    title: 'A given VARMA(1,1)',
    about: 'Two series. The alternative adds a second lag, A₂ = −(2.5/√n)·I.',
    analysis: { test: 'varma', ar: [ar], ma: [ma] },
    classical: ['gaussian', 'Gaussian'],
    population: (step) => ({ k: 2, ar: [ar, diagonal(-2.5 * step, -2.5 * step)], ma: [ma] }),
  },
  {
    title: 'A fitted VAR(1)',
    about: 'Two series, with `fit: 1`. The alternative adds a second lag, A₂ = −(2/√n)·I.',
    analysis: { test: 'varma', fit: 1 },
    classical: ['gaussian', 'Gaussian'],
    population: (step) => ({ k: 2, ar: [ar, diagonal(-2 * step, -2 * step)] }),
  },
  {
    title: 'Groups',
    about:
      'Three columns, and three groups with 50%, 30% and 20% of the rows. The alternative moves the second by 7/√n.',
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

/** The tables, and the level of the resampled rank test in each of their rows. */
export function levelAndPower(cell: Cell): { text: string; levels: Level[] } {
  const levels: Level[] = [];
  const sections = settings.map(
    ({ title, about, analysis, classical: [method, rival], population, densities = DENSITIES, spoil }) => {
      const rows = densities.flatMap((density) =>
        SIZES.map((n) => {
          const name = `${title}, ${densityName(density)}, n = ${n}`;
          const rate = (step: number, keys: AnalysisKeys, samples?: number): number =>
            cell(`${name} ${step} ${JSON.stringify(keys)}`, () =>
              rejectionRate({ analysis, population: { ...population(step), density }, n, spoil }, keys, samples),
            );
          const [resampled, step] = [{ pValue: 'resampled' }, 1 / Math.sqrt(n)];
          const rates = [
            rate(0, resampled),
            rate(0, {}),
            rate(0, { method }),
            rate(step, resampled),
            rate(step, { method }),
          ];
          levels.push({
            name,
            level: rates[0],
            secondLook: () => rate(0, { ...resampled, seed: 1 }, SECOND_LOOK_SAMPLES),
          });
          return [densityName(density), n, ...rates.map(percentage)];
        }),
      );
      const head = ['Tails', 'n', 'Level: rank', 'rank, asymptotic', rival, 'Power: rank', rival];
      return `### ${title}\n\n${about}\n\n${markdownTable(head, rows)}`;
    },
  );
  return { text: sections.join('\n\n'), levels };
}
