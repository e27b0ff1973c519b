import type { Polar } from '../../engine/estimators/polar';
import { subsetRemark } from '../shared/figures/shown-rows';
import type { Figure } from '../shared/figure';
import type { TestData } from '../../engine/tests/framework/test';
import { levelOf } from '../shared/wording';

const MOST_SERIES = 6;

export function lagFigure(correlations: number[][][], columns: string[], band: number, alpha: number): Figure {
  const some = <T>(items: T[]): T[] => items.slice(0, MOST_SERIES);
  return {
    id: 'lags',
    title: 'Scored cross-correlations by lag',
    caption: `How each column follows each other one, some rows earlier. In white noise, ${levelOf(alpha)} of them stay inside the band.${columnRemark(columns)}`,
    kind: 'lags',
    labels: some(columns),
    matrices: correlations.slice(0, 50).map((matrix) => some(matrix).map(some)),
    band,
  };
}

export function residualFigure(
  { sample, columns }: TestData,
  { sample: noise, frame: { center } }: Polar,
  shown: Int32Array,
  modelled: boolean,
): Figure {
  const offset = sample.n - noise.n;
  return {
    id: 'residuals',
    title: modelled ? 'What the model leaves' : 'The series, less its centre',
    caption: `White noise shows no drift, no cycle and no runs.${subsetRemark(shown, noise.n)}${columnRemark(columns)}`,
    kind: 'series',
    columns: columns.slice(0, MOST_SERIES).map((label, j) => ({
      label,
      points: Array.from(shown, (t) => ({
        x: t + offset + 1,
        y: noise.values[t * noise.k + j] - center[j],
        index: t + offset,
      })),
    })),
  };
}

function columnRemark(columns: string[]): string {
  return columns.length > MOST_SERIES ? ` Only the first ${MOST_SERIES} columns are drawn.` : '';
}
