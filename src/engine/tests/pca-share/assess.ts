import type { Assessment, TestData, Significance } from '../framework/test';
import { correlationAxes, matrixOf, type Axes } from '../shared/pca/axes';
import {
  closeEigenvalueFindings,
  componentScores,
  principalComponents,
  rowFindings,
  type PrincipalComponents,
} from '../shared/pca/components';
import { shareLowerBound, shareOf } from '../shared/pca/share';
import { fittedPolar } from '../shared/robust-frame';
import {
  dominantScaleFindings,
  powerlessDoubt,
  smallSampleFindings,
  type ShapeTestFinding,
} from '../shared/shape-findings';
import type { ShareKeys } from './statistic';
import type { ShareEstimates, ShareFinding } from './values';

export interface ShareAssessment extends Assessment<ShareEstimates, ShareFinding | ShapeTestFinding> {
  components: PrincipalComponents;
}

interface ObservedShare {
  axes: Axes;
  /** The rows that have a direction. */
  n: number;
  cautiousPValue(): number;
}

export function assessShare(
  data: TestData,
  keys: ShareKeys,
  observed: ObservedShare,
  significance: Significance,
): ShareAssessment {
  const { sample } = data;
  const { keep, standardize } = keys;
  const { axes } = observed;
  const { rejected } = significance;
  const components = principalComponents(data, keys, axes);
  const lowerBound = shareLowerBound(sample, axes, keep, keys);
  const trivial = trivialShare(keys, sample.k);
  // The test and the estimate weigh the rows differently, so they concern one shape only in an elliptical cloud.
  const disagree = !trivial && !powerlessDoubt(data) && lowerBound > keys.explained !== rejected;
  return {
    estimates: {
      eigenvalues: components.eigenvalues,
      explained: shareOf(axes.values, keep),
      lowerBound,
      loadings: components.loadings,
    },
    components,
    doubt: disagree && !rejected ? { code: 'unsettled-share' } : undefined,
    findings: [
      ...(trivial && rejected ? [{ ...trivial, harmless: true }] : []),
      ...(disagree && rejected ? [{ code: 'borderline-share' } as const] : []),
      ...assumptionsOfShare(data, keys, observed, significance),
      ...(standardize && sample.k === 2 ? [{ code: 'fixed-axes' } as const] : []),
    ],
    rowValues: () => componentScores(data, components),
    fitted: () => fittedPolar(data),
    followUp: () => ({
      keys: { keep, explained: keys.explained, ...(standardize && { standardize }) },
      population: { k: sample.k, shape: components.shape() },
    }),
  };
}

/** The first `keep` of k components explain at least keep/k in any data. */
export function trivialShare({ keep, explained }: ShareKeys, k: number): ShareFinding | undefined {
  return explained > keep / k ? undefined : { code: 'trivial-share', keep, k };
}

function assumptionsOfShare(
  data: TestData,
  keys: ShareKeys,
  { axes, n, cautiousPValue }: ObservedShare,
  significance: Significance,
): ShapeTestFinding[] {
  const { sample } = data;
  const { rejected, calibration } = significance;
  const sameIfStandardized = (): boolean => {
    const standardized = correlationAxes(axes.center, matrixOf(axes));
    return rejected
      ? shareLowerBound(sample, standardized, keys.keep, keys) > keys.explained
      : shareOf(standardized.values, keys.keep) < keys.explained;
  };
  return [
    ...dominantScaleFindings(data, keys, {
      consequence: 'widest-components',
      canStandardize: true,
      harmless: sameIfStandardized,
    }),
    ...closeEigenvalueFindings(data, keys, axes, [keys.keep - 1], {
      affects: 'share',
      harmless: !rejected || cautiousPValue() <= keys.alpha / 10,
    }),
    ...rowFindings(data, keys, n),
    ...smallSampleFindings(significance, keys.alpha, () =>
      sample.n < 30 * sample.k || calibration.corrected ? cautiousPValue() : undefined,
    ),
  ];
}
