import type { Matrix } from 'ml-matrix';
import { Polar } from '../../estimators/polar';
import { asCorrelations, shapeOf } from '../../estimators/shape';
import { columnScore } from '../../inference/comparisons/method';
import { emptySample, spacedIndices, type Sample } from '../../numeric/sample';
import { times, zeros } from '../../numeric/vector';
import { Score } from '../../scores/score';
import type { Assessment, TestData, Significance } from '../framework/test';
import { atCenterFindings } from '../shared/findings';
import { correlationsOf, pairCorrelations } from '../shared/pair-correlations';
import { fittedPolar, scatterOf } from '../shared/robust-frame';
import { scoredColumns } from '../shared/scored-sets';
import {
  dominantScaleFindings,
  ellipticalRowFindings,
  lonePairFindings,
  smallSampleFindings,
  type ShapeTestFinding,
} from '../shared/shape-findings';
import type { PairCorrelation } from '../shared/shape-values';
import { departuresOf, elongationOf, fitShape, pairsOfColumns, worstPair } from './estimates';
import { manyColumnsLaw, mauchlyLaw } from './laws';
import { logMauchly, STANDARDIZED_METHODS, usesMoments, type SphericityKeys } from './statistic';
import type { SphericityEstimates, SphericityFinding } from './values';

export interface SphericityAssessment extends Assessment<SphericityEstimates, SphericityFinding | ShapeTestFinding> {
  /** The fitted shape in the data's units, and the shape tested. */
  scatter(): Matrix;
  nullShape: Matrix;
  /** On the diagonal, each column's log spread less the null's. Off it, each correlation less the null's. */
  departures(): number[][];
  /** The two columns that depart most, the wider first, and by how much they differ in spread or are correlated. */
  worst: { pair: [number, number] } & ({ spreadRatio: number } | { correlation: number });
}

const ROWS_FOR_TWO_DECIMALS = 50000;

interface ObservedShape {
  /** The rows, whitened by the shape tested. */
  polar: Polar;
  /** Absent where the columns were ranked one by one, which assumes nothing of their shape. */
  paper?: { statistic: number; n: number };
}

export function assessSphericity(
  data: TestData,
  keys: SphericityKeys,
  observed: ObservedShape,
  significance: Significance,
): SphericityAssessment {
  const { sample } = data;
  const { polar } = observed;
  const { standardize } = keys;
  const center = Array.from(polar.frame.center);
  const { frame, estimator } = fitShape(data, center, usesMoments(keys));
  const [shape, nullShape] = [shapeOf(frame.whitener), shapeOf(polar.frame.whitener)];
  const score = usesMoments(keys) ? undefined : columnScore(keys);
  const pairs = standardize ? everyPair(data, keys, score) : undefined;
  const lone = lonePairFindings(pairs ?? [], significance, keys.alpha);
  const correlations = standardize ? asCorrelations(shape).correlation.to2DArray() : undefined;
  return {
    estimates: {
      center,
      shape: shape.to2DArray(),
      elongation: elongationOf(frame, polar.frame),
      estimator,
      ...(correlations && { correlations, pairs }),
      ...(keys.method.startsWith('mauchly') && { W: Math.exp(logMauchly(polar)) }),
    },
    scatter: () => scatterOf(sample, frame),
    nullShape,
    departures: () => departuresOf(shape, nullShape, correlationsAmong(sample, score)),
    worst: largestDeparture(sample, score, shape, nullShape),
    doubt: lone.doubt,
    findings: [...lone.findings, ...findingsOf(data, keys, observed, significance)],
    fitted: () => fittedPolar(data),
    followUp: () => ({
      keys: {
        ...(keys.shape && { shape: keys.shape }),
        ...(keys.center && { center: zeros(sample.k) }),
        ...(standardize && { standardize }),
      },
      population: { k: sample.k, shape: correlations ?? shape.to2DArray() },
    }),
  };
}

function everyPair({ sample, columns, fits }: TestData, keys: SphericityKeys, score?: Score): PairCorrelation[] {
  return fits.get(`every pair ${JSON.stringify([score && keys.score, keys.alpha])}`, () =>
    pairCorrelations(scoredColumns(sample, score), columns, pairsOfColumns(sample.k), keys.alpha),
  );
}

/** The correlations of some columns, as `pairs` has them, from enough rows for two decimals. */
function correlationsAmong(sample: Sample, score?: Score, chosen = times(sample.k, (j) => j)): Matrix {
  const rows = spacedIndices(sample.n, ROWS_FOR_TWO_DECIMALS);
  const part = emptySample(rows.length, chosen.length);
  for (let i = 0, at = 0; i < rows.length; i++)
    for (const j of chosen) part.values[at++] = sample.values[rows[i] * sample.k + j];
  return correlationsOf(scoredColumns(part, score));
}

function largestDeparture(
  sample: Sample,
  score: Score | undefined,
  shape: Matrix,
  nullShape: Matrix,
): SphericityAssessment['worst'] {
  const { pair, bySpread } = worstPair(departuresOf(shape, nullShape));
  const [a, b] = shape.get(pair[0], pair[0]) >= shape.get(pair[1], pair[1]) ? pair : [pair[1], pair[0]];
  return bySpread
    ? { pair: [a, b], spreadRatio: Math.sqrt(shape.get(a, a) / shape.get(b, b)) }
    : { pair: [a, b], correlation: correlationsAmong(sample, score, pair).get(0, 1) };
}

function findingsOf(
  data: TestData,
  keys: SphericityKeys,
  { polar, paper }: ObservedShape,
  significance: Significance,
): SphericityAssessment['findings'] {
  if (!paper)
    return ellipticalRowFindings(data, keys, { gaussian: false, ellipse: false }).filter(
      ({ code }) => code === 'serial-dependence',
    );
  const { statistic, n } = paper;
  const { k } = data.sample;
  const { method } = keys;
  const closerPValue = (): number | undefined => {
    if (method === 'mauchly') return mauchlyLaw(n, k, keys).pValue(statistic);
    return method === 'rank' ? manyColumnsLaw(polar, keys)?.pValue(statistic) : undefined;
  };
  const mayMeanAnova = k >= 3 && !keys.contrasts && !keys.shape && !keys.center && !keys.standardize;
  return [
    ...dominantScaleFindings(data, keys, {
      consequence: 'rejection',
      expected: shapeOf(polar.frame.whitener).diag(),
      canStandardize: !keys.shape && STANDARDIZED_METHODS.includes(method),
    }),
    ...ellipticalRowFindings(data, keys, {
      gaussian: ['john', 'mauchly'].includes(method),
      ellipse: method !== 'sign-adjusted',
    }),
    ...smallSampleFindings(significance, keys.alpha, closerPValue),
    ...(mayMeanAnova ? [{ code: 'anova-sphericity' } as const] : []),
    ...atCenterFindings(data.sample.n - n),
  ];
}
