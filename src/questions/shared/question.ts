import type { InputError } from '../../common/input-error';
import type { Fault } from '../../engine/numeric/failure';
import type { Assessment, CommonKeys, Significance, Test, TestData } from '../../engine/tests/framework/test';
import type { TestDescriptor } from './descriptor';
import type { EstimateTable, Figure } from './figure';
import type { NoteRegistry } from './notes/entry';
import type { FileFacts, SuitedQuestion } from './suggestion';

/** What a test was run on, and how it came out. */
export interface TestRun<Keys extends CommonKeys = CommonKeys> {
  data: TestData;
  keys: Keys;
  significance: Significance;
  /** The names of those that acted. */
  safeguards: readonly string[];
}

/** An assessment as sentences, tables and figures. */
export interface Telling {
  /** The heading, where these keys ask a question that has a name of its own. */
  title?: string;
  /** The sentence for p ≤ alpha, and the one for a larger p. */
  verdicts: [reject: string, accept: string];
  /** The sentence for an assessment with a doubt, where the doubt's own entry does not say enough. */
  inconclusive?: string;
  effect: string;
  /** What the result's own p-value is about, where the verdict speaks of several terms. */
  tested?: string;
  /** What was tested, where the result's `n` does not say enough: "40 pairs, 26 with no change". */
  counted?: string;
  /** The source of this variant, where it is not that of the method. */
  citation?: string;
  /** The most telling first: a short report has room for only the first few. */
  tables: EstimateTable[];
  /** `shown` are the rows to draw, as indices into the assessment's `fitted`. */
  figures(shown: Int32Array): Figure[];
}

/** The error for each code of a union of faults. The compiler refuses a code that has none. */
export type Refusals<Cause extends Fault> = {
  [Code in Cause['code']]: (fault: Cause & { code: Code }, descriptor?: TestDescriptor) => InputError;
};

/** The errors of any faults. */
export type RefusalRegistry = Record<string, (fault: never, descriptor?: TestDescriptor) => InputError>;

/** A test of the engine, with all that is said of it. */
export interface Question<Keys extends CommonKeys = CommonKeys, Assessed extends Assessment = Assessment> {
  descriptor: TestDescriptor;
  test: Test<Keys, Assessed>;
  /** The questions that it can answer of a file, judged without running it. */
  suggestions?(file: FileFacts): SuitedQuestion[];
  /** It words the values, and computes no statistic. */
  tell(assessment: Assessed, run: TestRun<Keys>): Telling;
  /** The entries for the findings of its test and of its safeguards, beyond the shared ones. */
  notes: NoteRegistry;
  /** The errors for the faults of its test. Their codes are unique among all questions. */
  refusals?: RefusalRegistry;
}

/** All that can be said without estimates. */
export const TEST_ALONE: Telling = {
  verdicts: ['The test rejects its null hypothesis.', 'The test finds no evidence against its null hypothesis.'],
  effect: 'Estimates and diagnostics were switched off.',
  tables: [],
  figures: () => [],
};
