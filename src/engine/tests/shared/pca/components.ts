import { percent } from '../../../../common/words';
import { scaled, sum } from '../../../numeric/vector';
import type { EstimateTable, Figure } from '../../../../questions/shared/figure';
import type { TestData } from '../../framework/test';
import { robustFrame, scatterOf } from '../robust-frame';
import type { ShapeKeys } from '../standardize';
import { levelOf } from '../../../../questions/shared/wording';
import { isRobust, matrixOf, type Axes } from './axes';

/** What the shares are shares of. */
export function varianceWords({ standardize }: ShapeKeys): string {
  return standardize ? 'the variance of the standardised columns' : 'the variance';
}

/** What both tests report of the principal components. */
export class Components {
  /** In the data's units, so that for Gaussian data they estimate variances. Standardised, they sum to k. */
  readonly eigenvalues: number[];
  readonly shares: number[];

  constructor(
    private readonly data: TestData,
    private readonly keys: ShapeKeys,
    private readonly axes: Axes,
  ) {
    this.shares = scaled(axes.values, 1 / sum(axes.values));
    this.eigenvalues =
      isRobust(keys) && !keys.standardize
        ? scaled(this.shares, scatterOf(data.sample, robustFrame(data)).trace())
        : axes.values;
  }

  shareOf(keep: number): number {
    return sum(this.shares.slice(0, keep));
  }

  shape(): number[][] {
    return matrixOf({ ...this.axes, values: this.shares }).to2DArray();
  }

  table(): EstimateTable {
    return {
      title: `Principal components of the ${isRobust(this.keys) ? 'robust ' : ''}${this.keys.standardize ? 'correlations' : 'covariances'}`,
      head: ['Component', 'Variance', 'Share', 'Cumulative'],
      rows: this.shares.map((share, h) => [
        String(h + 1),
        this.eigenvalues[h],
        percent(share),
        percent(this.shareOf(h + 1)),
      ]),
    };
  }

  screeFigure(at: number, bound: number, target?: number): Figure {
    return {
      id: 'scree',
      title: 'Variance by component',
      caption: `Each component's share of the variance, and the running total with its ${levelOf(this.keys.alpha)} lower bound.`,
      kind: 'scree',
      shares: this.shares,
      at,
      bound,
      ...(target !== undefined && { target }),
    };
  }

  loadingFigure(caption: string, series: [name: string, weights: number[]][]): Figure {
    const bars = this.data.columns.flatMap((label, j) =>
      series.map(([name, weights]) => ({ label, value: weights[j], series: name })),
    );
    return { id: 'loadings', title: 'Weights of the columns', caption, kind: 'bars', valueLabel: 'Weight', bars };
  }
}
