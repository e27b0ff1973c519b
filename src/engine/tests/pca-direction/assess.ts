import { dot, indexOfMax, scaled } from '../../numeric/vector';
import type { Assessment, TestData, Significance } from '../framework/test';
import type { Axes } from '../shared/pca/axes';
import {
  closeEigenvalueFindings,
  componentScores,
  principalComponents,
  rowFindings,
  type PrincipalComponents,
} from '../shared/pca/components';
import { shareLowerBound } from '../shared/pca/share';
import { fittedPolar } from '../shared/robust-frame';
import { dominantScaleFindings, smallSampleFindings, type ShapeTestFinding } from '../shared/shape-findings';
import { cautiousDirectionPValue, hasManyColumns } from './laws';
import { unitDirection, type DirectionKeys } from './statistic';
import type { DirectionEstimates, DirectionFinding } from './values';

export interface DirectionAssessment extends Assessment<DirectionEstimates, DirectionFinding | ShapeTestFinding> {
  components: PrincipalComponents;
  /** The direction tested, at unit length. */
  tested: number[];
  /** On the share of the components up to the one tested. */
  lowerBound(): number;
}

/** The test on the data. `decoupled` says that the `far-null` safeguard acts. */
interface ObservedDirection {
  axes: Axes;
  statistic: number;
  n: number;
  decoupled: boolean;
}

/** A component that stands this far apart from its neighbours should not lie so many degrees from a direction that fits. */
const DISTINCT_RATIO = 3;
const FAR_DEGREES = 30;

export function assessDirection(
  data: TestData,
  keys: DirectionKeys,
  observed: ObservedDirection,
  significance: Significance,
): DirectionAssessment {
  const { sample } = data;
  const { component, standardize } = keys;
  const { axes } = observed;
  const { rejected } = significance;
  const tested = unitDirection(keys, sample.k);
  const components = principalComponents(data, keys, axes);
  const cosine = dot(axes.vectors[component - 1], tested);
  const otherAxis = rejected ? misfitOf(axes, tested, component) : undefined;
  return {
    estimates: {
      eigenvalues: components.eigenvalues,
      direction: scaled(axes.vectors[component - 1], cosine < 0 ? -1 : 1),
      angle: degreesOf(cosine),
      loadings: components.loadings,
    },
    components,
    tested,
    lowerBound: () => shareLowerBound(sample, axes, component, keys),
    findings: [
      ...(otherAxis?.code === 'other-axis' ? [{ ...otherAxis, harmless: true }] : []),
      ...assumptionsOfDirection(data, keys, observed, significance),
    ],
    rowValues: () => componentScores(data, components),
    fitted: () => fittedPolar(data),
    followUp: () => ({
      keys: { direction: tested, component, ...(standardize && { standardize }) },
      population: { k: sample.k, shape: components.shape() },
    }),
  };
}

function degreesOf(cosine: number): number {
  return (Math.acos(Math.min(1, Math.abs(cosine))) * 180) / Math.PI;
}

/** Why a large p-value is no support for the direction tested. */
export function misfitOf({ values, vectors }: Axes, tested: number[], component: number): DirectionFinding | undefined {
  const j = component - 1;
  const nearest = indexOfMax(vectors.map((vector) => Math.abs(dot(vector, tested)))) + 1;
  if (nearest !== component) return { code: 'other-axis', nearest, component };
  const angle = degreesOf(dot(vectors[j], tested));
  const isDistinct = values.every(
    (value, h) => h === j || Math.max(value / values[j], values[j] / value) > DISTINCT_RATIO,
  );
  return angle > FAR_DEGREES && isDistinct ? { code: 'wide-angle', angle } : undefined;
}

function assumptionsOfDirection(
  data: TestData,
  keys: DirectionKeys,
  { axes, statistic, n, decoupled }: ObservedDirection,
  significance: Significance,
): ShapeTestFinding[] {
  const { sample } = data;
  const j = keys.component - 1;
  // The score tests reject only a direction that is no axis at all, which close eigenvalues do not change.
  const rejectionStands = significance.rejected && (keys.standardize || !['anderson', 'tyler'].includes(keys.method));
  const isInflated = hasManyColumns(sample) && !decoupled && !keys.standardize;
  return [
    ...dominantScaleFindings(data, keys, { consequence: 'widest-components', canStandardize: sample.k > 2 }),
    ...closeEigenvalueFindings(data, keys, axes, [j - 1, j], { affects: 'directions', harmless: rejectionStands }),
    ...rowFindings(data, keys, n),
    ...smallSampleFindings(significance, keys.alpha, () =>
      isInflated ? cautiousDirectionPValue(sample, statistic) : undefined,
    ),
  ];
}
