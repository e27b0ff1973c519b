import type { AnalysisKeys } from '../../src/analysis/types';
import { sum, times, unitVector } from '../../src/engine/numeric/vector';
import { scoreNamed } from '../../src/engine/scores/score';
import type { TestData } from '../../src/engine/tests/framework/test';
import { pairCorrelations } from '../../src/engine/tests/shared/pair-correlations';
import { scoredColumns } from '../../src/engine/tests/shared/scored-sets';
import type { PairCorrelation } from '../../src/engine/tests/shared/shape-values';
import { pairsOfColumns } from '../../src/engine/tests/sphericity/estimates';
import { markdownTable } from '../markdown-table';
import { diagonal } from './level-and-power';
import {
  AS_FOR_USERS,
  meanOverSamples,
  percentage,
  rejectionRate,
  safeguardRate,
  span,
  spans,
  type Cell,
  type Design,
} from './measure';

const PAPER: AnalysisKeys = { pValue: 'asymptotic' };
const TAILS = ['normal', 't:3'];

/** The direction tested is the first axis, turned toward the second by `degrees`. */
function direction(n: number, eigenvalues: number[], density = 'normal', degrees = 0): Design {
  const k = eigenvalues.length;
  const angle = (degrees * Math.PI) / 180;
  const tested = degrees === 0 ? unitVector(k, 0) : times(k, (j) => [Math.cos(angle), Math.sin(angle)][j] ?? 0);
  return {
    analysis: { test: 'pca-direction', direction: tested },
    population: { k, density, shape: diagonal(...eigenvalues) },
    n,
  };
}

/** The share tested is the true one, less `gap`. */
function share(n: number, eigenvalues: number[], keep: number, density = 'normal', gap = 0): Design {
  const explained = sum(eigenvalues.slice(0, keep)) / sum(eigenvalues) - gap;
  return {
    analysis: { test: 'pca-share', keep, explained },
    population: { k: eigenvalues.length, density, shape: diagonal(...eigenvalues) },
    n,
  };
}

function decaying(k: number): number[] {
  return times(k, (j) => 0.8 ** j);
}

function hardCases(cell: Cell): string {
  const cases: [data: string, rate: 'level' | 'power', design: Design][] = [
    ['Eigenvalues 100, 4, 1; a direction 70° from the axis', 'power', direction(100, [100, 4, 1], 'normal', 70)],
    ['The same, t:3', 'power', direction(100, [100, 4, 1], 't:3', 70)],
    ['Eigenvalues 100, 4, 1; the true axis', 'level', direction(100, [100, 4, 1])],
    ['Eigenvalues 4, then 1', 'level', direction(60, [4, ...times(19, () => 1)])],
    ['Eigenvalues 4, then 0.8ʲ', 'level', direction(60, [4, ...decaying(19)])],
    ['Eigenvalues 10, 4, 0.99, 0.01; keep 1', 'level', share(100, [10, 4, 0.99, 0.01], 1)],
    ['Eigenvalues 0.8ʲ; keep 3', 'level', share(60, decaying(12), 3)],
    ['Eigenvalues 0.8ʲ; keep 3', 'level', share(300, decaying(12), 3)],
  ];
  const rows = cases.map(([data, rate, design]) => {
    const [test, size] = [String(design.analysis.test), `${design.n} × ${design.population.k}`];
    const rates = [PAPER, AS_FOR_USERS].map((keys) =>
      cell(`shapes ${test} ${data} ${size} ${String(keys.pValue)}`, () => rejectionRate(design, keys)),
    );
    return [`\`${test}\``, data, size, rate, ...rates.map(percentage)];
  });
  return markdownTable(['Test', 'Data', 'Size', 'Figure', 'Paper', 'Default'], rows);
}

