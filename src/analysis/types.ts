import type { Json, Note, ToldNote } from '../common/note';
import type { Choice, TestDescriptor } from '../questions/shared/descriptor';
import type { EstimateTable, Figure } from '../questions/shared/figure';
import type { Counting, StudyDesign } from './plans/types';
import type { Overview, Reading, Sources } from './data/types';

export type * from '../questions/shared/descriptor';
export type * from '../questions/shared/figure';
export type * from './plans/types';
export type * from './data/types';

/** The keys of an analysis as a user gave them, not yet checked. */
export type AnalysisKeys = Record<string, Json>;

/** Every test with all of its keys, as plain data. */
export interface Catalog {
  tests: TestDescriptor[];
  /** The tails that the planner offers. */
  densities: Choice[];
}

/** What the library resolves to and `--json` prints. */
export interface Result {
  test: string;
  method: string;
  /** `null` for a method that has no score. */
  score: string | string[] | null;
  n: number;
  k: number;
  columns: string[];
  statistic: number;
  df: number | [number, number] | null;
  pValue: number;
  pValueMethod: 'asymptotic' | 'simulated' | 'resampled';
  asymptoticPValue: number;
  /** The replicates behind `pValue`, less those that failed; 0 when it is asymptotic. */
  replicates: number;
  alpha: number;
  /** `inconclusive` where the p-value does not answer the question that was asked. A warning then says why. */
  verdict: 'reject' | 'no-evidence' | 'inconclusive';
  /** The safeguard that replaced the paper's statistic; of two, that of the earlier step. */
  safeguard: string | null;
  estimates: Record<string, Json>;
  notes: Note[];
  reading: Reading;
}

/** A result in the words of its own test. */
export interface Story {
  title: string;
  /** One plain sentence, at level `alpha`. */
  verdict: string;
  /** How large the effect is, in a sentence. */
  effect: string;
  /** What the p-value is about, such as "Diet:Time", where the verdict speaks of several terms. */
  tested?: string;
  /** What was tested, where the result's `n` does not say enough: "40 pairs, 26 with no change". */
  counted?: string;
  /** Such as "Signed-rank test, normal scores". */
  methodName: string;
  /** The statistic's letter, such as "Q" or "T²". */
  symbol: string;
  /** Such as "1,999 sign flips, exact under symmetry" or "large-sample approximation". */
  calibration: string;
  citation: string;
  tables: EstimateTable[];
  /** The result's notes, with their parts. A story stored by an earlier release has none. */
  notes?: ToldNote[];
}

/** A result with all that a report or the panel shows of it. Its size does not grow with the rows. */
export interface Outcome {
  analysis: AnalysisKeys;
  result: Result;
  /** A note with the code `far-center` says that the defaults asked the wrong question: show it first. */
  story: Story;
  /** The most telling first. Empty unless asked for. */
  figures: Figure[];
  /** The rows that the figures draw, by `RowPoint.index`, with their values in `result.columns`. */
  plotted: Record<number, { row: number; line: number; label?: string; values: number[] }>;
  /** The rows furthest from the robust centre, the furthest first. `far` marks those that Gaussian data seldom give. */
  farthest?: { row: number; line: number; label?: string; distance: number; far: boolean }[];
  /** The file's columns in use, also where the analysis left them to the default. */
  sources: Sources & { labels?: string };
  overview?: Overview;
  /** The planner's form, filled from the estimates. */
  followUp?: StudyDesign;
  /** The p-value is asymptotic, and a resampled one will follow. */
  provisional: boolean;
}

/** The scores and the classical test on the same data. */
export interface Comparison {
  rows: {
    label: string;
    /** The keys that make this row the main result. */
    set: AnalysisKeys;
    classical: boolean;
    current: boolean;
    /** The paper's own test, where a safeguard replaced it. */
    unguarded?: boolean;
    /** Absent, with `error`, where the method cannot run on these data. */
    statistic?: number;
    pValue?: number;
    /** Such as "1,999 sign flips" or "asymptotic". */
    calibration?: string;
    atFloor?: boolean;
    error?: string;
  }[];
  /** Present when they disagree at level `alpha`. */
  disagreement?: { text: string; rows: { row: number; line: number; label?: string }[] };
  /** The score that the ordered distances suggest, and why choosing so keeps the level. */
  suggestion?: { score: string; text: string };
}

export interface EfficiencyResult {
  plan: 'efficiency';
  /** `null` where it is infinite. */
  efficiency: number | null;
  notes: Note[];
}

export interface PowerResult extends Counting {
  plan: 'power' | 'sample-size';
  n: number;
  power: number;
  standardError: number;
  /** The samples behind `power`, less those in which an estimator failed. */
  samples: number;
  pValueMethod: Result['pValueMethod'];
  notes: Note[];
}

export type PlanResult = EfficiencyResult | PowerResult;
