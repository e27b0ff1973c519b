import type { Json, Note } from '../../../common/note';
import type { Calibration, Observation } from '../../calibration/replicates';
import type { Polar } from '../../estimators/polar';
import type { Memo } from '../../numeric/memo';
import type { Labels, Sample } from '../../numeric/sample';
import type { TestDescriptor } from './descriptor';
import type { EstimateTable, Figure } from './figure';
import type { Scenario } from './scenario';

export interface TestData {
  sample: Sample;
  columns: string[];
  labels?: Labels;
  /** Fits to this sample, kept so that a new score or method need not repeat them. */
  fits: Memo;
}

/** The keys that every test has, with defaults filled in. */
export interface CommonKeys {
  method: string;
  score: string | string[];
  alpha: number;
  // The data keys that change what a verdict or a note should say.
  minus?: unknown[];
  contrasts?: boolean;
  transform?: string;
}

/** All that a result says beyond its p-value. */
export interface Explanation {
  /** The sentence for p ≤ alpha, and the one for a larger p. */
  verdicts: [reject: string, accept: string];
  effect: string;
  estimates: Record<string, Json>;
  tables: EstimateTable[];
  notes: Note[];
  /** The rows, or the residuals, in a robust frame of their own. */
  fitted(): Polar;
  /** `shown` are the rows to draw, as indices into `fitted`. */
  figures(shown: Int32Array): Figure[];
  /** The same question, of a population like these data. */
  followUp(): Scenario;
}

/** One test on one sample. A simulation needs only the `Observation`, so the rest waits until it is asked for. */
export interface ComputedTest extends Observation {
  /** The rows used. */
  n: number;
  /** The rows at the start of the sample that have no residual. */
  offset?: number;
  symbol: string;
  /** The distances that the null leaves free. A choice made from them alone does not bias the test. */
  nullDistances(): Float64Array;
  explain(calibration: Calibration): Explanation;
}

export interface Hypothesis<Keys extends CommonKeys = CommonKeys> {
  descriptor: TestDescriptor;
  /** For the planner: the classical method that keeps its level on heavy tails, where `classical` does not. */
  fairRival?: string;
  leastRows(data: TestData, keys: Keys): number;
  run(data: TestData, keys: Keys): ComputedTest;
  /** The planner's null and population, `effect` apart. At 0 the null is true. */
  scenario(effect: number, k: number): Scenario;
}
