import type { Json } from '../../common/note';

/** A measured column, on its own. Nothing here compares it with another column. */
export interface Measurement {
  name: string;
  /** Its least value, its quartiles and its greatest value. */
  summary: [least: number, lower: number, median: number, upper: number, greatest: number];
  /** The rows in which it has a value. */
  rows: number;
  /** Neighbouring rows are far more alike than distant ones, as in a price or a running total. */
  wanders: boolean;
  /** It only rises or only falls. */
  sorted: boolean;
}

/** A column of labels that may group the rows. */
export interface Grouping {
  name: string;
  groups: number;
}

/** What is known of a file before any test has run. */
export interface FileFacts {
  rows: number;
  /** The first of the measured columns, in the file's order, less those that are mostly empty. */
  measurements: Measurement[];
  /** How many columns a test takes with `allMeasurements`, the keys that ask for all that are not mostly empty. */
  measurementCount: number;
  allMeasurements: Record<string, Json>;
  /** The only measurement, or the one whose name marks it as the outcome of the others. */
  outcome?: string;
  /** The likeliest first. */
  groupings: Grouping[];
  /** A row for each visit of a subject. `by` stay the same within a subject; `last` is the latest time. */
  visits?: { subject: string; within: string; by: string[]; timed: boolean; last?: string };
  /** Subjects have several rows each, but share no occasions. */
  clustered: boolean;
  /** Each row has a name in words, such as that of a country. */
  named: boolean;
  /** Columns that look like one measure on several occasions. */
  occasions?: string[];
  /** The column that puts the rows in order of time. */
  time?: string;
  /** Each column looks like the values of one group. */
  stacked?: boolean;
}

/** A question that a test can answer of a file. Of several with the same words, the first that can run is offered. */
export interface SuitedQuestion {
  question: string;
  /** How it would be answered, in a few words. */
  detail: string;
  /** Every key that the test needs beside `test`. */
  keys: Record<string, Json>;
  /** From 0 to 100: about 90 if the file was laid out for it, 60 if it is a natural thing to ask, 30 if it can be asked. */
  fit: number;
}
