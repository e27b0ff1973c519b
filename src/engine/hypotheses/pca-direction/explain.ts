import type { Note } from '../../../common/note';
import { percent, rounded } from '../../../common/words';
import { dot, indexOfMax, scaled } from '../../numeric/vector';
import type { Explanation, TestData } from '../framework/hypothesis';
import { verdictsOn } from '../shared/wording';
import { fittedPolar } from '../shared/robust-frame';
import type { Axes } from '../shared/pca/axes';
import { Components } from '../shared/pca/components';
import type { DirectionKeys } from './statistic';

export function explainDirection(
  data: TestData,
  keys: DirectionKeys,
  axes: Axes,
  tested: number[],
  used: number,
): Explanation {
  const j = keys.component - 1;
  const components = new Components(data, keys, axes);
  const cosines = axes.vectors.map((vector) => dot(vector, tested));
  const direction = scaled(axes.vectors[j], cosines[j] < 0 ? -1 : 1);
  const angle = (Math.acos(Math.min(1, Math.abs(cosines[j]))) * 180) / Math.PI;
  const subject = j === 0 ? 'first principal component' : `principal component number ${keys.component}`;
  const finding = `${subject} differs from ${keys.direction ? 'the direction tested' : 'equal weights'}`;
  return {
    verdicts: verdictsOn(`the ${finding}`),
    effect: `The estimated component lies ${rounded(angle, 2)}° from the direction tested, and explains ${percent(components.shares[j])} of the variance.`,
    estimates: { eigenvalues: components.eigenvalues, direction, angle },
    tables: [
      {
        title: `Weights of component ${keys.component}`,
        head: ['Column', 'Estimated', 'Tested'],
        rows: data.columns.map((column, h) => [column, direction[h], tested[h]]),
      },
      components.table(),
    ],
    notes: [
      ...otherAxisNotes(indexOfMax(cosines.map(Math.abs)), j),
      ...components.notes(used, [j - 1, j], 'Their directions are then arbitrary, and the p-value is unreliable.'),
    ],
    fitted: () => fittedPolar(data),
    figures: () => [
      components.loadingFigure(`Component ${keys.component} beside the direction tested, both at unit length.`, [
        ['Estimated', direction],
        ['Tested', tested],
      ]),
      components.screeFigure(keys.component),
    ],
    followUp: () => ({
      keys: { direction: tested, component: keys.component },
      population: { k: data.sample.k, shape: components.shape() },
    }),
  };
}

function otherAxisNotes(nearest: number, j: number): Note[] {
  if (nearest === j) return [];
  return [
    {
      kind: 'warning',
      code: 'other-axis',
      text: `The direction tested lies nearer to component ${nearest + 1} than to component ${j + 1}. The test can accept a direction that is really another component, so a large p-value says little here.`,
      fixes: [{ label: `Test component ${nearest + 1}`, set: { component: nearest + 1 } }],
    },
  ];
}
