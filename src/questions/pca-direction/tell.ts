import { percent, rounded } from '../../common/words';
import type { DirectionAssessment } from '../../engine/tests/pca-direction/assess';
import type { DirectionKeys } from '../../engine/tests/pca-direction/statistic';
import {
  biplotFigure,
  componentTable,
  loadingTable,
  screeFigure,
  varianceInWords,
  weightsFigure,
  weightText,
} from '../shared/components';
import type { TestRun, Telling } from '../shared/question';
import { adaptedSource } from '../shared/shape-keys';
import { verdictsOn } from '../shared/wording';
import { descriptor } from './descriptor';

export function tellDirection(
  { estimates: { direction, angle }, components, tested, lowerBound }: DirectionAssessment,
  { data, keys }: TestRun<DirectionKeys>,
): Telling {
  const { component, standardize } = keys;
  const subject = `${component === 1 ? 'the first principal component' : `principal component ${component}`}${standardize ? ' of the standardized columns' : ''}`;
  return {
    verdicts: verdictsOn(`${subject} differs from ${keys.direction ? 'the direction tested' : 'equal weights'}`),
    effect: `The estimated component lies ${rounded(angle, 2)}° from the direction tested, and explains ${percent(components.shares[component - 1])} of ${varianceInWords(keys)}.`,
    ...(standardize && { citation: adaptedSource(descriptor, keys) }),
    tables: [
      {
        title: `Weights of component ${component}`,
        head: ['Column', 'Estimated', 'Tested'],
        byColumn: true,
        rows: data.columns.map((column, h) => [column, weightText(direction[h]), weightText(tested[h])]),
      },
      componentTable(components, keys),
      loadingTable(components, component),
    ],
    figures: (shown) => [
      weightsFigure(data.columns, `Component ${component} beside the direction tested, both at unit length.`, [
        ['Estimated', direction],
        ['Tested', tested],
      ]),
      biplotFigure(data, components, Math.max(2, component), shown),
      screeFigure(components, keys.alpha, { at: component, bound: lowerBound() }),
    ],
  };
}
