import type { Labels, Sample } from '../../numeric/sample';

/** Numeric columns beside the tested ones, on the same rows. */
export interface ColumnSet {
  sample: Sample;
  columns: string[];
}

/**
 * How the columns of a sample with one row for each subject are laid out: measure m on occasion t is column
 * m · occasions.length + t.
 */
export interface RepeatedMeasures {
  /** The column that names the occasions; "occasion" where each occasion has a column of its own. */
  within: string;
  /** In numeric order, or else as they first appear. There are at least two. */
  occasions: string[];
  /** Where each occasion lies on an axis, if all are numbers. */
  positions?: number[];
  measures: string[];
  /** The column that identifies the subjects, if there is one. */
  subject?: string;
}

/** What a test knows of its rows beyond the sample and the groups. It is plain data, as it crosses threads. */
export interface Design {
  /** Each has two or more levels, all in use: in numeric order, or else as they first appear. */
  factors?: Labels[];
  covariates?: ColumnSet;
  /** The second set of columns. */
  against?: ColumnSet;
  repeated?: RepeatedMeasures;
}
