import { Refusal } from '../../numeric/failure';
import { times } from '../../numeric/vector';
import type { Scenario } from '../framework/scenario';
import type { ComputedTest, Test, Safeguard, TestData } from '../framework/test';
import { LEAST_DIAGONAL_ROWS } from '../shared/diagonal-safeguard';
import { withCostOfTerms } from '../shared/terms';
import { assessSubjects, type RepeatedAssessment, type RepeatedKeys } from './assess';
import { lastTerm } from './terms';
import type { RepeatedFault } from './values';
import { contrastView, measuresOf } from './views';

const CORRELATION = 0.5;

/** The safeguard of that name in the test of the result's own term. */
function ofLastTerm(name: string): Safeguard {
  const own = (data: TestData): Safeguard | undefined => lastTerm(data).safeguards?.find((each) => each.name === name);
  return {
    name,
    trigger: (data, ...rest) => own(data)?.trigger?.(data, ...rest),
    rescue: (data, ...rest) => own(data)?.rescue?.(data, ...rest),
  };
}

export const repeated: Test<RepeatedKeys, RepeatedAssessment> = {
  safeguards: ['skewed-changes', 'unequal-spreads', 'diagonal', 'far-null'].map(ofLastTerm),
  leastRows: (data, keys, safeguards) => lastTerm(data).leastRows(data, keys, safeguards),
  checkColumns,
  run,
  scenario,
};

function run(data: TestData, keys: RepeatedKeys, safeguards: readonly string[]): ComputedTest<RepeatedAssessment> {
  if (Array.isArray(keys.score)) throw new Refusal<RepeatedFault>({ code: 'one-score' });
  const computed = lastTerm(data).run(data, keys, safeguards);
  return {
    ...computed,
    nulls: withCostOfTerms(computed, data.labels ? 1 : 0),
    assess: (significance) => assessSubjects(data, keys, { computed, safeguards }, significance),
  };
}

/** An occasion may be constant, as a baseline of zero is. A measure may not, and there must be subjects enough. */
function checkColumns(data: TestData): void {
  const { measures, occasions } = measuresOf(data);
  const { values, n, k } = contrastView(data).sample;
  const varies = (measure: number): boolean => {
    const width = occasions.length - 1;
    for (let i = 0; i < n; i++)
      for (let j = 0; j < width; j++) if (values[i * k + measure * width + j] !== 0) return true;
    return false;
  };
  const fixed = measures.find((_, measure) => !varies(measure));
  if (fixed !== undefined) throw new Refusal<RepeatedFault>({ code: 'no-change', measure: fixed });
  if (n < LEAST_DIAGONAL_ROWS && n <= k) {
    const least = Math.min(k + 1, LEAST_DIAGONAL_ROWS);
    throw new Refusal<RepeatedFault>({ code: 'few-subjects', occasions: occasions.length, least, n });
  }
}

function scenario(effect: number, columns: number): Scenario {
  const k = Math.max(2, columns);
  const shape = times(k, (a) => times(k, (b) => (a === b ? 1 : CORRELATION)));
  return { keys: {}, population: { k, shape, center: times(k, (t) => (effect * t) / (k - 1)) } };
}
