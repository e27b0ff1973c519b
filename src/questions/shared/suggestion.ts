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

/** A column whose levels a study compares. */
export interface StudyFactor {
  name: string;
  levels: number;
  /** It varies within the study's unit. */
  within: boolean;
  /** Its levels are times; `last` is the latest, where they are numbers. */
  timed: boolean;
  last?: string;
  /** It is named as a treatment, or as something that a subject brings along, such as its sex. */
  treatment: boolean;
  trait: boolean;
}

/** What several rows share. A subject is measured again, a block holds the treatments, and a plot gets one of them. */
export interface StudyUnit {
  kind: 'subject' | 'block' | 'plot';
  /** The columns that together name it. */
  columns: string[];
  /** Its header as a word, such as "chick", where that says what it is. */
  noun?: string;
  /** How many there are; unknown in a file of which only the first rows were surveyed. */
  count?: number;
  /** The label of the first. */
  first: string;
}

export interface StudyCovariate {
  name: string;
  /** A trend is a time or a dose whose values differ between subjects. */
  kind: 'baseline' | 'trend' | 'background';
  /** It is taken to act along a curve. */
  curved?: boolean;
}

/** The design of a study, as the layout of its file shows it. */
export interface StudyLayout {
  outcomes: string[];
  covariates: StudyCovariate[];
  /** The measurements that are neither. */
  others: string[];
  /** The factors of the whole design, the likeliest treatment first. */
  factors: StudyFactor[];
  /** Every label that could group the rows, in the same order. */
  groupings: StudyFactor[];
  /** Factors that the analysis only allows for. */
  blocks: StudyFactor[];
  /** The products of two factors, or of a factor and a covariate, that the rows can estimate. */
  interactions: string[][];
  unit?: StudyUnit;
  /** The factors are balanced, as in an experiment. */
  planned: boolean;
  /** Each subject goes through the combinations of the factors within it. */
  repeated: boolean;
  /** A time with too many values within each unit to be a factor. */
  longTime?: string;
}

/** What is known of a file before any test has run. */
export interface FileFacts {
  rows: number;
  /** The first of the measured columns, in the file's order, less those that are mostly empty. */
  measurements: Measurement[];
  /** How many columns a test takes with `allMeasurements`, the keys that ask for all that are not mostly empty. */
  measurementCount: number;
  allMeasurements: Record<string, Json>;
  design: StudyLayout;
  /** Measurements whose names differ only in a word for before and after, or else in a number. */
  pairs: { worded: BeforeAndAfter[]; numbered: BeforeAndAfter[] };
  /** Each row has a name in words, such as that of a country. */
  named: boolean;
  /** Columns that look like one measure on several occasions. */
  occasions?: string[];
  /** Columns whose names cross two factors, such as "drug_1" to "placebo_3", and names for those factors. */
  crossedOccasions?: { columns: string[]; within: string[] };
  /** The column that makes the rows a series in time. */
  time?: string;
  /** Each column looks like the values of one group. */
  stacked?: boolean;
  /** Each column looks like a condition, and an id says that each row is one subject under all of them. */
  matched?: boolean;
}

export type BeforeAndAfter = [earlier: string, later: string];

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
