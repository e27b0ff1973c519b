import { count } from '../../src/common/words';
import { markdownTable } from '../markdown-table';
import { EFFECT_TERMS, effectsRejectionRate, slopeCoverage } from './effects';
import { AS_FOR_USERS, percentage, rejectionRate, SAMPLES, span, type Cell } from './measure';
import { REPEATED_TERMS, repeatedRejectionRate } from './repeated';
import { visitStudy } from './visits';

const DENSITIES = [
  ['normal', 'normal'],
  ['t:3', 't:3'],
  ['t:1', 'Cauchy'],
];
const [SMALL, LARGE] = [30, 80];
const FEWER_SAMPLES = 1000;
const POWER_SAMPLES = 500;

interface Setting {
  density: string;
  n: number;
  term: string;
  size: number;
}

interface Study {
  name: string;
  terms: string[];
  /** The size of each term's effect in the power columns. */
  sizes: number[];
  classical: string;
  rate(setting: Setting, method: string, samples: number): number;
}

function table(cell: Cell, { name, terms, sizes, classical, rate }: Study): string {
  const rows = terms.map((term, t) => {
    const figures = DENSITIES.map(([density]) => {
      const figure = (n: number, size: number, method: string, samples: number): number =>
        cell(`${name} ${term} ${density} ${n} ${size} ${method}`, () =>
          rate({ density, n, term, size }, method, samples),
        );
      return {
        levels: [figure(SMALL, 0, 'rank', FEWER_SAMPLES), figure(LARGE, 0, 'rank', SAMPLES)],
        powers: ['rank', classical].map((method) => figure(LARGE, sizes[t], method, POWER_SAMPLES)),
      };
    });
    return [
      ...(terms.length > 1 ? [`\`${term}\``] : []),
      span(figures.flatMap(({ levels }) => levels)),
      ...figures.map(({ powers }) => powers.map(percentage).join(' / ')),
    ];
  });
  const head = ['Level', ...DENSITIES.map(([, tails]) => `Power, ${tails}`)];
  return markdownTable(terms.length > 1 ? ['Term', ...head] : head, rows);
}

function independenceRate({ density, n, size }: Setting, method: string, samples: number): number {
  const shape = [
    [1, 0.5, size, 0],
    [0.5, 1, 0, 0],
    [size, 0, 1, 0.5],
    [0, 0, 0.5, 1],
  ];
  const design = { analysis: { test: 'independence' }, population: { k: 4, density, shape }, n };
  return rejectionRate(design, { ...AS_FOR_USERS, method }, samples);
}

export function designStudies(cell: Cell): string {
  const coverage = DENSITIES.flatMap(([density]) =>
    [SMALL, LARGE].map((n) => cell(`slope coverage ${density} ${n}`, () => slopeCoverage(density, n, POWER_SAMPLES))),
  );
  const effects = {
    name: 'effects',
    terms: EFFECT_TERMS,
    sizes: [0.8, 1.1, 0.4, 1.8],
    classical: 'pillai',
    rate: effectsRejectionRate,
  };
  const repeated = {
    name: 'repeated',
    terms: REPEATED_TERMS,
    sizes: [0.45, 0.55, 0.9],
    classical: 'classical',
    rate: repeatedRejectionRate,
  };
  const independence = {
    name: 'independence',
    terms: ['sets'],
    sizes: [0.22],
    classical: 'pillai',
    rate: independenceRate,
  };
  return `A level is the range over three kinds of tails, at ${SMALL} rows (${count(FEWER_SAMPLES)} samples) and at ${LARGE}. A power is that of the rank test and then of the classical one, at ${LARGE} rows (${POWER_SAMPLES} samples). While one term is tested, the others have large effects wherever its null allows that.

## Factors and covariates

There are three columns, factors \`a\` and \`b\` with 2 and 3 levels in cells of unequal size, and a covariate \`x\` that is related to \`a\`.

${table(cell, effects)}

The 95% interval of the slope holds the truth in ${span(coverage)}% of ${POWER_SAMPLES} samples.

## Repeated measures

Four occasions have the correlations 0.7, 0.49 and 0.34, and two groups hold 60% and 40% of the subjects.

${table(cell, repeated)}

${visitStudy(cell)}

## Independence

There are two sets of two columns, and the effect correlates one column of each.

${table(cell, independence)}`;
}
