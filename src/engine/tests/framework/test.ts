import type { Finding } from '../../../common/note';
import type { Calibration, Observation } from '../../calibration/observation';
import type { Polar } from '../../estimators/polar';
import type { EstimatorFailure } from '../../numeric/failure';
import type { Memo } from '../../numeric/memo';
import type { Labels, Sample } from '../../numeric/sample';
import type { Design, ColumnSet } from './design';
import type { Scenario } from './scenario';

export interface TestData {
  sample: Sample;
  columns: string[];
  labels?: Labels;
  design?: Design;
  /** With `minus`: the two sides of column j, as [subtracted, tested]. */
  pairs?(j: number): { names: [before: string, after: string]; sample: Sample };
  /** Fits to this sample, kept so that a new score or method need not repeat them. */
  fits: Memo;
}

/** The keys that every test has, with defaults filled in. */
export interface CommonKeys {
  method: string;
  score: string | string[];
  alpha: number;
  safeguard?: boolean;
  estimates?: boolean;
  pValue?: string;
  // The data keys that change what a verdict or a note should say.
  minus?: unknown[];
  contrasts?: boolean;
  transform?: string;
}

/** How a test came out. Findings may weigh themselves against it; estimates never read its p-value. */
export interface Significance {
  calibration: Calibration;
  /** While replicates are still to come, it is the large-sample one, and `drawn` is empty. */
  pValue: number;
  /** Whether `pValue` is at most alpha. */
  rejected: boolean;
  /** The statistic of each replicate; NaN where its estimator failed. */
  drawn: Float64Array;
}

/** What a test finds beyond its p-value. Each test extends it with the values that its question tells. */
export interface Assessment<Estimates extends object = object, Found extends Finding = Finding> {
  /** The public `estimates` of the result. */
  estimates: Estimates;
  findings: Found[];
  /** Why the p-value does not answer the question. With it, the verdict is inconclusive. */
  doubt?: Found;
  /** The rows, or the residuals, in a robust frame of their own. */
  fitted(): Polar;
  /** Values of each row that the test has worked out, for the saved rows. */
  rowValues?(): ColumnSet;
  /** The same question, of a population like these data. */
  followUp?(): Scenario;
}

/** One test on one sample. A simulation needs only the `Observation`, so the rest waits until it is asked for. */
export interface ComputedTest<Assessed extends Assessment = Assessment> extends Observation {
  /** The rows used. */
  n: number;
  /** The rows at the start of the sample that have no residual. */
  offset?: number;
  /** The rows of `fitted` and of the figures are those of `visitsOf(data)`, and not those of the sample. */
  onVisits?: boolean;
  /** The statistic's letter. Nothing branches on it. */
  symbol: string;
  /** The distances that the null leaves free. A choice made from them alone does not bias the test. */
  nullDistances(): Float64Array;
  /** The smallest p-value that any data of this design could give, where few rows bound it. */
  leastPValue?: number;
  /** Why the test could miss any effect on these data. Unless it rejects, this becomes the doubt of its assessment. */
  blindSpot?: Finding;
  /** From 0 to 1, where another test takes this one as a term. */
  effectSize?(): number;
  /** It may be called twice, before and after resampling, so keep slow parts in `fits`. */
  assess(significance: Significance): Assessed;
}

/**
 * A close variant of the paper's test that is right where that one is not. Both methods give the reason as a
 * finding, or undefined where the safeguard should not act. They read the data, and never alpha.
 */
export interface Safeguard<Keys extends CommonKeys = CommonKeys, Reason extends Finding = Finding> {
  name: string;
  /** It concerns several terms, so it may matter however small the result's own p-value is. */
  ofTerms?: boolean;
  /** For data on which the test so far exists. `variant` gives undefined if its own estimator fails. */
  trigger?(
    data: TestData,
    keys: Keys,
    current: ComputedTest,
    variant: () => ComputedTest | undefined,
  ): Reason | undefined;
  /** For data on which it does not. */
  rescue?(data: TestData, keys: Keys, failure: EstimatorFailure): Reason | undefined;
}

export interface Test<Keys extends CommonKeys = CommonKeys, Assessed extends Assessment = Assessment> {
  /** For the planner: the classical method that keeps its level on heavy tails, where `classical` does not. */
  fairRival?: string;
  /** In the order of the steps that they change. */
  safeguards?: Safeguard<Keys>[];
  leastRows(data: TestData, keys: Keys, safeguards: readonly string[]): number;
  /** `safeguards` names those that act. With none, it is the paper's test. */
  run(data: TestData, keys: Keys, safeguards: readonly string[]): ComputedTest<Assessed>;
  /** In place of the usual refusal of constant and redundant columns. */
  checkColumns?(data: TestData): void;
  /** Throws what `run` would of the design alone, so that no question is suggested that cannot be answered. */
  checkDesign?(data: TestData, keys: Keys): void;
  /** The planner's null and population, `effect` apart. At 0 the null is true. Without it, the planner refuses. */
  scenario?(effect: number, k: number): Scenario;
}
