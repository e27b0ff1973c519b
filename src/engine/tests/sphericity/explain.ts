import type { Matrix } from 'ml-matrix';
import { quoted, rounded } from '../../../common/words';
import type { Polar } from '../../estimators/polar';
import { shapeOf } from '../../estimators/shape';
import { zeros } from '../../numeric/vector';
import type { EstimateTable } from '../../../questions/shared/figure';
import type { Significance, Explanation, TestData } from '../framework/test';
import { fittedPolar } from '../shared/robust-frame';
import { SHAPE_WARNINGS } from '../shared/small-sample';
import { adaptedSource, standardized } from '../shared/standardize';
import { verdictsOn } from '../../../questions/shared/wording';
import { descriptor } from '../../../questions/sphericity/descriptor';
import { correlation, departuresOf, elongationOf, fitShape, worstPair } from './estimates';
import { departureFigure, ellipseFigure } from '../../../questions/sphericity/figures';
import { sphericityNotes } from './notes';
import { logMauchly, usesMoments, type SphericityKeys } from './statistic';

export function explainSphericity(
  data: TestData,
  keys: SphericityKeys,
  polar: Polar,
  observed: { statistic: number; n: number },
  evidence: Significance,
): Explanation {
  const { sample, columns } = data;
  const { standardize } = keys;
  const center = Array.from(polar.frame.center);
  const { frame, estimator } = fitShape(data, center, usesMoments(keys));
  const [shape, nullShape] = [shapeOf(frame.whitener), shapeOf(polar.frame.whitener)];
  const elongation = elongationOf(frame, polar.frame);
  const departures = departuresOf(shape, nullShape);
  const W = keys.method.startsWith('mauchly') ? Math.exp(logMauchly(polar)) : undefined;
  const effects = [
    ...(W === undefined
      ? []
      : [`${standardize ? 'The determinant of the correlations' : "Mauchly's W"} is ${rounded(W)}.`]),
    ...(standardize
      ? []
      : [
          `Measured against ${keys.shape ? 'the shape tested' : 'a sphere'}, the cloud is ${rounded(elongation)} times as long as it is wide.`,
        ]),
    largestDeparture(departures, columns, shape),
  ];
  const shown = standardize ? standardized(shape).correlation : shape;
  return {
    verdicts: verdictsOn(findingOf(keys)),
    effect: effects.join(' '),
    ...(standardize && { citation: standardizedSource(keys) }),
    estimates: {
      center,
      shape: shape.to2DArray(),
      elongation,
      estimator,
      ...(standardize && { correlations: shown.to2DArray() }),
      ...(W !== undefined && { W }),
    },
    tables: [shapeTable(columns, center, shown, estimator === 'covariance', standardize)],
    notes: sphericityNotes(data, keys, polar, observed, evidence),
    standing: SHAPE_WARNINGS,
    fitted: () => fittedPolar(data),
    figures: (rows) => [
      ellipseFigure(data, rows, frame, nullShape, departures),
      departureFigure(columns, departures, standardize),
    ],
    followUp: () => ({
      keys: {
        ...(keys.shape && { shape: keys.shape }),
        ...(keys.center && { center: zeros(sample.k) }),
        ...(standardize && { standardize }),
      },
      population: { k: sample.k, shape: shown.to2DArray() },
    }),
  };
}

function standardizedSource(keys: SphericityKeys): string {
  return keys.method === 'mauchly'
    ? "Bartlett's test of a correlation matrix, which is Mauchly's on standardised columns"
    : adaptedSource(descriptor, keys);
}

function findingOf({ shape, standardize, contrasts }: SphericityKeys): string {
  if (shape) return 'the shape of the data differs from the one tested';
  if (standardize) return `some of the ${contrasts ? 'contrasts' : 'columns'} are correlated`;
  return contrasts
    ? 'the differences between the repeated measures have unequal spreads'
    : 'the columns differ in spread or are correlated';
}

function shapeTable(
  columns: string[],
  center: number[],
  shape: Matrix,
  classical: boolean,
  standardize = false,
): EstimateTable {
  const kind = standardize ? 'correlations' : 'covariances scaled to determinant 1';
  return {
    title: `Centre, and ${classical ? '' : 'robust '}${kind}`,
    head: ['Column', 'Centre', ...columns],
    rows: columns.map((column, j) => [column, center[j], ...shape.getRow(j)]),
  };
}

function largestDeparture(departures: number[][], columns: string[], shape: Matrix): string {
  const { pair, bySpread } = worstPair(departures);
  const [a, b] = shape.get(pair[0], pair[0]) >= shape.get(pair[1], pair[1]) ? pair : [pair[1], pair[0]];
  return bySpread
    ? `${quoted(columns[a])} spreads ${rounded(Math.sqrt(shape.get(a, a) / shape.get(b, b)))} times as widely as ${quoted(columns[b])}.`
    : `${quoted(columns[a])} and ${quoted(columns[b])} have a correlation of ${rounded(correlation(shape, a, b), 2)}.`;
}
