import { InputError } from '../../common/input-error';
import type { TestDescriptor } from '../../questions/shared/descriptor';
import type { Test } from '../../engine/tests/framework/test';
import type { Experiment } from '../../engine/planning/experiment';
import { checkSizes } from '../../questions/shared/keys';
import type { Question } from '../../questions/shared/question';
import type { Request } from '../request';
import type { Counting, Population } from '../types';
import { samplerOf } from './sampler';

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

export function countingOf({ question, needs }: Request, { groups = [] }: Population): Counting {
  const unit = question.descriptor.rowNoun ?? 'row';
  if (!needs.labels || groups.length < 2) return { unit };
  return { unit, groups: groups.length, equalGroups: new Set(groups.map(({ share = 1 }) => share)).size === 1 };
}

export function experimentOf(request: Request, population: Population): Experiment {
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
    safeguard: given.safeguard === true,
    seed,
    pValueMethod: method,
    calibrate: () => ({ method, replicates, seed }),
    sampler: (n) => {
      const sampler = samplerOf(request, population, n);
      checkSizes(question.descriptor, keys, sampler.columns);
      return sampler;
    },
  };
}
