import type { Finding, Json } from '../../common/note';
import type { ReadingFinding } from '../../table/findings';

/** What the stages find, as plain values. `questions/shared/notes` has their words. */

type Keys = Record<string, Json>;

/** Some subjects, with the column that names them. */
interface NamedSubjects {
  column: string;
  names: string[];
}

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
    | ({ code: 'paired-rows'; groups: string } & RepeatedRows)
    | ({ code: 'repeated-subjects'; rowsEach: number } & RepeatedRows)
    | { code: 'unmatched-level'; column: string; absent: string[]; present: string[] }
    | { code: 'composition'; parts: string[]; total: number; logRatios?: { columns: string[]; against?: string[] } }
    | { code: 'sorted-levels'; column: string; levels: string[] }
  );

/** The occasions without which more subjects would be complete, and the filter that leaves them out. */
export interface FewerOccasions {
  column: string;
  names: string[];
  kept: number;
  where: Json;
}

/** A subject that has several rows, and the keys of the analyses that allow for that. */
export interface RepeatedRows {
  subject: string;
  asRepeated?: Keys;
  asClusters?: Keys;
  lastOccasion?: { column: string; label: string; where: Json };
}

/** The keys that do without some columns, and the rows that are then complete. */
export interface ColumnsLeftOut {
  columns: string[];
  keys: Keys;
  keptRows?: number;
}

export type RowFinding = Finding &
  (
    | {
        code: 'dropped-rows';
        rows: number;
        unlabelled: number;
        unlabelledIn: string[];
        closedUp: boolean;
        /** The columns that cost most of them, and the rows that lack no other. */
        blamed?: { columns: string[]; rows: number };
        without?: ColumnsLeftOut;
      }
    | { code: 'lost-group'; column: string; groups: string[]; blamed: string[]; without?: ColumnsLeftOut }
    | { code: 'omitted-rows'; rows: number; first: { line: number; label?: string }[] }
    | { code: 'skipped-lines'; lines: number; shown: { line: number; reason: string }[] }
    | { code: 'summary-row'; lines: number[]; statistics: string[]; omit: Json }
    | { code: 'unmatched-line'; lines: number[] }
    | {
        code: 'unmatched-value';
        column: string;
        absent: string[];
        present: string[];
        allRows: boolean;
        /** A value with a comma, of which an absent one is the first part. */
        withComma?: string;
      }
    | { code: 'other-case'; column: string; labels: string[]; kept: boolean }
    | {
        code: 'filter-date';
        column: string;
        given: string;
        understood: string;
        order: string;
        other: string;
        otherOrder: string;
      }
    | { code: 'empty-row'; line: number }
    | { code: 'sorted-rows'; columns: string[]; wasReversed: boolean }
    | {
        code: 'repeated-dates';
        rows: number;
        columns: string[];
        isCalendar: boolean;
        example: string;
        /** The label that tells several series apart. */
        series?: { column: string; labels: string[]; where: Keys };
      }
    | { code: 'uneven-dates'; columns: string[] }
    | { code: 'date-gap'; columns: string[]; from: string; to: string; line: number; holes: number; longest?: number[] }
    | { code: 'no-time'; column: string; isBlocked: boolean }
  );

export interface NamedReason {
  name: string;
  reason: string;
}

export type ColumnFinding = Finding &
  (
    | { code: 'unused-columns' | 'redundant-column' | 'no-measurement'; columns: NamedReason[] }
    | { code: 'nearly-numeric'; column: string; cell: string; line: number }
    | { code: 'coded-words'; columns: string[]; codes: [label: string, code: number][]; unrated: string[] }
    | { code: 'percent-signs' | 'stacked' | 'guessed-occasions'; columns: string[] }
    | {
        code: 'sentinel';
        codes: string[];
        columns: string[];
        place: { unit: 'line' | 'row'; number: number };
        inFilter: boolean;
        /** The format in which they are missing. */
        format: Keys;
      }
    | { code: 'na-label'; column: string; rows: number; example: string; where: Json; format: Keys }
    | { code: 'similar-labels' | 'padded-labels'; column: string; labels: string[]; noun: string }
    | { code: 'possible-codes'; columns: string[]; exclude: Json }
    | { code: 'censored'; time: string; status: string }
    | { code: 'stacked-columns'; columns: string[]; asGroups?: Keys }
  );

export type DataFinding = DesignFinding | RowFinding | ColumnFinding | ReadingFinding;
