import { determinant, Matrix } from 'ml-matrix';
import type { Frame } from '../../engine/numeric/frame';
import { ellipse, scatterOfPair } from '../shared/figures/scatter';
import { subsetRemark } from '../shared/figures/shown-rows';
import type { Figure } from '../shared/figure';
import type { TestData } from '../../engine/tests/framework/test';
import { scatterOf } from '../../engine/tests/shared/robust-frame';
import { worstPair } from '../../engine/tests/sphericity/estimates';

export function ellipseFigure(
  data: TestData,
  shown: Int32Array,
  frame: Frame,
  nullShape: Matrix,
  departures: number[][],
): Figure {
  const { pair } = worstPair(departures);
  const fitted = scatterOf(data.sample, frame);
  const area = (scatter: Matrix): number => Math.sqrt(determinant(scatter.selection(pair, pair)));
  const tested = Matrix.mul(nullShape, area(fitted) / area(nullShape));
  const aspect = Math.sqrt(nullShape.get(pair[0], pair[0]) / nullShape.get(pair[1], pair[1]));
  return {
    id: 'ellipses',
    title: 'The fitted shape and the null',
    caption: `${data.sample.k > 2 ? 'The two columns that depart most. ' : ''}The outlines have the same area, and would coincide under the null.${subsetRemark(shown, data.sample.n)}`,
    ...scatterOfPair(data, shown, pair, []),
    curves: [
      { label: 'Null', role: 'null', path: ellipse(frame.center, tested, pair, 0.8) },
      { label: 'Fitted', role: 'estimate', path: ellipse(frame.center, fitted, pair, 0.8) },
    ],
    equalScales: aspect > 1 / 8 && aspect < 8,
  };
}

export function departureFigure(columns: string[], departures: number[][], standardize = false): Figure {
  return {
    id: 'departures',
    title: standardize ? 'Correlations' : 'Where the shape departs',
    caption: standardize
      ? 'The correlation of each pair of columns. Under the null, all are zero.'
      : 'On the diagonal, how much more (+) or less (−) a column spreads than under the null, as a log ratio. Off it, the correlation less that of the null.',
    kind: 'heatmap',
    labels: columns,
    values: departures,
    valueLabel: standardize ? 'Correlation' : 'Departure',
  };
}
