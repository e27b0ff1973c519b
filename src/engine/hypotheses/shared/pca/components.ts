import { Matrix } from 'ml-matrix';
import type { Note } from '../../../../common/note';
import { percent } from '../../../../common/words';
import { attempt } from '../../../numeric/failure';
import { spectrum } from '../../../numeric/matrix';
import { scaled, sum } from '../../../numeric/vector';
import { Polar } from '../../../estimators/polar';
import { atCenterNotes } from '../../diagnostics/at-center';
import { dominantScaleNotes } from '../../diagnostics/dominant-scale';
import { ellipticalRowNotes } from '../../diagnostics/elliptical-rows';
import { SCREENED_ROWS } from '../../diagnostics/screening';
import type { EstimateTable, Figure } from '../../framework/figure';
import type { CommonKeys, TestData } from '../../framework/hypothesis';
import { levelOf } from '../wording';
import { robustFrame, scatterOf } from '../robust-frame';
import { scoredShape } from '../shape-scores';
import { frameOn, isRobust, kurtosisOn, type Axes } from './axes';
import { shareLowerBound } from './share-bound';

/** What both tests report of the principal components. */
export class Components {
  /** In the data's units, so that for Gaussian data they estimate variances. */
  readonly eigenvalues: number[];
  readonly shares: number[];

  constructor(
    private readonly data: TestData,
    private readonly keys: CommonKeys,
    private readonly axes: Axes,
  ) {
    this.shares = scaled(axes.values, 1 / sum(axes.values));
    this.eigenvalues = isRobust(keys)
      ? scaled(this.shares, scatterOf(data.sample, robustFrame(data)).trace())
      : axes.values;
  }

  shareOf(keep: number): number {
    return sum(this.shares.slice(0, keep));
  }

  lowerBound(keep: number): number {
    const { sample } = this.data;
    if (keep === sample.k) return 1;
    const inflation = isRobust(this.keys) ? (sample.k + 2) / sample.k : kurtosisOn(sample, this.axes);
    return shareLowerBound(this.shares, keep, sample.n, inflation, this.keys.alpha);
  }

  shape(): number[][] {
    const axes = new Matrix(this.axes.vectors);
    return axes.transpose().mmul(Matrix.diag(this.shares)).mmul(axes).to2DArray();
  }

  table(): EstimateTable {
    return {
      title: `Principal components (${isRobust(this.keys) ? 'Hettmansperger–Randles' : 'covariance'})`,
      head: ['Component', 'Variance', 'Share', 'Cumulative'],
      rows: this.shares.map((share, h) => [
        String(h + 1),
        this.eigenvalues[h],
        percent(share),
        percent(this.shareOf(h + 1)),
      ]),
    };
  }

  screeFigure(at: number, target?: number): Figure {
    return {
      id: 'scree',
      title: 'Variance by component',
      caption: `Each component's share of the variance, and the running total with its ${levelOf(this.keys.alpha)} lower bound.`,
      kind: 'scree',
      shares: this.shares,
      at,
      bound: this.lowerBound(at),
      ...(target !== undefined && { target }),
    };
  }

  loadingFigure(caption: string, series: [name: string, weights: number[]][]): Figure {
    const bars = this.data.columns.flatMap((label, j) =>
      series.map(([name, weights]) => ({ label, value: weights[j], series: name })),
    );
    return { id: 'loadings', title: 'Weights of the columns', caption, kind: 'bars', valueLabel: 'Weight', bars };
  }

  /** `gaps` are the h whose eigenvalue the test needs to stand apart from the next. */
  notes(used: number, gaps: number[], harm: string): Note[] {
    const { data, keys } = this;
    return [
      ...dominantScaleNotes(data, keys, 'the widest columns make up the first components'),
      ...this.closeEigenvalues(gaps, harm),
      ...ellipticalRowNotes(data, keys, { gaussian: ['anderson', 'gaussian'].includes(keys.method), ellipse: true }),
      ...atCenterNotes(data.sample.n - used),
    ];
  }

  private closeEigenvalues(gaps: number[], harm: string): Note[] {
    const values = attempt(() => this.sharpened()) ?? this.shares;
    // Equal eigenvalues seldom seem more than 7/√n apart. The cap keeps small samples from warning of every gap.
    const close = Math.min(0.42, 7 / Math.sqrt(this.data.sample.n));
    const h = gaps.find((gap) => gap >= 0 && Math.log(values[gap] / values[gap + 1]) < close);
    if (h === undefined) return [];
    const text = `Components ${h + 1} and ${h + 2} have nearly the same variance, so the data cannot tell them apart. ${harm}`;
    return [{ kind: 'warning', code: 'close-eigenvalues', text }];
  }

  /** The eigenvalues after one step with normal scores, which takes much of the noise out of a sign-based fit. */
  private sharpened(): number[] {
    const { data, keys, axes } = this;
    if (!isRobust(keys) || data.sample.n > SCREENED_ROWS) return axes.values;
    const { scatter } = scoredShape(new Polar(data.sample, frameOn(axes)), { ...keys, method: 'rank', score: 'vdw' });
    const roots = axes.values.map(Math.sqrt);
    return spectrum(scatter.mulRowVector(roots).mulColumnVector(roots)).values;
  }
}
