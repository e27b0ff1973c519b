import { InputError } from '../../../common/input-error';
import { count, quoted } from '../../../common/words';
import { times } from '../../numeric/vector';
import type { CommonKeys, ComputedTest, Test, Safeguard, TestData } from '../framework/test';
import type { Scenario } from '../framework/scenario';
import { LEAST_DIAGONAL_ROWS } from '../shared/diagonal-safeguard';
import { costingAll } from '../shared/terms';
import { explainRepeated } from './explain';
import { lastTerm } from './terms';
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

export const repeated: Test = {
  safeguards: ['skewed-changes', 'unequal-spreads', 'diagonal', 'far-null'].map(ofLastTerm),
  leastRows: (data, keys, safeguards) => lastTerm(data).leastRows(data, keys, safeguards),
  checkColumns,
  run,
  scenario,
};

function run(data: TestData, keys: CommonKeys, safeguards: readonly string[]): ComputedTest {
  if (Array.isArray(keys.score)) throw new InputError('This test takes one score, not a list.', { key: 'score' });
  const computed = lastTerm(data).run(data, keys, safeguards);
  return {
    ...computed,
    nulls: costingAll(computed, data.labels ? 1 : 0),
    explain: (evidence) => explainRepeated(data, keys, { computed, safeguards }, evidence),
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
  if (fixed !== undefined) {
    const message = `${fixed ? quoted(fixed) : 'The measure'} is the same on every occasion for each subject, so it has no change to test.`;
    throw new InputError(message, { key: 'columns', ...(fixed && { column: fixed }) });
  }
  if (n < LEAST_DIAGONAL_ROWS && n <= k) {
    const message = `With ${count(occasions.length)} occasions this test needs at least ${Math.min(k + 1, LEAST_DIAGONAL_ROWS)} subjects who have them all, and has ${n}. So few cannot show a change at the usual level, however plain it looks.`;
    throw new InputError(message, { key: 'rows' });
  }
}

function scenario(effect: number, columns: number): Scenario {
  const k = Math.max(2, columns);
  const shape = times(k, (a) => times(k, (b) => (a === b ? 1 : CORRELATION)));
  return { keys: {}, population: { k, shape, center: times(k, (t) => (effect * t) / (k - 1)) } };
}
