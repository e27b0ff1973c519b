import type { Finding } from '../../../common/note';
import type { PairCorrelation } from '../shared/shape-values';

/** One column against the whole other set. */
export type ColumnRelation = {
  column: string;
  set: 'columns' | 'against';
  /** Its multiple correlation with the other set. */
  correlation: number;
  /** Its correlation with the first variate of its own set. */
  loading: number;
  /** Adjusted over the columns of its set; where ties call for shuffles, over those of both sets. */
  pValue: number;
};

export type IndependenceEstimates = {
  /** The canonical correlations, in descending order. */
  correlations: number[];
  /** The columns of the second set. */
  against: string[];
  byColumn: ColumnRelation[];
  /** Each column of the first set with each of the second. */
  pairs: PairCorrelation[];
};

export type IndependenceFinding = Finding & { code: 'tied-set' };

export type IndependenceFault = { code: 'no-second-set' };
