import { Overflow, TooFewRows } from '../../numeric/failure';
import { informativeRows } from './informative-rows';
import type { Assessment, CommonKeys, ComputedTest, Significance, Test, TestData } from './test';

export interface RowsFault {
  code: 'too-few-rows';
  n: number;
  k: number;
  least: number;
}

export function checkRows(test: Test, data: TestData, keys: CommonKeys, safeguards: readonly string[] = []): void {
  const { n, k } = data.sample;
  const least = test.leastRows(data, keys, safeguards);
  if (n < least) throw new TooFewRows<RowsFault>({ code: 'too-few-rows', n, k, least });
}

/** The paper's test, or its variant with these safeguards. */
export function computeTest(
  test: Test,
  data: TestData,
  keys: CommonKeys,
  safeguards: readonly string[] = [],
): ComputedTest {
  checkRows(test, data, keys, safeguards);
  const computed = test.run(data, keys, safeguards);
  if (!Number.isFinite(computed.statistic)) throw new Overflow();
  computed.informativeRows ??= () => data.fits.get('informative rows', () => informativeRows(data));
  return computed;
}

export function largeSampleSignificance({ law, statistic }: ComputedTest, alpha: number): Significance {
  const pValue = law.pValue(statistic);
  const calibration = { method: 'asymptotic', replicates: 1, seed: 1 } as const;
  return { calibration, pValue, rejected: pValue <= alpha, drawn: new Float64Array() };
}

/** What is known of a test without any estimate. */
export function bareAssessment(
  { blindSpot }: ComputedTest,
  { rejected }: Significance,
): Pick<Assessment, 'estimates' | 'findings' | 'doubt'> {
  return { estimates: {}, findings: [], doubt: rejected ? undefined : blindSpot };
}

export function assessmentOf(computed: ComputedTest, significance: Significance): Assessment {
  const assessment = computed.assess(significance);
  return { ...assessment, doubt: assessment.doubt ?? bareAssessment(computed, significance).doubt };
}

export function assessWithoutResampling(computed: ComputedTest, alpha: number): Assessment {
  return assessmentOf(computed, largeSampleSignificance(computed, alpha));
}
