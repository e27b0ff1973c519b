import type { AnalysisKeys } from '../../src/analysis/types';
import { markdownTable } from '../markdown-table';
import { diagonal } from './level-and-power';
import { percentage, rejectionRate, type Cell, type Design } from './measure';

export function oneOutlier(cell: Cell): string {
  const n = 50;
  const rows = [
    [0, 0],
    [50, 0],
    [0, 20],
    [0, -20],
    [0, -50],
    [50, -50],
  ].map(([first, second]) => {
    const design: Design = {
      analysis: { test: 'location' },
      population: { k: 2, density: ['t:3', 'normal'], center: [0, 3.301 / Math.sqrt(n)] },
      n,
      spoil: ({ values }) => values.set([values[0] + first, values[1] + second]),
    };
    const variants: AnalysisKeys[] = [{ pValue: 'resampled' }, { method: 'hotelling' }];
    const powers = variants.map((keys) =>
      cell(`outlier ${first} ${second} ${JSON.stringify(keys)}`, () => rejectionRate(design, keys)),
    );
    return [`(${first}, ${second})`.replaceAll('-', '−'), ...powers.map(percentage)];
  });
  return `## One outlier

The table gives the power when one of 50 rows is moved by δ, in the design of Nordhausen, Oja and Paindaveine (2009), section 5.3.

${markdownTable(['δ', 'Rank', 'Hotelling'], rows)}`;
}

export function adaptiveScore(cell: Cell): string {
  const rows = ['normal', 't:3', 'powerexp:5'].map((density) => {
    const rate = (a: number, keys: AnalysisKeys): string => {
      const design = {
        analysis: { test: 'varma', pValue: 'resampled' },
        population: { k: 2, density, ar: [diagonal(a, a)] },
        n: 600,
      };
      return percentage(cell(`adaptive ${density} ${a} ${JSON.stringify(keys)}`, () => rejectionRate(design, keys)));
    };
    const adaptive = { score: 'adaptive' };
    return [
      density,
      rate(0, adaptive),
      rate(0, { ...adaptive, pValue: 'asymptotic' }),
      rate(0.06, adaptive),
      rate(0.06, {}),
      rate(0.06, { method: 'gaussian' }),
    ];
  });
  return `## The adaptive score

Two series of 600 rows are tested for white noise. The effect is a lag-one coefficient of 0.06.

${markdownTable(['Noise', 'Level: adaptive', 'adaptive, asymptotic', 'Power: adaptive', 'vdw', 'Gaussian'], rows)}`;
}
