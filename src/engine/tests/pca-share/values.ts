import type { Finding } from '../../../common/note';
import type { Loading } from '../shared/shape-values';

export type ShareEstimates = {
  /** In the data's units, so that for Gaussian data they estimate variances. Standardized, they sum to k. */
  eigenvalues: number[];
  /** The share of the variance that the first `keep` components explain. */
  explained: number;
  /** One-sided, at level 1 − alpha. */
  lowerBound: number;
  loadings: Loading[];
};

export type ShareFinding = Finding &
  (
    | { code: 'distorted-null' | 'plain-share' | 'fixed-axes' }
    | { code: 'trivial-share'; keep: number; k: number }
    | { code: 'borderline-share' | 'unsettled-share' }
  );

export type ShareFault = { code: 'every-component-kept'; keep: number; k: number };
