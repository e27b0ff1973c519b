import { dot, indexOfMax, scaled } from '../../numeric/vector';
import type { Assessment, TestData, Significance } from '../framework/test';
import type { Axes } from '../shared/pca/axes';
import {
  closeEigenvalueFindings,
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
  const cosines = axes.vectors.map((vector) => dot(vector, tested));
  const cosine = cosines[component - 1];
  const angle = (Math.acos(Math.min(1, Math.abs(cosine))) * 180) / Math.PI;
  const nearest = indexOfMax(cosines.map(Math.abs)) + 1;
  const otherAxis: DirectionFinding | undefined =
    nearest === component ? undefined : { code: 'other-axis', nearest, component, harmless: rejected };
  return {
    estimates: {
      eigenvalues: components.eigenvalues,
      direction: scaled(axes.vectors[component - 1], cosine < 0 ? -1 : 1),
      angle,
    },
    components,
    tested,
    lowerBound: () => shareLowerBound(sample, axes, component, keys),
    doubt: rejected ? undefined : (otherAxis ?? wideAngle(axes, component - 1, angle)),
    findings: [
      ...(otherAxis && rejected ? [otherAxis] : []),
      ...assumptionsOfDirection(data, keys, observed, significance),
    ],
    fitted: () => fittedPolar(data),
    followUp: () => ({
      keys: { direction: tested, component, ...(standardize && { standardize }) },
      population: { k: sample.k, shape: components.shape() },
    }),
  };
}

function wideAngle({ values }: Axes, j: number, angle: number): DirectionFinding | undefined {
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
