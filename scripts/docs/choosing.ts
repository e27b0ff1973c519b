import {
  efficiency,
  spearmanLowerBound,
  unknownScaleLoss,
  type EfficiencyProblem,
} from '../../src/engine/planning/efficiency';
import { markdownTable } from '../markdown-table';

const DIMENSIONS = [1, 2, 3, 4, 5, 6, 10];
const DENSITIES = ['powerexp:3', 'normal', 't:8', 't:5', 't:3'];
const problems: [title: string, problem: EfficiencyProblem, scores: string[]][] = [
  ['Centres', 'location', ['vdw', 'wilcoxon', 'sign', 't:5']],
  ['Sphericity and components', 'shape', ['vdw', 'sign']],
  ['Time series', 'varma', ['vdw', 'sign', 'adaptive']],
];
const COLUMNS = 3;

function efficiencies(): string {
  const rows = problems.flatMap(([title, problem, scores]) =>
    scores.map((score, i) => [
      i === 0 ? title : '',
      `\`${score}\``,
      ...DENSITIES.map((density) => efficiency(problem, score, density, COLUMNS).toFixed(2).replace('Infinity', '∞')),
    ]),
  );
  return markdownTable(['Tests of', 'Score', ...DENSITIES], rows);
}

export const choosingParts: Record<string, () => string> = {
  efficiencies,
  'lower bounds': () =>
    markdownTable(
      ['k', ...DIMENSIONS.map(String)],
      [['Least efficiency', ...DIMENSIONS.map((k) => spearmanLowerBound(k).toFixed(3))]],
    ),
  'unknown scale': () => {
    const densities = ['t:1', 't:3', 't:8', 'laplace', 'normal', 'powerexp:5'];
    return markdownTable(
      ['k', ...densities],
      [2, 4, 10].map((k) => [k, ...densities.map((density) => unknownScaleLoss(density, k).toFixed(3))]),
    );
  },
};
