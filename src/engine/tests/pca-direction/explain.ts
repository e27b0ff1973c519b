import { percent, rounded } from '../../../common/words';
import { dot, scaled } from '../../numeric/vector';
import type { Significance, Explanation, TestData } from '../framework/test';
import { Components, varianceWords } from '../shared/pca/components';
import { shareLowerBound } from '../shared/pca/share-bound';
import { fittedPolar } from '../shared/robust-frame';
import { SHAPE_WARNINGS } from '../shared/small-sample';
import { adaptedSource } from '../shared/standardize';
import { verdictsOn } from '../../../questions/shared/wording';
import { descriptor } from '../../../questions/pca-direction/descriptor';
import { directionDoubt, directionNotes, type ObservedDirection } from './notes';
import { unitDirection, type DirectionKeys } from './statistic';

export function explainDirection(
  data: TestData,
  keys: DirectionKeys,
  observed: ObservedDirection,
  evidence: Significance,
): Explanation {
  const { component, standardize } = keys;
  const { axes } = observed;
  const j = component - 1;
  const tested = unitDirection(keys, data.sample.k);
  const components = new Components(data, keys, axes);
  const cosine = dot(axes.vectors[j], tested);
  const direction = scaled(axes.vectors[j], cosine < 0 ? -1 : 1);
  const angle = (Math.acos(Math.min(1, Math.abs(cosine))) * 180) / Math.PI;
  const subject = `${j === 0 ? 'first principal component' : `principal component number ${component}`}${standardize ? ' of the standardised columns' : ''}`;
  return {
    verdicts: verdictsOn(`the ${subject} differs from ${keys.direction ? 'the direction tested' : 'equal weights'}`),
    doubt: evidence.rejected ? undefined : directionDoubt(axes, tested, j, angle),
    effect: `The estimated component lies ${rounded(angle, 2)}° from the direction tested, and explains ${percent(components.shares[j])} of ${varianceWords(keys)}.`,
    ...(standardize && { citation: adaptedSource(descriptor, keys) }),
    estimates: { eigenvalues: components.eigenvalues, direction, angle },
    tables: [
      {
        title: `Weights of component ${component}`,
        head: ['Column', 'Estimated', 'Tested'],
        rows: data.columns.map((column, h) => [column, direction[h], tested[h]]),
      },
      components.table(),
    ],
    notes: directionNotes(data, keys, observed, evidence),
    standing: SHAPE_WARNINGS,
    fitted: () => fittedPolar(data),
    figures: () => [
      components.loadingFigure(`Component ${component} beside the direction tested, both at unit length.`, [
        ['Estimated', direction],
        ['Tested', tested],
      ]),
      components.screeFigure(component, shareLowerBound(data.sample, axes, component, keys)),
    ],
    followUp: () => ({
      keys: { direction: tested, component, ...(standardize && { standardize }) },
      population: { k: data.sample.k, shape: components.shape() },
    }),
  };
}
