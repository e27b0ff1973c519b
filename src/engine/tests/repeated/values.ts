import type { Finding } from '../../../common/note';
import type { TermResult, LevelEstimates, NamedTerm } from '../../inference/model/values';
import type { RepeatedMeasures } from '../framework/design';
import type { TestedEstimate } from '../shared/values';

/** A later occasion less an earlier one, in one measure. All three are indices. */
export interface Change {
  measure: number;
  from: number;
  to: number;
}

export type NamedChange = { measure: string; from: string; to: string };

/** The clustered test adds a model's estimates, with `levelDifferences` for its `differences`. */
export type RepeatedEstimates = Partial<Omit<LevelEstimates, 'differences'>> & {
  levelDifferences?: LevelEstimates['differences'];
  terms: (TermResult & { safeguard: string | null })[];
  occasions: string[];
  /** Each group's centre on every occasion of each measure in turn; null where nobody was measured. */
  profiles: { label: string | null; n: number; center: (number | null)[]; intervals: ([number, number] | null)[] }[];
  /** Over all the subjects. */
  changes: (NamedChange & TestedEstimate)[];
  /** The change in `group` less that in `against`. */
  differences?: (NamedChange & TestedEstimate & { group: string; against: string })[];
};

/** What a term of a plain design asks: is there a change, do the groups differ in level, do they change differently? */
export type TermRole = 'change' | 'level' | 'interaction';

export type RepeatedFinding = Finding & { term?: string } & (
    | { code: 'few-subjects-for-shape'; n: number; occasions: number; measures: number }
    | { code: 'tied-occasions' | 'skewed-changes' | 'incomplete-subjects' }
    | { code: 'few-subjects-for-occasions'; n: number; occasions: number }
    | { code: 'informative-dropout'; measure: string; dropouts: number; higher: boolean; pValue: number }
    | { code: 'hidden-interaction'; product: NamedTerm; pValue: number; within: string[] }
    | { code: 'few-subjects'; n: number; changes: number }
    | { code: 'unchanged-subjects'; unchanged: number; n: number }
    | { code: 'untestable-term'; term: string }
    | { code: 'other-term'; found: { term: string; pValue: number }[] }
    | { code: 'one-change'; change: Change; design: RepeatedMeasures; by?: string; pValue: number }
  );

export type RepeatedFault =
  | { code: 'no-occasions' | 'one-score' | 'diagonal-visits' | 'few-complete-subjects' }
  | { code: 'no-change'; measure: string }
  | { code: 'few-subjects'; occasions: number; least: number; n: number };
