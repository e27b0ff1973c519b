import type { Labels, Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';

/** Numeric columns beside the tested ones, on the same rows. */
export interface ColumnSet {
  sample: Sample;
  columns: string[];
}

/** The unit that each row belongs to: a subject, block, plot or litter. The units are in order of first appearance. */
export interface Clusters extends Labels {
  /** The columns that together name a unit. `column` is their names, joined by " and ". */
  columns: string[];
}

/** A factor that varies within subjects. */
export interface Occasions extends Labels {
  /** Where each level lies on an axis, if all are numbers or times. */
  positions?: number[];
}

/**
 * How the columns of a sample with one row for each subject are laid out: measure m on occasion t is column
 * m · occasions.length + t.
 */
export interface RepeatedMeasures {
  /** The column that names the occasions; "occasion" where each occasion has a column of its own. */
  within: string;
  /** In the order of their meaning, or else as they first appear. There are at least two. */
  occasions: string[];
  /** Where each occasion lies on an axis, if all are numbers or times. */
  positions?: number[];
  measures: string[];
  /** The column that identifies the subjects, if there is one. */
  subject?: string;
}

/** Repeated measures with a row for each subject on each occasion that it has. Repeats of one occasion are averaged. */
export interface Visits {
  /** A column for each measure. */
  sample: Sample;
  /** The one measure of a file with a column for each occasion has no name. */
  measures: string[];
  subjects: Clusters;
  /** In the order given. Each has two or more levels, all in use, and so has each of `between`. */
  within: Occasions[];
  between: Labels[];
  covariates?: ColumnSet;
}

/** A subject who lacks some or all of the occasions. */
export interface Absence {
  subject: string;
  /** Its level of each factor between subjects. */
  group: string[];
  /** The occasions that it lacks. With several factors within subjects, their levels are joined by ", ". */
  lacks: string[];
  /** `left-out` is the user's own choice, by `where`, `omit` or `rows`. One who `dropped-out` has no later occasion. */
  reason: 'dropped-out' | 'missed' | 'no-values' | 'left-out';
}

/** Who was measured when. */
export interface Attendance {
  /** The subjects who have a value, and those of them who have every occasion. */
  subjects: number;
  complete: number;
  /** For each group and occasion: the subjects who have it, and their rows in the file. */
  counts: { group: string[]; occasion: string; subjects: number; rows: number }[];
  absences: Absence[];
}

/** What a test knows of its rows beyond the sample and the groups. It is plain data, as it crosses threads. */
export interface Design {
  /** Each has two or more levels, all in use: in the order of their meaning, or else as they first appear. */
  factors?: Labels[];
  covariates?: ColumnSet;
  /** The second set of columns. */
  against?: ColumnSet;
  /** The units that the analysis names. */
  clusters?: Clusters;
  /**
   * Where it names none: the unused labels that could be a unit, judged by their layout alone. Each has three or more
   * levels, most of them on several rows. Ids that restart in each group come both alone and with their group.
   */
  possibleClusters?: Clusters[];
  /**
   * Present for a plain design (one factor within subjects, at most one between, no covariate) in which enough
   * subjects have every occasion. The sample then has a row for each of those; otherwise it is that of `visits`.
   */
  repeated?: RepeatedMeasures;
  /** Present unless `repeated` holds every subject. `visitsOf` gives the visits in either case. */
  visits?: Visits;
  /** Where an unused label tells the averaged repeats apart: the same visits, with it as the last factor within. */
  unaveraged?: Visits;
  attendance?: Attendance;
}

/** The visits of any design of repeated measures. Those of a sample with a row for each subject come subject by subject. */
export function visitsOf({ sample, labels, design }: { sample: Sample; labels?: Labels; design?: Design }): Visits {
  if (design?.visits) return design.visits;
  if (!design?.repeated) throw new Error('The design has no repeated measures.');
  const { within, occasions, positions, measures, subject = 'subject' } = design.repeated;
  const [t, k] = [occasions.length, measures.length];
  const n = sample.n * t;
  const values = k === 1 ? sample.values : new Float64Array(n * k);
  const [subjectCodes, occasionCodes] = [new Int32Array(n), new Int32Array(n)];
  for (let i = 0; i < n; i++) {
    const [row, at] = [Math.floor(i / t), i % t];
    subjectCodes[i] = row;
    occasionCodes[i] = at;
    if (k > 1) for (let m = 0; m < k; m++) values[i * k + m] = sample.values[row * sample.k + m * t + at];
  }
  const names = times(sample.n, (row) => String(row + 1));
  return {
    sample: { values, n, k },
    measures,
    subjects: { column: subject, columns: [subject], names, codes: subjectCodes },
    within: [{ column: within, names: occasions, codes: occasionCodes, ...(positions && { positions }) }],
    between: labels ? [{ ...labels, codes: subjectCodes.map((row) => labels.codes[row]) }] : [],
  };
}
