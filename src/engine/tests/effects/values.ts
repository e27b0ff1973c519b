import type { Finding } from '../../../common/note';
import type { LevelEstimates, NamedTerm, TermResult } from '../../inference/model/values';

export type EffectsEstimates = LevelEstimates & { terms: TermResult[] };

export type EffectsFinding = Finding &
  (
    | { code: 'other-term'; terms: NamedTerm[]; count: number }
    | { code: 'few-rows-for-ranks'; term: NamedTerm; pValue: number }
    | { code: 'huge-effect' }
    /** The usual test of `term` is off by a factor of `inflation` in its variance. */
    | { code: 'term-spreads'; term: string; inflation: number; acted: boolean }
    /** With `pooled`, the intervals assume one spread all the same. */
    | {
        code: 'cell-spreads';
        column: string;
        wide: string;
        narrow: string;
        ratio: number;
        pooled: boolean;
        logs?: { transform: 'log' };
      }
  );
