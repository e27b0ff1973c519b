import { Refusal, TooFewRows } from '../../numeric/failure';
import type { Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';
import type { Visits } from '../framework/design';
import type { Scenario } from '../framework/scenario';
import type { ComputedTest, Test, Safeguard, TestData } from '../framework/test';
import { LEAST_DIAGONAL_ROWS } from '../shared/diagonal-safeguard';
import { withCostOfTerms } from '../shared/terms';
import { assessSubjects } from './assess';
import { clusteredRepeated, clusteredSafeguard, needsClusters } from './clustered';
import type { RepeatedAssessment, RepeatedKeys } from './summary';
import { lastTerm } from './terms';
import type { RepeatedFault } from './values';
import { contrastView, measuresOf } from './views';
import { keptModel } from './visit-model';

const CORRELATION = 0.5;

/** The safeguard of that name in the test of the result's own term. None follows the clustered test. */
function ofLastTerm(name: string): Safeguard {
  const own = (data: TestData): Safeguard | undefined =>
    data.design?.repeated && lastTerm(data).safeguards?.find((each) => each.name === name);
  return {
    name,
    trigger: (data, keys, current, variant) =>
      current.onVisits ? undefined : own(data)?.trigger?.(data, keys, current, variant),
    rescue: (data, keys, failure) => (needsClusters(data, keys) ? undefined : own(data)?.rescue?.(data, keys, failure)),
  };
}

export const repeated: Test<RepeatedKeys, RepeatedAssessment> = {
  safeguards: [clusteredSafeguard, ...['skewed-changes', 'unequal-spreads', 'diagonal', 'far-null'].map(ofLastTerm)],
  leastRows: (data, keys, safeguards) =>
    isClustered(data, keys, safeguards) || !hasSubjectsEnough(data)
      ? 2
      : lastTerm(data).leastRows(data, keys, safeguards),
  checkColumns,
  checkDesign: (data, keys) => void (needsClusters(data, keys) && keptModel(data, keys)),
  run,
  scenario,
};

function isClustered(data: TestData, keys: RepeatedKeys, safeguards: readonly string[]): boolean {
  return safeguards.includes(clusteredSafeguard.name) || needsClusters(data, keys);
}

/** Whether some test of one row for each subject exists. */
function hasSubjectsEnough(data: TestData): boolean {
  if (!data.design?.repeated) return false;
  const { n, k } = contrastView(data).sample;
  return n >= LEAST_DIAGONAL_ROWS || n > k;
}

function run(data: TestData, keys: RepeatedKeys, safeguards: readonly string[]): ComputedTest<RepeatedAssessment> {
  if (Array.isArray(keys.score)) throw new Refusal<RepeatedFault>({ code: 'one-score' });
  if (isClustered(data, keys, safeguards)) return clusteredRepeated(data, keys);
  if (!data.design?.repeated) throw new TooFewRows<RepeatedFault>({ code: 'few-complete-subjects' });
  if (!hasSubjectsEnough(data)) {
    const { n, k } = contrastView(data).sample;
    const least = Math.min(k + 1, LEAST_DIAGONAL_ROWS);
    throw new TooFewRows<RepeatedFault>({
      code: 'few-subjects',
      occasions: measuresOf(data).occasions.length,
      least,
      n,
    });
  }
  const computed = lastTerm(data).run(data, keys, safeguards);
  return {
    ...computed,
    nulls: withCostOfTerms(computed, data.labels ? 1 : 0),
    assess: (significance) => assessSubjects(data, keys, { computed, safeguards }, significance),
  };
}

/** An occasion may be constant, as a baseline of zero is. A measure may not. */
function checkColumns(data: TestData): void {
  const { repeated: design, visits } = data.design ?? {};
  const fixed = visits
    ? visits.measures.find((_, measure) => !variesInVisits(visits, measure))
    : design?.measures.find((_, measure) => !variesInRows(data.sample, design.occasions.length, measure));
  if (fixed !== undefined) throw new Refusal<RepeatedFault>({ code: 'no-change', measure: fixed });
}

function variesInVisits({ sample: { values, n, k }, subjects }: Visits, measure: number): boolean {
  const firstVisits = new Int32Array(subjects.names.length);
  for (let i = n - 1; i >= 0; i--) firstVisits[subjects.codes[i]] = i;
  return subjects.codes.some((subject, i) => values[i * k + measure] !== values[firstVisits[subject] * k + measure]);
}

function variesInRows({ values, k }: Sample, occasions: number, measure: number): boolean {
  for (let first = measure * occasions; first < values.length; first += k)
    for (let t = 1; t < occasions; t++) if (values[first + t] !== values[first]) return true;
  return false;
}

function scenario(effect: number, columns: number): Scenario {
  const k = Math.max(2, columns);
  const shape = times(k, (a) => times(k, (b) => (a === b ? 1 : CORRELATION)));
  return { keys: {}, population: { k, shape, center: times(k, (t) => (effect * t) / (k - 1)) } };
}