function cleanCases(cell: Cell): string {
  const eigenvalues = [10, 4, 1];
  const rates = TAILS.flatMap((density) =>
    [30, 200].flatMap((n) => {
      const designs = [
        direction(n, eigenvalues, density),
        direction(n, eigenvalues, density, 60 / Math.sqrt(n)),
        share(n, eigenvalues, 1, density),
        share(n, eigenvalues, 1, density, 0.4 / Math.sqrt(n)),
      ];
      return designs.map((design, d) => cell(`shapes clean ${density} ${n} ${d}`, () => safeguardRate(design)));
    }),
  );
  return `On clean samples of 30 and 200 rows, at the null or near it, \`far-null\` acts ${span(rates)}% of the time.`;
}

export function shapeSafeguards(cell: Cell): string {
  return `## Principal components

${hardCases(cell)}

${cleanCases(cell)}`;
}

const UNITS = [1, 10, 0.1, 1000];

/** Four columns in very different units, with one correlation between every two. */
function inMixedUnits(correlation: number): number[][] {
  return UNITS.map((a, i) => UNITS.map((b, j) => a * b * (i === j ? 1 : correlation)));
}

export function standardized(cell: Cell): string {
  const correlation = 0.5;
  const nulls: [analysis: AnalysisKeys, shape: number[][]][] = [
    [{ test: 'sphericity' }, inMixedUnits(0)],
    [{ test: 'pca-direction' }, inMixedUnits(correlation)],
    [{ test: 'pca-share', explained: (1 + 3 * correlation) / 4 }, inMixedUnits(correlation)],
  ];
  const levels = TAILS.flatMap((density) =>
    [50, 200].flatMap((n) =>
      nulls.map(([analysis, shape]) =>
        cell(`standardize ${String(analysis.test)} ${density} ${n}`, () =>
          rejectionRate({ analysis, population: { k: 4, density, shape }, n }, { ...AS_FOR_USERS, standardize: true }),
        ),
      ),
    ),
  );
  return `## Standardized columns

With \`standardize\`, the tests of sphericity and of principal components have levels of ${span(levels)}%. That covers 50 and 200 rows of four columns in units from 0.1 to 1,000, with normal and t:3 tails.`;
}

/** The pairs of four columns in which every correlation of the shape is the same. */
function pairDesign(n: number, density: string, correlation: number): Design {
  const population = { k: 4, density, shape: inMixedUnits(correlation) };
  return { analysis: { test: 'sphericity', standardize: true }, population, n };
}

function pairsOf({ sample, columns }: TestData): PairCorrelation[] {
  const scored = scoredColumns(sample, scoreNamed('vdw', 'location', 1));
  return pairCorrelations(scored, columns, pairsOfColumns(sample.k), 0.05);
}

export function correlations(cell: Cell): string {
  const rows = TAILS.map((density) => {
    const coverage = (n: number, correlation: number): number =>
      cell(`pairs ${density} ${n} ${correlation}`, () => {
        const truth = meanOverSamples(
          pairDesign(50000, density, correlation),
          (data) => pairsOf(data)[0].correlation,
          4,
        );
        return meanOverSamples(pairDesign(n, density, correlation), (data) => {
          const pairs = pairsOf(data);
          return pairs.filter(({ interval: [low, high] }) => low <= truth && truth <= high).length / pairs.length;
        });
      });
    const grid = [20, 50, 200].map((n) => {
      const alarms = cell(`pairs ${density} ${n} alarms`, () =>
        meanOverSamples(pairDesign(n, density, 0), (data) =>
          Number(pairsOf(data).some(({ pValue }) => pValue <= 0.05)),
        ),
      );
      return [...[0, 0.5, 0.9].map((correlation) => coverage(n, correlation)), alarms];
    });
    return [density, ...spans(grid)];
  });
  return `## Correlations of pairs

Four columns have one correlation between every two. The table says how often a pair's 95% interval holds its true rank
correlation, and how often any of the six pairs is called correlated when none is. Each range covers 20 to 200 rows.

${markdownTable(['Tails', 'Coverage at 0', 'at 0.5', 'at 0.9', 'False alarms'], rows)}`;
}
