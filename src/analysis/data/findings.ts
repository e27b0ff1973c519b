import type { Finding, Json, Note } from '../../common/note';
import type { ReadingFinding } from '../../table/findings';

/** A subject, with the column that names it. */
interface NamedSubjects {
  column: string;
  names: string[];
}

/** What the stages find, as plain values. `questions/shared/notes` has their words. */
export type DesignFinding = Finding &
  (
    | { code: 'carried-labels'; columns: string[]; unit: string }
    | { code: 'restarting-ids'; subject: string[]; within: string[]; by: string[]; numbering: string[] }
    | { code: 'averaged-repeats'; within: string; times: number }
    | { code: 'averaged-factor'; factor: string; subject: string[]; within: string[]; by: string[]; mayNumber: boolean }
    | { code: 'crossed-headers'; columns: string[]; within: string[]; levels: string[][] }
    | { code: 'dropped-subjects'; lost: NamedSubjects; of: number; fewer?: FewerOccasions }
    | { code: 'incomplete-group'; group: string }
    | { code: 'missing-visits'; column: string; of: number; droppedOut: string[]; missed: string[] }
    | { code: 'empty-subjects'; empty: NamedSubjects }
    | { code: 'omitted-subjects'; omitted: NamedSubjects }
    | { code: 'unmatched-level'; column: string; absent: string[]; present: string[] }
    | { code: 'sorted-levels'; column: string; levels: string[] }
  );

/** The occasions without which more subjects would be complete, and the filter that leaves them out. */
export interface FewerOccasions {
  column: string;
  names: string[];
  kept: number;
  where: Json;
}

export type DataFinding = DesignFinding | ReadingFinding | Note;
