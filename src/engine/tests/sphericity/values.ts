import type { Finding } from '../../../common/note';
import type { PairCorrelation } from '../shared/shape-values';

export type SphericityEstimates = {
  center: number[];
  /** With determinant 1. */
  shape: number[][];
  /** The longest axis of the shape over its shortest, measured against the shape tested. */
  elongation: number;
  estimator: 'Tyler' | 'covariance' | 'median deviations';
  /** With `standardize`: the shape, scaled to a unit diagonal. */
  correlations?: number[][];
  /** With `standardize`: each two columns, as `independence` sees those two alone. */
  pairs?: PairCorrelation[];
  /** Of Mauchly's test. */
  W?: number;
};

export type SphericityFinding = Finding & { code: 'anova-sphericity' | 'heavily-tied' | 'unsettled-columns' };

export type SphericityFault =
  | { code: 'standardized-with'; key: 'shape' | 'scale' }
  | { code: 'no-standardized-form'; methods: string[] }
  | { code: 'many-sign-adjusted-columns'; k: number }
  | { code: 'few-directions' };
