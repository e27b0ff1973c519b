import { InputError } from '../../common/input-error';
import type { TestDescriptor } from '../../questions/shared/descriptor';
import type { Test } from '../../engine/tests/framework/test';
import type { Experiment } from '../../engine/planning/experiment';
import { checkSizes } from '../../questions/shared/keys';
import type { Question } from '../../questions/shared/question';
import type { Calibration, Observation } from '../../engine/calibration/observation';
import { chooseCalibration } from '../../engine/inference/budget';
import { isRanked, type Request } from '../request';
import type { Counting, Population } from '../types';
import { samplerOf } from './sampler';

/** The replicates of one simulated sample, as how many of them may be extreme at the level alpha; the most first. */
const EXTREME_REPLICATES = [20, 10, 5];
/** What those replicates may cost. A sample that costs more is large enough for its law. */
const SAMPLE_NANOSECONDS = 6e6;

type Planned = Question & {
  test: Required<Pick<Test, 'scenario'>>;
  descriptor: Required<Pick<TestDescriptor, 'effect'>>;
};

/** Refuses a test for which no population can be described. */
export function refuseUnplanned(question: Question): asserts question is Planned {
  if (question.test.scenario && question.descriptor.effect) return;
  const message = `The planner cannot simulate "${question.descriptor.title}", whose power depends on a whole design. Plan a comparison of the groups that matter most.`;
  throw new InputError(message, { key: 'test' });
}

export function countingOf({ question, needs }: Request, { groups = [], clusters }: Population): Counting {
  const unit = clusters ? 'cluster' : (question.descriptor.rowNoun ?? 'row');
  if (!needs.labels || groups.length < 2) return { unit };
  return { unit, groups: groups.length, equalGroups: new Set(groups.map(({ share = 1 }) => share)).size === 1 };
}

/** What `auto` would choose in a real analysis, with the few replicates that a simulation can afford. */
function calibrationAsRun(request: Request, observed: Observation): Calibration {
  const { alpha } = request.keys;
  const chosen = chooseCalibration(observed, request.keys, isRanked(request));
  if (chosen.method === 'asymptotic') return chosen;
  const affordable = EXTREME_REPLICATES.map((extreme) => Math.ceil(extreme / alpha) - 1).find(
    (replicates) => replicates * observed.nulls.resampled.cost <= SAMPLE_NANOSECONDS,
  );
  return affordable ? { ...chosen, replicates: affordable } : { ...chosen, method: 'asymptotic', corrected: true };
}

/** With `asRun`, the test has the defaults of a real analysis: its safeguards, and its choice of p-value. */
export function experimentOf(request: Request, population: Population, asRun = false): Experiment {
  const { question, given, keys, needs } = request;
  refuseUnplanned(question);
  if (needs.labels && !needs.labels.optional && (population.groups?.length ?? 0) < 2) {
    throw new InputError('This test needs "population.groups": two or more, each with a center.', {
      key: 'population.groups',
    });
  }
  const { pValue, replicates, seed } = keys;
  const method = pValue === 'auto' ? 'asymptotic' : pValue;
  return {
    test: question.test,
    keys,
    safeguard: asRun || given.safeguard === true,
    strict: asRun,
    rowsPerUnit: population.clusters?.size ?? 1,
    seed,
    pValueMethod: method,
    calibrate: (observed) => (asRun ? calibrationAsRun(request, observed) : { method, replicates, seed }),
    sampler: (n) => {
      const sampler = samplerOf(request, population, n);
      checkSizes(question.descriptor, keys, sampler.columns);
      return sampler;
    },
  };
}
