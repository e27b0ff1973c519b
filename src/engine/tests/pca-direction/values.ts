import type { Finding } from '../../../common/note';
import type { Loading } from '../shared/shape-values';

export type DirectionEstimates = {
  /** In the data's units, so that for Gaussian data they estimate variances. Standardized, they sum to k. */
  eigenvalues: number[];
  /** The weights of the component tested, at unit length, and with the sign that lies nearer to the direction tested. */
  direction: number[];
  /** From the direction tested, in degrees. */
  angle: number;
  loadings: Loading[];
};

export type DirectionFinding = Finding &
  (
    | { code: 'far-direction' | 'rough-axes' }
    /** Both components count from 1. */
    | { code: 'other-axis'; nearest: number; component: number }
    | { code: 'wide-angle'; angle: number }
  );

export type DirectionFault =
  { code: 'absent-component'; component: number; k: number } | { code: 'zero-direction' | 'two-standardized-columns' };
