import { determinant, Matrix } from 'ml-matrix';
import type { TestData } from '../../engine/tests/framework/test';
import type { SphericityAssessment } from '../../engine/tests/sphericity/assess';
import type { Figure } from '../shared/figure';
import { ellipse, scatterOfPair, type Pair } from '../shared/figures/scatter';
import { subsetRemark } from '../shared/figures/shown-rows';

export function ellipseFigure(
  data: TestData,
  shown: Int32Array,
  { estimates: { center }, scatter, nullShape, worst }: SphericityAssessment,
): Figure {
  const pair: Pair = [Math.min(...worst.pair), Math.max(...worst.pair)];
  const fitted = scatter();
  const area = (shape: Matrix): number => Math.sqrt(determinant(shape.selection(pair, pair)));
  const tested = Matrix.mul(nullShape, area(fitted) / area(nullShape));
  const aspect = Math.sqrt(nullShape.get(pair[0], pair[0]) / nullShape.get(pair[1], pair[1]));
  return {
    id: 'ellipses',
    title: 'The fitted shape and the null',
    caption: `${data.sample.k > 2 ? 'The two columns that depart most. ' : ''}The outlines have the same area, and would coincide under the null.${subsetRemark(shown, data.sample.n)}`,
    ...scatterOfPair(data, shown, pair, []),
    curves: [
      { label: 'Null', role: 'null', path: ellipse(center, tested, pair, 0.8) },
      { label: 'Fitted', role: 'estimate', path: ellipse(center, fitted, pair, 0.8) },
    ],
    equalScales: aspect > 1 / 8 && aspect < 8,
  };
}

export function departureFigure(columns: string[], departures: number[][]): Figure {
  return {
    id: 'departures',
    title: 'Where the shape departs',
    caption:
      'On the diagonal, how much more (+) or less (−) a column spreads than under the null, as a log ratio. Off it, the correlation less that of the null.',
    kind: 'heatmap',
    labels: columns,
    values: departures,
    valueLabel: 'Departure',
  };
}
