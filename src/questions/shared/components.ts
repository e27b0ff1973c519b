import { percent } from '../../common/words';
import { sum } from '../../engine/numeric/vector';
import type { PrincipalComponents } from '../../engine/tests/shared/pca/components';
import type { ShapeKeys } from '../../engine/tests/shared/shape-scores';
import type { EstimateTable, Figure } from './figure';
import { levelOf } from './wording';

/** What the shares are shares of. */
export function varianceInWords({ standardize }: ShapeKeys): string {
  return standardize ? 'the variance of the standardised columns' : 'the variance';
}

export function componentTable({ eigenvalues, shares, robust }: PrincipalComponents, keys: ShapeKeys): EstimateTable {
  return {
    title: `Principal components of the ${robust ? 'robust ' : ''}${keys.standardize ? 'correlations' : 'covariances'}`,
    head: ['Component', 'Variance', 'Share', 'Cumulative'],
    rows: shares.map((share, h) => [
      String(h + 1),
      eigenvalues[h],
      percent(share),
      percent(sum(shares.slice(0, h + 1))),
    ]),
  };
}

/** `bound` is the lower bound on the share of the first `at` components, and `target` the share tested. */
export function screeFigure(
  { shares }: PrincipalComponents,
  alpha: number,
  marks: { at: number; bound: number; target?: number },
): Figure {
  return {
    id: 'scree',
    title: 'Variance by component',
    caption: `Each component's share of the variance, and the running total with its ${levelOf(alpha)} lower bound.`,
    kind: 'scree',
    shares,
    ...marks,
  };
}

export function weightsFigure(columns: string[], caption: string, series: [name: string, weights: number[]][]): Figure {
  const bars = columns.flatMap((label, j) =>
    series.map(([name, weights]) => ({ label, value: weights[j], series: name })),
  );
  return { id: 'loadings', title: 'Weights of the columns', caption, kind: 'bars', valueLabel: 'Weight', bars };
}
