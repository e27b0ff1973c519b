import { count } from '../../src/common/words';
import { markdownTable } from '../markdown-table';
import { EFFECT_TERMS, effectsRejectionRate, slopeCoverage } from './effects';
import { AS_FOR_USERS, percentage, rejectionRate, SAMPLES, type Cell } from './measure';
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
  const rows = terms.flatMap((term, t) =>
    DENSITIES.map(([density, tails]) => {
      const figure = (n: number, size: number, method: string, samples: number): string =>
        percentage(
          cell(`${name} ${term} ${density} ${n} ${size} ${method}`, () =>
            rate({ density, n, term, size }, method, samples),
          ),
        );
      return [
        ...(terms.length > 1 ? [`\`${term}\``] : []),
        tails,
        figure(SMALL, 0, 'rank', FEWER_SAMPLES),
        figure(LARGE, 0, 'rank', SAMPLES),
        figure(LARGE, sizes[t], 'rank', POWER_SAMPLES),
        figure(LARGE, sizes[t], classical, POWER_SAMPLES),
      ];
    }),
  );
  const head = ['Tails', `Level: n = ${SMALL}`, `n = ${LARGE}`, 'Power: rank', 'classical'];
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
  const coverage = DENSITIES.map(([density, tails]) => {
    const [small, large] = [SMALL, LARGE].map((n) =>
      percentage(cell(`slope coverage ${density} ${n}`, () => slopeCoverage(density, n, POWER_SAMPLES))),
    );
    return `${small}% and ${large}% (${tails})`;
  });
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
  return `The levels are those of the default rank test, from ${count(FEWER_SAMPLES)} samples at n = ${SMALL} and ${count(SAMPLES)} at n = ${LARGE}.
Power is at n = ${LARGE}, from ${POWER_SAMPLES} samples. While one term is tested, the other main effects are active at twice the
errors' scale. So is the interaction, where it does not contradict the null.

## Factors and covariates

Three columns, factors \`a\` and \`b\` with 2 and 3 levels in cells of unequal size, and a covariate \`x\` that is related to \`a\`.

${table(cell, effects)}

At n = ${SMALL} and ${LARGE}, in ${POWER_SAMPLES} samples, the 95% interval of the slope covers ${coverage.join(', ')}.

## Repeated measures

Four occasions with correlations 0.7, 0.49 and 0.34, in groups with 60% and 40% of the n subjects.

${table(cell, repeated)}

${visitStudy(cell)}

## Independence

Two sets of two columns, each with its own tails. The alternative correlates one column of each.

${table(cell, independence)}`;
}
