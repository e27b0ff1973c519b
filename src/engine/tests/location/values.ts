import type { Finding } from '../../../common/note';
import type { CenterEstimator, ColumnCenters, TestedEstimate } from '../shared/values';

export type LocationEstimates = ColumnCenters & {
  estimator: CenterEstimator;
  byColumn: (TestedEstimate & {
    column: string;
    /** For ratings and counts: the shares of the rows above, below and at the value tested. */
    shares?: { up: number; down: number; same: number };
  })[];
};

export type LocationFinding = Finding &
  (
    | { code: 'far-center'; columns: string[]; k: number; pairs: [earlier: string, later: string][] }
    | { code: 'unchanged-pairs'; unchanged: number; n: number }
    | { code: 'close-kurtoses' }
  );

export type LocationFault =
  | { code: 'rows-at-center'; away: number; n: number }
  | { code: 'score-list' }
  | { code: 'score-count'; scores: number; k: number };
